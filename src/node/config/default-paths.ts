import { existsSync } from 'node:fs'
import { join, resolve, sep } from 'node:path'

export const DEFAULT_SOURCE = 'specs'
const DEFAULT_MOCKS = 'mocks'

/** `mocks/` belongs to `specs/` where there is one, so another source is served without them. */
export function defaultMocksPath(sources: string[], root: string): string | undefined {
  const specs = resolve(root, DEFAULT_SOURCE)
  const isInSpecs = (source: string): boolean => (resolve(source) + sep).startsWith(specs + sep)
  return !existsSync(specs) || sources.some(isInSpecs) ? join(root, DEFAULT_MOCKS) : undefined
}
