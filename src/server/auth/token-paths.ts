import { cached } from '../../caching.js'
import { alternativesOf, basePathsOf, type Catalog, rulesOf } from '../../contract/index.js'

/** What the contract's operations ask of the tokens from one URL. */
export interface Grants {
  scopes: Set<string>
  roles: Set<string>
}

const grantsByCatalog = new WeakMap<Catalog, Map<string, Grants>>()

function pathOfUrl(url: string): string {
  const path = url.replace(/^https?:\/\/[^/]*|[?#].*/g, '')
  return `/${path}`.replace(/\/+/g, '/')
}

function findTokenPaths({ operations }: Catalog): Map<string, Grants> {
  const paths = new Map<string, Grants>()
  for (const operation of operations) {
    const { auth, roles = [] } = rulesOf(operation)
    for (const check of alternativesOf(auth).flat()) {
      if (!('tokenUrl' in check) || !check.tokenUrl) continue
      const path = pathOfUrl(check.tokenUrl)
      const grants = cached(paths, path, (): Grants => ({ scopes: new Set(), roles: new Set() }))
      for (const scope of check.scopes ?? []) grants.scopes.add(scope)
      for (const role of roles) grants.roles.add(role)
      // Like every route, it answers both with and without a base path.
      for (const base of basePathsOf(operation.api)) {
        const otherPath = path.startsWith(`${base}/`) ? path.slice(base.length) : base + path
        paths.set(otherPath, grants)
      }
    }
  }
  return paths
}

/** What the tokens from a path grant. Nothing where the path is no token URL of the contract. */
export function grantsAt(catalog: Catalog, path: string): Grants | undefined {
  return cached(grantsByCatalog, catalog, () => findTokenPaths(catalog)).get(path)
}

export const isTokenPath = (catalog: Catalog, path: string): boolean =>
  grantsAt(catalog, path) !== undefined
