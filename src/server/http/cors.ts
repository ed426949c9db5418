import type { Context } from 'hono'
import { isLoopbackOrigin } from '../request/hosts.js'
import type { Runtime } from '../runtime/runtime.js'

export const listsOrigin = (origins: readonly string[], origin: string): boolean =>
  origins.some(
    (listed) => listed === '*' || listed.replace(/\/$/, '').toLowerCase() === origin.toLowerCase(),
  )

/** Fakes are no secret, so any page may have them unless `cors` says otherwise. Real data is for loopback and the listed. */
export function allowsOrigin({ options, upstreams }: Runtime, origin: string): boolean {
  if (options.cors && listsOrigin(options.cors, origin)) return true
  return upstreams.some(({ isPrivate }) => isPrivate) ? isLoopbackOrigin(origin) : !options.cors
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
