// Both compilers turn a module of the user's into the body of a function, and keep its lines where
// they are, so that an error names the right one.
import { createRequire } from 'node:module'
import { cachedOnDisk } from '../files/disk-cache.js'
import { readText } from '../files/read-text.js'
import { ownJiti } from './resolve-import.js'

const require = createRequire(import.meta.url)

/** Below this many characters, jiti takes no time that a person would feel. */
const LARGE_SOURCE = 20_000

/** Sucrase would drop a namespace without a word. */
const NAMESPACE = /^\s*(export\s+)?(namespace|module)\s+[\w$.]+\s*\{/m

const isTypeScript = (filename: string): boolean => /\.[cm]?tsx?$/i.test(filename)

const hasJsx = (filename: string): boolean => /x$/i.test(filename)

/** Compiles any module, with jiti. */
export function compile(filename: string, isAsync: boolean): string {
  const source = readText(filename)
  const options = { filename, ts: isTypeScript(filename), jsx: hasJsx(filename), async: isAsync }
  const inputs = [require('jiti/package.json').version, JSON.stringify(options), source]
  return cachedOnDisk(inputs, () => ownJiti.transform({ ...options, source }))
}

/**
 * Compiles a large module, such as a generated contract, with Sucrase. That is many times faster
 * than jiti, but knows less of the language, and its imports cannot wait.
 */
export function compileIfLarge(filename: string): string | undefined {
  const source = readText(filename)
  if (source.length < LARGE_SOURCE || hasJsx(filename) || NAMESPACE.test(source)) return undefined
  const inputs = [require('sucrase/package.json').version, filename, source]
  return cachedOnDisk(inputs, () => {
    const { transform }: typeof import('sucrase') = require('sucrase')
    return transform(source, {
      transforms: isTypeScript(filename) ? ['typescript', 'imports'] : ['imports'],
      disableESTransforms: true,
    }).code
  })
}

/**
 * Whether an error may come from what Sucrase lacks: a decorator, `import.meta`, or an `await` at
 * the top of the module or of one that it imports. If the code is really wrong, jiti says where.
 */
export function needsFullCompiler(error: unknown): boolean {
  const { name, code } = (error ?? {}) as NodeJS.ErrnoException
  return name === 'SyntaxError' || code === 'ERR_REQUIRE_ASYNC_MODULE'
}
