import type { Catalog, Claims } from '../../contract/index.js'
import { isRecord } from '../../objects.js'
import type { AccountBinding } from '../../world/index.js'
import type { Call } from '../pipeline/call.js'
import type { Resolver } from '../resolvers/resolver.js'
import type { Settings } from '../state/options.js'
import { permissionsAt } from './token-paths.js'

function bindingOf({ world, operation }: Call): AccountBinding | undefined {
  return world.engine().model.accountBindingOf(operation)
}

/** At an OAuth 2 token URL, the client says whom the token names and may ask for less than all. */
function claimsAskedFor({ raw, connection }: Call, catalog: Catalog, base: string): Claims {
  const asked = raw.json ?? raw.form
  if (!isRecord(asked) || !permissionsAt(catalog, connection.context.req.path.slice(base.length))) {
    return {}
  }
  const claims: Claims = {}
  const login = asked.username ?? asked.email ?? asked.client_id
  if (login) claims.sub = String(login)
  if (asked.scope) claims.scope = String(asked.scope)
  if (asked.roles !== undefined) claims.roles = String(asked.roles).split(/[ ,]/)
  return claims
}

/** Signs users up, in and out. What it needs is loaded on first use. */
export function accountResolver(
  settings: Pick<Settings, 'seed' | 'base' | 'strictAuth'>,
  catalog: () => Catalog,
): Resolver {
  return {
    name: 'account',
    appliesTo: (call) => bindingOf(call) !== undefined,
    async answer(call, next) {
      const { answerAccountCall } = await import('./account-actions.js')
      const server = { settings, askedClaims: claimsAskedFor(call, catalog(), settings.base) }
      // The token resolver would put in a token of its own.
      const answerPlainly = () => next({ after: 'token' })
      return answerAccountCall(call, bindingOf(call) as AccountBinding, server, answerPlainly)
    },
  }
}
