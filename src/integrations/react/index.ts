export { fieldErrors } from '../../client/index.js'
export { type ApiHooksOptions, createApiHooks } from './create-api-hooks.js'
export type { ApiHooks } from './types.js'
export type { Subscription, SubscriptionOptions } from './use-subscription.js'
