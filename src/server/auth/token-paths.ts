import { cached } from '../../caching.js'
import type { BearerScheme, Catalog, Operation } from '../../contract/index.js'
import { alternativesOf, basePathsOf, rulesOf } from '../../contract/index.js'

/** What the contract's operations ask of the tokens from one URL. */
interface Permissions {
  scopes: Set<string>
  roles: Set<string>
}

type UrlKind = 'token' | 'authorization' | 'discovery'

/** The paths of the URLs in a contract's bearer schemes. */
type SchemePaths = Record<UrlKind, Map<string, Permissions>>

const pathsByCatalog = new WeakMap<Catalog, SchemePaths>()

function urlsOf({ tokenUrl, flows = {}, openIdConnectUrl }: BearerScheme): [UrlKind, string][] {
  const urls: [UrlKind, string | undefined][] = [
    ['token', tokenUrl],
    ['discovery', openIdConnectUrl],
  ]
  for (const flow of Object.values(flows)) {
    urls.push(['token', flow.tokenUrl], ['token', flow.refreshUrl])
    urls.push(['authorization', flow.authorizationUrl])
  }
  return urls.filter((entry): entry is [UrlKind, string] => Boolean(entry[1]))
}

/** Like every route, a URL answers both with and without a base path. */
function pathsOfUrl(url: string, { api }: Operation): string[] {
  const path = `/${url.replace(/^https?:\/\/[^/]*|[?#].*/g, '')}`.replace(/\/+/g, '/')
  const others = basePathsOf(api).map((base) =>
    path.startsWith(`${base}/`) ? path.slice(base.length) : base + path,
  )
  return [path, ...others]
}

function findSchemePaths({ operations }: Catalog): SchemePaths {
  const found: SchemePaths = { token: new Map(), authorization: new Map(), discovery: new Map() }
  const noPermissions = (): Permissions => ({ scopes: new Set(), roles: new Set() })
  for (const operation of operations) {
    const { auth, roles = [] } = rulesOf(operation)
    for (const check of alternativesOf(auth).flat()) {
      if (typeof check === 'function' || check.type !== 'bearer') continue
      for (const [kind, url] of urlsOf(check)) {
        for (const path of pathsOfUrl(url, operation)) {
          const permissions = cached(found[kind], path, noPermissions)
          for (const scope of check.scopes ?? []) permissions.scopes.add(scope)
          for (const role of roles) permissions.roles.add(role)
        }
      }
    }
  }
  return found
}

export const schemePathsOf = (catalog: Catalog): SchemePaths =>
  cached(pathsByCatalog, catalog, () => findSchemePaths(catalog))

/** What the tokens from a path grant. Nothing where the path is no token or refresh URL. */
export function permissionsAt(catalog: Catalog, path: string): Permissions | undefined {
  return schemePathsOf(catalog).token.get(path)
}

export const isTokenPath = (catalog: Catalog, path: string): boolean =>
  permissionsAt(catalog, path) !== undefined
