// `mockdash` as Node loads it. Size does not matter here, so the client can call a definition however it was made.
import { includeAllDrivers } from '../client/index.js'

export * from '../index.js'

includeAllDrivers()
