import type { Context } from 'hono'

export const SESSION_SECONDS = 30 * 24 * 3600

/** To a browser, `localhost` and `127.0.0.1` are two sites, though two ports of one are not. */
function isCrossSite({ req }: Context): boolean {
  const origin = req.header('origin')
  if (!origin || !URL.canParse(origin)) return false
  return new URL(origin).hostname !== new URL(req.url).hostname
}

/** The `Set-Cookie` that keeps a session. Without a token, the one that ends it. */
export function sessionCookie(context: Context, name: string, token: string | undefined): string {
  const attributes = ['Path=/', `Max-Age=${token ? SESSION_SECONDS : 0}`, 'HttpOnly']
  // Browsers count loopback as secure, so such a cookie works without HTTPS.
  if (isCrossSite(context)) attributes.push('SameSite=None', 'Secure', 'Partitioned')
  else attributes.push('SameSite=Lax', ...(/^__(Host|Secure)-/.test(name) ? ['Secure'] : []))
  return [`${name}=${token ?? ''}`, ...attributes].join('; ')
}
