import { DEVICES } from './devices.js'
import { EDUCATION } from './education.js'
import type { Field } from './field.js'
import { FINANCE } from './finance.js'
import { FOOD } from './food.js'
import { HEALTH } from './health.js'
import { HUMAN_RESOURCES } from './human-resources.js'
import { INFRASTRUCTURE } from './infrastructure.js'
import { LOGISTICS } from './logistics.js'
import { MEDIA } from './media.js'
import { REAL_ESTATE } from './real-estate.js'
import { SUPPORT } from './support.js'
import { TRAVEL } from './travel.js'

export const FIELDS: readonly Field[] = [
  HEALTH,
  TRAVEL,
  FINANCE,
  FOOD,
  MEDIA,
  EDUCATION,
  LOGISTICS,
  REAL_ESTATE,
  DEVICES,
  INFRASTRUCTURE,
  SUPPORT,
  HUMAN_RESOURCES,
]
