import type { Context } from 'hono'
import { getCookie } from 'hono/cookie'
import type { AuthScheme } from '../../contract/index.js'
import type { Credential } from '../mocks/define-mocks.js'

export function basicCredential(encoded: string): Credential | undefined {
  try {
    const text = new TextDecoder().decode(
      Uint8Array.from(atob(encoded), (character) => character.charCodeAt(0)),
    )
    const colon = text.indexOf(':')
    return colon < 0
      ? undefined
      : { type: 'basic', username: text.slice(0, colon), password: text.slice(colon + 1) }
  } catch {
    return undefined
  }
}

function readApiKey(
  context: Context,
  scheme: Extract<AuthScheme, { type: 'apiKey' }>,
): string | undefined {
  if (scheme.in === 'header') return context.req.header(scheme.name)
  if (scheme.in === 'query') return context.req.query(scheme.name)
  return getCookie(context, scheme.name)
}

/** The well-formed credential that a request shows for a scheme, if any. */
export function readCredential(context: Context, scheme: AuthScheme): Credential | undefined {
  const { req } = context
  if (scheme.type === 'apiKey') {
    const key = readApiKey(context, scheme)
    return key ? { type: 'apiKey', name: scheme.name, key } : undefined
  }
  const [, type, value] = /^(\w+) +(\S+)$/.exec(req.header('authorization') ?? '') ?? []
  const shown = type?.toLowerCase() === scheme.type ? value : undefined
  if (scheme.type === 'basic') return shown ? basicCredential(shown) : undefined
  // A browser cannot put a header on a WebSocket or an EventSource.
  const token = shown ?? req.query('access_token')
  return token ? { type: 'bearer', token } : undefined
}

/** What to send, in words. */
export function describeScheme(scheme: AuthScheme): string {
  if (scheme.type === 'apiKey') return `an API key in the ${scheme.in} "${scheme.name}"`
  return scheme.type === 'basic'
    ? '"Authorization: Basic <base64 of user:password>"'
    : '"Authorization: Bearer <token>"'
}

export const challengeOf = ({ type }: AuthScheme): string =>
  `${{ basic: 'Basic', bearer: 'Bearer', apiKey: 'ApiKey' }[type]} realm="mockdash"`
