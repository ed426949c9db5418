import type { IncomingMessage } from 'node:http'
import type { ResolvedConfig } from 'vite'
import { pathBelow } from '../../contract/catalog.js'
import { isBelowApiPrefix, isPageVisit } from '../../node/serve/page-visit.js'
import { fileBelow } from '../../node/serve/static-files.js'
import { CONTROL_PATH } from '../../server/app/dispatch.js'
import { isTokenPath } from '../../server/auth/token-url.js'
import { isSocketRoute } from '../../server/http/choose-route.js'
import type { Runtime } from '../../server/runtime/runtime.js'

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

/** What the contract does not know is still the mock's to forward or explain, if it lies below a prefix of the API's. */
const isUnknownApiPath = (runtime: Runtime, { base, proxied }: App, path: string): boolean =>
  isBelowApiPrefix(runtime, path, base) &&
  !proxied.some((key) => (key.startsWith('^') ? new RegExp(key).test(path) : path.startsWith(key)))

/** A route such as `/:owner/:repo` fits `/src/main.tsx` too. */
function isForApp(runtime: Runtime, { base, folders }: App, incoming: IncomingMessage): boolean {
  const path = pathOf(incoming)
  const header = (name: string): string | undefined => incoming.headers[name]?.toString()
  const inApp = pathBelow(base, path)
  if (!inApp) return false
  if (VITES_OWN.test(inApp) || header('accept') === 'text/x-vite-ping') return true
  if (
    /^(script|style|worker|sharedworker)$/.test(header('sec-fetch-dest') ?? '') &&
    !isBelowApiPrefix(runtime, path, base)
  )
    return true
  return (
    isPageVisit(runtime, path, header, base) || folders.some((folder) => fileBelow(folder, inApp))
  )
}

/** Whether a request to Vite's server is the mock's. */
export function claimsRequest(runtime: Runtime, app: App, incoming: IncomingMessage): boolean {
  const whole = pathOf(incoming)
  if (pathBelow(CONTROL_PATH, whole)) return true
  const path = pathBelow(runtime.base, whole)
  if (!path) return false
  const isRead = incoming.method === 'GET' || incoming.method === 'HEAD'
  const routes = runtime.catalog.matchRoutes(path)
  const isKnown = isRead
    ? routes.some(
        ({ value }) =>
          value.definition.method === 'GET' || value.definition.method === incoming.method,
      )
    : routes.length > 0 ||
      runtime.catalog.matchServices(path).length > 0 ||
      isTokenPath(runtime.catalog, path)
  return (
    (isKnown || isUnknownApiPath(runtime, app, whole)) &&
    !(isRead && isForApp(runtime, app, incoming))
  )
}

/** Whether a WebSocket is the mock's. Vite's own is known by its subprotocol, since its path may be a service's too. */
export function claimsUpgrade(runtime: Runtime, app: App, incoming: IncomingMessage): boolean {
  const whole = pathOf(incoming)
  const path = pathBelow(runtime.base, whole)
  if (!path || incoming.headers['sec-websocket-protocol']?.startsWith('vite-')) return false
  const { catalog } = runtime
  return (
    catalog.matchRoutes(path).some(isSocketRoute) ||
    catalog.matchServices(path).length > 0 ||
    isUnknownApiPath(runtime, app, whole)
  )
}
