export { createQueryOptions } from './create-query-options.js'
export type { ApiQueryOptions } from './types.js'
