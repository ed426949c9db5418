import type { Context } from 'hono'
import type { RouteMatch, RouteOperation } from '../../contract/index.js'
import { streamContentType } from '../../contract/index.js'
import { isUpgrade } from '../request/context.js'

type Match = RouteMatch<RouteOperation>

export const isSocketRoute = ({ value: { definition } }: Match): boolean =>
  definition.kind === 'stream' && definition.transport === 'websocket'

/**
 * Of the routes at a path, the one that the method asks for. Where an endpoint and a stream share
 * one, `Accept` decides.
 */
export function chooseRoute(context: Context, matches: Match[]): Match | undefined {
  if (isUpgrade(context)) return matches.find(isSocketRoute)
  const withMethod = (method: string): Match[] =>
    matches.filter((match) => match.value.definition.method === method && !isSocketRoute(match))
  let candidates = withMethod(context.req.method)
  if (!candidates.length && context.req.method === 'HEAD') candidates = withMethod('GET')
  const [best] = candidates
  if (!best || candidates.length === 1) return best
  const rivals = candidates.filter(({ value }) => value.path === best.value.path)
  const accept = context.req.header('accept') ?? ''
  const asked = rivals.find(
    ({ value: { definition } }) =>
      definition.kind === 'stream' &&
      definition.transport !== 'websocket' &&
      accept.includes(streamContentType(definition)),
  )
  return asked ?? rivals.find(({ value }) => value.definition.kind === 'endpoint') ?? best
}

/** The stream that shares an endpoint's route, which a request may pick with `stream: true`. */
export function streamBeside({ value: chosen }: Match, matches: Match[]): Match | undefined {
  if (matches.length === 1 || chosen.definition.kind !== 'endpoint') return undefined
  return matches.find(
    (match) =>
      match.value.definition.kind === 'stream' &&
      match.value.definition.method === chosen.definition.method &&
      match.value.path === chosen.path &&
      !isSocketRoute(match),
  )
}
