import { existsSync } from 'node:fs'
import { resolve, sep } from 'node:path'

export const DEFAULT_SOURCE = 'specs'
const DEFAULT_MOCKS = 'mocks'

/** `mocks/` belongs to `specs/` where there is one, so another source is served without them. */
export function defaultMocksPath(sources: string[], root = '.'): string | undefined {
  const specs = resolve(root, DEFAULT_SOURCE)
  const isInSpecs = (source: string): boolean =>
    (resolve(root, source) + sep).startsWith(specs + sep)
  return !existsSync(specs) || sources.some(isInSpecs) ? DEFAULT_MOCKS : undefined
}
