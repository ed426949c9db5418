#!/usr/bin/env node
import { cac } from 'cac'

cac('mockdash').help().parse()
