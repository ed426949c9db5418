import type { WorldRequest } from '../../world/index.js'
import type { Call } from './call.js'

/** What the world needs to know of a call. */
export function worldRequestOf({ inputs, raw, connection }: Call): WorldRequest {
  const { req } = connection.context
  return { inputs, raw, url: () => req.url, header: (name) => req.header(name) }
}
