import type { ApiConfig } from './api.js'

/** The base paths of an API, each with one leading slash and no trailing one. */
export function basePathsOf({ basePath = [] }: ApiConfig): string[] {
  const normalise = (base: string): string => `/${base}`.replace(/\/+/g, '/').replace(/\/$/, '')
  return [basePath].flat().map(normalise).filter(Boolean)
}

/** What follows a prefix in a path, if the path is below it. */
export function pathBelow(prefix: string, path: string): string | undefined {
  if (!path.startsWith(prefix)) return undefined
  const rest = path.slice(prefix.length) || '/'
  return rest.startsWith('/') ? rest : undefined
}
