import { createRequire } from 'node:module'
import { dirname, resolve } from 'node:path'
import type * as GetTsconfig from 'get-tsconfig'
import { lazy } from '../../caching.js'
import { attempt } from './attempt.js'

type Tsconfig = GetTsconfig.TsConfigResult

const reader = lazy(() => createRequire(import.meta.url)('get-tsconfig') as typeof GetTsconfig)

/** Nothing for a config that cannot be read, such as one that extends a missing package. */
function nearestConfig(file: string): Tsconfig | undefined {
  const found = ['tsconfig.json', 'jsconfig.json'].flatMap(
    (name) => attempt(() => reader().getTsconfig(dirname(file), name)) ?? [],
  )
  return found.sort((a, b) => b.path.length - a.path.length)[0]
}

function referencedConfigs({ path, config }: Tsconfig): Tsconfig[] {
  return (config.references ?? []).flatMap((reference) => {
    const target = resolve(dirname(path), reference.path)
    const file = target.endsWith('.json') ? target : resolve(target, 'tsconfig.json')
    return attempt(() => ({ path: file, config: reader().parseTsconfig(file) })) ?? []
  })
}

/**
 * The tsconfig.json or jsconfig.json that a file is compiled by. In Vite's templates, the nearest
 * one only lists others under `references`.
 */
function tsconfigOf(file: string): Tsconfig | undefined {
  const nearest = nearestConfig(file)
  if (!nearest) return undefined
  const configs = new Map([[nearest.path, nearest]])
  for (const config of configs.values()) {
    if (attempt(() => reader().createFilesMatcher(config)(file))) return config
    for (const referenced of referencedConfigs(config)) configs.set(referenced.path, referenced)
  }
  // No config includes the file, as with a folder of mocks beside `src`.
  return [...configs.values()].find(({ config }) => config.compilerOptions?.paths) ?? nearest
}

/** The files that an import may stand for by the `paths` and `baseUrl` of a file's project. */
export function createPathsMatcher(file: string): (specifier: string) => string[] {
  const configs = [tsconfigOf(file), nearestConfig(file)]
  const matchers = configs.flatMap(
    (config) => (config && attempt(() => reader().createPathsMatcher(config))) ?? [],
  )
  return (specifier) => matchers.flatMap((match) => match(specifier))
}

/** Whether a bundler resolves a file's imports. That of Next.js does not take `./a.js` for `a.ts`. */
export function isResolvedByBundler(file: string): boolean {
  const resolution = tsconfigOf(file)?.config.compilerOptions?.moduleResolution ?? ''
  return /^(bundler|node|node10)$/i.test(resolution)
}
