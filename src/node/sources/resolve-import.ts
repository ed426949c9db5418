import { dirname, extname, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { createJiti } from 'jiti'
import { lazy } from '../../caching.js'
import { createPathsMatcher } from '../files/tsconfig.js'

/** Packages that a contract may import without installing them. */
const PROVIDED = /^(zod|mockdash)($|\/)/

// Nothing of the user's goes into jiti's caches: one is shared by every loader, the other by every
// user of the machine.
const OPTIONS = { fsCache: false, jsx: true }

export const ownJiti = createJiti(import.meta.url, OPTIONS)

/**
 * What an import names: a file of the user's, which is evaluated afresh, or a package, which Node
 * loads once.
 */
export interface ImportTarget {
  path: string
  isPackage: boolean
}

/** Resolves the imports of one file as a bundler would, with the `paths` of its project. */
export function createResolver(file: string): (specifier: string) => ImportTarget | undefined {
  const jiti = createJiti(file, OPTIONS)
  const aliasesOf = lazy(() => createPathsMatcher(file))
  return (specifier) => {
    const isProvided = PROVIDED.test(specifier)
    const candidates = specifier.startsWith('.')
      ? [specifier]
      : [...aliasesOf()(specifier), specifier]
    const url =
      candidates.map((candidate) => jiti.esmResolve(candidate, { try: true })).find(Boolean) ??
      (isProvided ? ownJiti.esmResolve(specifier, { try: true }) : '')
    if (!url) return undefined
    const found = String(url)
    if (!found.startsWith('file:')) return { path: found, isPackage: true }
    const path = fileURLToPath(found)
    return { path, isPackage: isProvided || /[\\/]node_modules[\\/]/.test(path) }
  }
}

/** The files whose creation would mend a relative import that leads nowhere. */
export function candidatesFor(specifier: string, file: string): string[] {
  if (!specifier.startsWith('.')) return []
  const path = resolve(dirname(file), specifier)
  if (/^\.[cm]?js$/.test(extname(path))) return [path, path.replace(/js$/, 'ts')]
  return [path, `${path}.ts`, `${path}.js`]
}
