import type { IncomingMessage } from 'node:http'
import type { Context } from 'hono'
import { type Address, localLocation } from './address.js'
import { canDecode } from './encodings.js'

const ONE_HOP =
  /^(connection|keep-alive|proxy-.*|te|trailer|transfer-encoding|upgrade|expect|http2-settings)$/
const NOT_FOR_THE_BACK_END = /^(host|content-length|x-mockdash-.*|sec-websocket-.*)$/
/** The control API's token, and the scope. */
const OWN_COOKIE = /^(x-)?mockdash-/
/**
 * The mock speaks for itself on CORS, and the others would bind the browser's whole `localhost` to
 * the back end's rules.
 */
const NOT_FOR_THE_BROWSER = /^(access-control-.*|strict-transport-security|alt-svc)$/

function endToEnd(headers: Headers, dropped: RegExp): [string, string][] {
  const named =
    headers
      .get('connection')
      ?.toLowerCase()
      .split(/\s*,\s*/) ?? []
  return [...headers].filter(
    ([name]) => !ONE_HOP.test(name) && !dropped.test(name) && !named.includes(name),
  )
}

const keepItems = (list: string, separator: string, keeps: (item: string) => boolean): string =>
  list
    .split(separator)
    .map((item) => item.trim())
    .filter(keeps)
    .join(`${separator} `)

/**
 * A request's headers as the back end should see them: as if the page were its own, and with
 * nothing of the mock's.
 */
export function headersForBackEnd({ req }: Context, { origin }: Address): Record<string, string> {
  const ownHost = new URL(req.url).host
  const rewrite = (name: string, value: string): string => {
    if (name === 'cookie') return keepItems(value, ';', (pair) => !OWN_COOKIE.test(pair))
    if (name === 'accept-encoding') {
      return keepItems(value, ',', (item) => canDecode(item.split(';')[0] as string))
    }
    if (name !== 'origin' && name !== 'referer') return value
    return value.replace(/^https?:\/\/([^/]+)/, (whole, host) =>
      host === ownHost ? origin : whole,
    )
  }
  const rewritten = endToEnd(req.raw.headers, NOT_FOR_THE_BACK_END).map(([name, value]) => [
    name,
    rewrite(name, value),
    value,
  ])
  return Object.fromEntries(rewritten.filter(([, value, given]) => value || !given))
}

export function headersOf({ headersDistinct }: IncomingMessage): Headers {
  return new Headers(
    Object.entries(headersDistinct).flatMap(([name, values = []]) =>
      values.map((value): [string, string] => [name, value]),
    ),
  )
}

/** Makes a browser keep the back end's cookie for the mock's origin. */
function localCookie(
  cookie: string,
  { localPrefix, remotePrefix }: Address,
  isHttps: boolean,
): string {
  // Browsers refuse these without `Secure`, and most take it from `localhost`. Safari takes it only
  // over HTTPS.
  const staysSecure = isHttps || /^__(secure|host)-|;\s*(samesite=none|partitioned)/i.test(cookie)
  const [pair, ...attributes] = cookie.split(';')
  const kept = attributes
    .filter(
      (attribute) =>
        !/^\s*domain=/i.test(attribute) && (staysSecure || !/^\s*secure\s*$/i.test(attribute)),
    )
    .map((attribute) =>
      localPrefix !== remotePrefix && /^\s*path=/i.test(attribute) ? ' Path=/' : attribute,
    )
  return [pair, ...kept].join(';')
}

/** An answer's headers as a browser on the mock's origin needs them. */
export function headersForBrowser({ req }: Context, headers: Headers, address: Address): Headers {
  const rewrite = ([name, value]: [string, string]): [string, string] => {
    if (name === 'set-cookie') {
      return [name, localCookie(value, address, req.url.startsWith('https:'))]
    }
    return [name, name === 'location' ? localLocation(value, address) : value]
  }
  return new Headers(endToEnd(headers, NOT_FOR_THE_BROWSER).map(rewrite))
}
