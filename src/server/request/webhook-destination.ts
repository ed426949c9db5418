/** Names the event in each webhook, and so marks a request as one that a mock has sent. */
export const WEBHOOK_HEADER = 'x-mockdash-webhook'

/** `*.localhost` is missing, since a resolver may send such a name anywhere. */
const LOOPBACK = /^(localhost|127(\.\d{1,3}){3}|\[::1\])$/

function asHttpUrl(text: string): URL | undefined {
  const url = URL.canParse(text) ? new URL(text) : undefined
  const isPlain = url && /^https?:$/.test(url.protocol) && !url.username && !url.password
  return isPlain ? url : undefined
}

/** Reads the `webhook` option. */
export function webhookUrl(text: string): string {
  const url = asHttpUrl(text)
  if (url) return url.href
  const example = 'such as http://localhost:3000/webhooks'
  throw new RangeError(`"${text}" must be an http:// or https:// URL with no password, ${example}`)
}

/** Where one webhook goes. */
export interface Destination {
  url: string
  /** Why it is not called. */
  refusal?: string
  /** Why it is another than was asked for. */
  note?: string
}

/**
 * The server calls only what its user named, and loopback. Nothing where there is neither a
 * callback URL nor the option.
 */
export function destinationFor(
  callbackUrl: string | undefined,
  named: string | undefined,
): Destination | undefined {
  if (callbackUrl === undefined) return named ? { url: named } : undefined
  const url = asHttpUrl(callbackUrl)
  if (url && (LOOPBACK.test(url.hostname) || url.href === named)) return { url: url.href }
  const problem = 'The callback URL is no plain HTTP URL on loopback, so it was not called.'
  if (named) return { url: named, note: `${problem} The webhook went to --webhook.` }
  return {
    url: callbackUrl,
    refusal: `${problem} Use localhost, or name a receiver with --webhook.`,
  }
}
