import type { Readable } from 'node:stream'
import type { Context } from 'hono'
import { type Catalog, pathBelow } from '../../../contract/index.js'
import { PREFERENCE_NAMES, targetOf } from '../../../server/index.js'

/** Where a request belongs on the back end. */
export interface Address {
  /** The back end's origin. It comes from the options alone, never from the request. */
  origin: string
  /** The start of the request's path that `remotePrefix` stands in for. */
  localPrefix: string
  remotePrefix: string
  /** The path and query to ask for. */
  target: string
}

const OWN_PARAMETER = new RegExp(`^__(${PREFERENCE_NAMES.join('|')})=`)

/** A request's path, and its query without the parameters that steer the mock. */
export function splitTarget(context: Context): [path: string, search: string] {
  const [path = '', query] = targetOf(context).split(/\?(.*)/s)
  const kept = query?.split('&').filter((pair) => !OWN_PARAMETER.test(pair))
  return [path, kept?.length ? `?${kept.join('&')}` : '']
}

export const allBasePaths = (catalog: Catalog): string[] => [
  ...new Set(catalog.basePaths.map(([base]) => base)),
]

/** A request on its way to the back end. */
export interface Forwarded {
  method: string
  address: Address
  headers: Record<string, string>
  body?: Buffer | Readable
}

/**
 * The server's `base` gives way to the path of the back end's URL. A base path that both have is
 * not doubled.
 */
export function addressOf(context: Context, backEnd: URL, base: string, catalog: Catalog): Address {
  const [path, search] = splitTarget(context)
  const remotePrefix = backEnd.pathname.replace(/\/$/, '')
  const shared = allBasePaths(catalog).filter((basePath) => remotePrefix.endsWith(basePath))
  const prefixes = [...shared.map((basePath) => base + basePath), base]
  const localPrefix = prefixes.find((prefix) => pathBelow(prefix, path)) ?? ''
  const remotePath = remotePrefix + path.slice(localPrefix.length)
  return { origin: backEnd.origin, localPrefix, remotePrefix, target: (remotePath || '/') + search }
}

/**
 * Points a redirect to the back end at the mock instead. One that leads elsewhere is left alone.
 */
export function localLocation(
  location: string,
  { origin, target, localPrefix, remotePrefix }: Address,
): string {
  if (!URL.canParse(location, origin + target)) return location
  const url = new URL(location, origin + target)
  if (url.origin !== origin) return location
  const rest = pathBelow(remotePrefix, url.pathname)
  // Two leading slashes would name another host.
  return rest ? (localPrefix + rest).replace(/^\/+/, '/') + url.search + url.hash : url.href
}
