import { createApiClient } from 'mockdash'
import { createApiHooks } from 'mockdash/react'
import * as contract from './contract.js'

export const api = createApiHooks(createApiClient({ apiSchema: contract }))
