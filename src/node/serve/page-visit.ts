import type { RouteOperation } from '../../contract/index.js'
import { type Catalog, pathBelow, representationsOf } from '../../contract/index.js'
import { typeOf } from '../../schema/index.js'
import type { ServerHost } from '../../server/index.js'

type HeaderReader = (name: string) => string | undefined

/** Where a server's routes are, at the moment. */
export interface ApiPaths {
  /** The prefix of every route. */
  base: string
  catalog: Catalog
}

export const apiPathsOf = ({ settings, api }: Pick<ServerHost, 'settings' | 'api'>): ApiPaths => ({
  base: settings.base,
  catalog: api().catalog,
})

/**
 * Whether a path is below a prefix that is the API's alone: the server's base, or a contract's base
 * path.
 */
export function isBelowApiPrefix(
  { base, catalog }: ApiPaths,
  path: string,
  appBase: string,
): boolean {
  const prefixes = [base, ...catalog.basePaths.map(([basePath]) => base + basePath)]
  return prefixes.some((prefix) => !pathBelow(prefix, appBase || '/') && pathBelow(prefix, path))
}

function isDownload({ definition }: RouteOperation): boolean {
  if (definition.method !== 'GET') return false
  if (definition.kind === 'stream') return definition.transport === 'binary'
  const [first] = representationsOf(definition)
  return !!first && !first.contentType.includes('html') && typeOf(first.schema) === 'file'
}

/**
 * Whether a GET is a browser going to a page of the app that shares the mock's origin. The app's
 * `/pets/7` and the API's differ only in how they are asked for. Links to downloads, and what lies
 * below a prefix of the API's, stay the API's.
 */
export function isPageVisit(
  api: ApiPaths,
  path: string,
  header: HeaderReader,
  appBase: string,
): boolean {
  if (header('sec-fetch-mode') !== 'navigate' && !header('accept')?.startsWith('text/html')) {
    return false
  }
  if (header('sec-fetch-dest') === 'empty' && header('sec-fetch-mode') !== 'navigate') return false
  const ownPath = pathBelow(api.base, path)
  const routes = ownPath ? api.catalog.matchRoutes(ownPath) : []
  return !isBelowApiPrefix(api, path, appBase) && !routes.some(({ value }) => isDownload(value))
}
