import type { Context } from 'hono'
import { getCookie } from 'hono/cookie'
import type { Exposure } from '../request/exposure.js'
import { checkHost, hostnameOf, isLoopbackName, isOriginOfHost } from '../request/hosts.js'
import { WEBHOOK_HEADER } from '../request/webhook-destination.js'
import { Refusal } from '../validation/refusal.js'

const hostOf = ({ req }: Context): string => req.header('host') ?? new URL(req.url).host

/** A browser sends a host's cookies to all its ports, so each server names its own. */
export const tokenCookieOf = (context: Context): string =>
  `mockdash-token${/:\d+$/.exec(hostOf(context))?.[0].replace(':', '-') ?? ''}`

/** Compares every character, so that the time taken tells nothing. */
export function isSameToken(given: string | undefined, token: string): boolean {
  let difference = (given?.length ?? 0) ^ token.length
  for (let at = 0; at < token.length; at++) {
    difference |= (given?.charCodeAt(at) || 0) ^ token.charCodeAt(at)
  }
  return difference === 0
}

function checkSameOrigin({ req }: Context, host: string): void {
  const origin = req.header('origin')
  const site = req.header('sec-fetch-site')
  // Following a link to the dashboard is fine: the page that holds the link sees nothing of it.
  const isVisit = req.method === 'GET' && req.header('sec-fetch-dest') === 'document'
  const isFromOtherSite = site === 'cross-site' || site === 'same-site'
  const isForeign = origin ? !isOriginOfHost(origin, host) : isFromOtherSite && !isVisit
  if (isForeign) throw new Refusal(403, 'The control API takes no request from another origin')
}

/** Refuses whoever may not read or change the server's state. */
export function guardControl(
  context: Context,
  allowedHosts: readonly string[] | undefined,
  exposure: Exposure | undefined,
): void {
  const { req } = context
  const host = hostOf(context)
  checkHost(host, allowedHosts)
  checkSameOrigin(context, host)
  // Any page may name a callback URL, and must not reach the control API in that way.
  if (req.header(WEBHOOK_HEADER) !== undefined)
    throw new Refusal(403, 'The control API takes no webhooks')
  if (!exposure || (exposure.isLoopback && isLoopbackName(hostnameOf(host)))) return
  const shown = [
    req.header('authorization')?.replace(/^Bearer /i, ''),
    req.query('token'),
    getCookie(context, tokenCookieOf(context)),
  ]
  if (shown.some((token) => isSameToken(token, exposure.controlToken()))) return
  throw new Refusal(
    401,
    'Off loopback the control API needs the token that start-up printed: send "Authorization: Bearer <token>", or add ?token=<token>',
    {
      headers: { 'www-authenticate': 'Bearer realm="mockdash control"' },
    },
  )
}
