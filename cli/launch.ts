#!/usr/bin/env node
// Runs the CLI's bundle from V8's code cache, since compiling it is much of start-up. Node has no
// such cache before 22. Without it, the first answer from a small API takes 1.4 times the processor
// time, as `node bench/optimisations.js` measures.
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { Script } from 'node:vm'
import { cacheFolder, OWNER_ONLY } from '../src/node/files/cache-folder.js'
import { attempt, verified, withChecksum, writeAtomically } from '../src/node/index.js'

/** Set by the build. V8 itself compares only the length of the source. */
declare const BUNDLE_HASH: string

const KEPT_CACHES = 4
/** So long after its first answer, a server has run the code of other requests too. */
const WARM_MS = 3000

/** The cache is saved again once a run has compiled this many times as much code. */
const GROWTH_WORTH_SAVING = 1.05

const bundleUrl = new URL('cli/main.cjs', import.meta.url)
const cachePath = attempt(() =>
  join(cacheFolder(), 'code', `${BUNDLE_HASH}-${process.version}-${process.arch}`),
)

/** A cache is taken only under the flags that it was made with. */
const compiledCode = (): Buffer => bundle.exports.withStartingFlags(() => script.createCachedData())

function saveCache(path: string, code: Buffer): void {
  const folder = dirname(path)
  mkdirSync(folder, { recursive: true, mode: OWNER_ONLY })
  writeAtomically(path, withChecksum(code))
  const newestFirst = readdirSync(folder)
    .map((name) => join(folder, name))
    .sort((a, b) => statSync(b).mtimeMs - statSync(a).mtimeMs)
  for (const old of newestFirst.slice(KEPT_CACHES)) rmSync(old)
}

// V8 trusts what a cache holds, and a damaged one would crash the process.
const cachedData =
  cachePath === undefined ? undefined : attempt(() => verified(readFileSync(cachePath)))
// The bundle is ASCII, and reading it as Latin-1 spares decoding it.
const script = new Script(readFileSync(bundleUrl, 'latin1'), {
  filename: fileURLToPath(bundleUrl),
  cachedData,
})
const bundle = { exports: {} as typeof import('./main.js') }
script.runInThisContext()(createRequire(bundleUrl), bundle, bundleUrl.href)
bundle.exports.main().then(() => {
  if (!cachePath) return
  const usable = script.cachedDataRejected ? undefined : cachedData
  let savedSize = usable?.length ?? 0
  const saveIfGrown = (): void => {
    const code = compiledCode()
    if (code.length < GROWTH_WORTH_SAVING * savedSize) return
    savedSize = code.length
    attempt(() => saveCache(cachePath, code))
  }
  if (!usable) saveIfGrown()
  setTimeout(saveIfGrown, WARM_MS).unref()
})
