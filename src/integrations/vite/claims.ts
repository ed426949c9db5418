import type { IncomingMessage } from 'node:http'
import type { ResolvedConfig } from 'vite'
import { type Catalog, pathBelow } from '../../contract/index.js'
import type { ApiPaths } from '../../node/index.js'
import { fileBelow, isBelowApiPrefix, isPageVisit } from '../../node/index.js'
import { CONTROL_PATH, isProviderRequest, isSocketRoute, isTokenPath } from '../../server/index.js'

/** Where the app lives: its base without the last slash, and the folders of its files. */
export interface App {
  base: string
  folders: string[]
  /** The keys of Vite's `server.proxy`. */
  proxied: string[]
}

const VITES_OWN = /^\/(@(vite|fs|id|react-refresh)\b|node_modules\/|__)/

export const appOf = ({ base, server }: ResolvedConfig, folders: string[]): App => ({
  base: base.startsWith('/') ? base.replace(/\/$/, '') : '',
  folders: folders.filter(Boolean),
  proxied: Object.keys(server.proxy ?? {}),
})

const pathOf = ({ url = '/' }: IncomingMessage): string => url.split('?', 1)[0] as string

/**
 * What the contract does not know is still the mock's to forward or explain, if it lies below a
 * prefix of the API's.
 */
const isUnknownApiPath = (api: ApiPaths, { base, proxied }: App, path: string): boolean =>
  isBelowApiPrefix(api, path, base) &&
  !proxied.some((key) => (key.startsWith('^') ? new RegExp(key).test(path) : path.startsWith(key)))

/** A route such as `/:owner/:repo` fits `/src/main.tsx` too. */
function isForApp(api: ApiPaths, { base, folders }: App, incoming: IncomingMessage): boolean {
  const path = pathOf(incoming)
  const header = (name: string): string | undefined => incoming.headers[name]?.toString()
  const inApp = pathBelow(base, path)
  if (!inApp) return false
  if (VITES_OWN.test(inApp) || header('accept') === 'text/x-vite-ping') return true
  if (
    /^(script|style|worker|sharedworker)$/.test(header('sec-fetch-dest') ?? '') &&
    !isBelowApiPrefix(api, path, base)
  ) {
    return true
  }
  return isPageVisit(api, path, header, base) || folders.some((folder) => fileBelow(folder, inApp))
}

function knowsRead(catalog: Catalog, path: string, method: string | undefined): boolean {
  const methods = catalog.matchRoutes(path).map(({ value }) => value.definition.method)
  return methods.some((declared) => declared === 'GET' || declared === method)
}

const knowsPath = (catalog: Catalog, path: string): boolean =>
  catalog.matchRoutes(path).length > 0 ||
  catalog.matchServices(path).length > 0 ||
  isTokenPath(catalog, path)

/** Whether a request to Vite's server is the mock's. */
export function claimsRequest(api: ApiPaths, app: App, incoming: IncomingMessage): boolean {
  const whole = pathOf(incoming)
  if (pathBelow(CONTROL_PATH, whole)) return true
  const path = pathBelow(api.base, whole)
  if (!path) return false
  const query = new URLSearchParams(incoming.url?.slice(whole.length))
  if (isProviderRequest(api.catalog, path, query)) return true
  const isRead = incoming.method === 'GET' || incoming.method === 'HEAD'
  const isKnown = isRead
    ? knowsRead(api.catalog, path, incoming.method)
    : knowsPath(api.catalog, path)
  if (!isKnown && !isUnknownApiPath(api, app, whole)) return false
  return !isRead || !isForApp(api, app, incoming)
}

/**
 * Whether a WebSocket is the mock's. Vite's own is known by its subprotocol, since its path may be
 * a service's too.
 */
export function claimsUpgrade(api: ApiPaths, app: App, incoming: IncomingMessage): boolean {
  const whole = pathOf(incoming)
  const path = pathBelow(api.base, whole)
  if (!path || incoming.headers['sec-websocket-protocol']?.startsWith('vite-')) return false
  const { catalog } = api
  return (
    catalog.matchRoutes(path).some(isSocketRoute) ||
    catalog.matchServices(path).length > 0 ||
    isUnknownApiPath(api, app, whole)
  )
}
