import type { Catalog } from '../../contract/index.js'
import type { Resolver } from '../resolvers/resolver.js'
import type { Settings } from '../state/options.js'

/**
 * With `auth`, makes an endpoint that is a token URL answer with a token that the server accepts.
 */
export const tokenResolver = (
  settings: Pick<Settings, 'auth' | 'seed' | 'base'>,
  catalog: () => Catalog,
): Resolver => ({
  name: 'token',
  appliesTo: ({ operation }) => Boolean(settings.auth) && operation.definition.method === 'POST',
  async answer({ connection }, next) {
    const answer = await next()
    const { withToken } = await import('./token-url.js')
    return withToken(answer, connection.context, catalog(), settings)
  },
})
