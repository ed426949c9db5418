import type { Auth } from './access.js'

export interface ApiConfig {
  title?: string
  version?: string
  description?: string
  /** A prefix such as `/v1`, or several. The mock server answers with and without it. */
  basePath?: string | readonly string[]
  /** For every endpoint, stream and service that has no `auth` of its own. */
  auth?: Auth
}

export type ApiDefinition = ApiConfig & { readonly kind: 'api' }

/**
 * Says what holds for the whole contract. Export it beside the endpoints, under any name.
 *
 * @example
 * export const shop = defineApi({ title: 'Shop', basePath: '/v1', auth: 'bearer' })
 */
export const defineApi = (config: ApiConfig): ApiDefinition => ({ kind: 'api', ...config })
