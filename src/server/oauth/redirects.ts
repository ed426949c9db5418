import { isLoopbackName, listsOrigin } from '../request/hosts.js'
import { OAuthError, type OAuthReply, type OAuthRequest } from './oauth-request.js'
import { formPostPage } from './pages.js'

export const RESPONSE_MODES = ['query', 'fragment', 'form_post'] as const
export type ResponseMode = (typeof RESPONSE_MODES)[number]

/**
 * The address in a parameter, if the browser may be sent there. No client is registered, so this
 * is all that keeps the server from being an open redirect. That is why `*` does not count.
 */
export function allowedRedirect({ params, settings }: OAuthRequest, parameter: string): URL {
  const address = params[parameter] ?? ''
  if (!URL.canParse(address)) {
    const example = 'http://localhost:5173/callback'
    throw new OAuthError('invalid_request', `Send a whole URL as ${parameter}, such as ${example}`)
  }
  const url = new URL(address)
  if (/^https?:$/.test(url.protocol) && isLoopbackName(url.hostname)) return url
  // `url.origin` is "null" for the scheme of a native app.
  const origin = `${url.protocol}//${url.host}`
  const named = settings.cors?.filter((listed) => listed !== '*') ?? []
  if (listsOrigin(named, origin)) return url
  throw new OAuthError(
    'invalid_request',
    `This server redirects only to loopback, and not to ${origin}. Add the origin with --cors.`,
  )
}

/** Sends the browser back to the app with these fields. */
export function redirectWith(
  target: URL,
  mode: ResponseMode,
  fields: Record<string, string | number | undefined>,
): OAuthReply {
  const given = new URLSearchParams()
  for (const [name, value] of Object.entries(fields)) {
    if (value !== undefined) given.set(name, String(value))
  }
  if (mode === 'form_post') return formPostPage(target, given)
  const location = new URL(target)
  if (mode === 'fragment') location.hash = given.toString()
  else for (const [name, value] of given) location.searchParams.set(name, value)
  return { status: 303, headers: { location: location.href }, body: null }
}
