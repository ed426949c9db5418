import type { Context } from 'hono'
import { isLoopbackOrigin, listsOrigin } from '../request/hosts.js'
import type { Runtime } from '../runtime/runtime.js'

/** Any page may have fakes, unless `cors` lists some. Real data is for loopback and the listed. */
export function allowsOrigin(
  { settings: { cors }, plugins }: Pick<Runtime, 'settings' | 'plugins'>,
  origin: string,
): boolean {
  if (cors && listsOrigin(cors, origin)) return true
  const hasRealData = plugins.some((plugin) => plugin.servesRealData)
  return hasRealData ? isLoopbackOrigin(origin) : !cors
}

/** What lets a page on another origin read an answer, cookies and all headers included. */
export const corsHeaders = (origin: string, exposed: Iterable<string>): Record<string, string> => ({
  'access-control-allow-origin': origin,
  'access-control-allow-credentials': 'true',
  'access-control-expose-headers': [...exposed].join(', ') || 'content-length',
  vary: 'Origin',
})

export const isPreflight = ({ req }: Context): boolean =>
  req.method === 'OPTIONS' && !!req.header('access-control-request-method')

export function preflight({ req }: Context, origin: string): Response {
  const headers = {
    ...corsHeaders(origin, []),
    'access-control-allow-methods': req.header('access-control-request-method') ?? '',
    'access-control-allow-headers': req.header('access-control-request-headers') ?? '',
    'access-control-allow-private-network': 'true',
    'access-control-max-age': '600',
  }
  return new Response(null, { status: 204, headers })
}
