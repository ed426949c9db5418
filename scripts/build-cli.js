// The CLI is one CommonJS script, because only a script can be run from V8's code cache. See cli/launch.ts.
import { createHash } from 'node:crypto'
import { chmodSync, readFileSync } from 'node:fs'
import { build } from 'esbuild'
import { writeNotices } from './notices.js'

const SHARED = { bundle: true, platform: 'node', target: 'node20.19', logLevel: 'warning' }

export async function buildCli() {
  const outfile = 'dist/cli/main.cjs'
  const { metafile } = await build({
    ...SHARED,
    entryPoints: ['cli/main.ts'],
    outfile,
    format: 'cjs',
    metafile: true,
    // Only some runs need these, and they stay out of every other run's start-up.
    external: ['jiti', 'js-yaml', 'selfsigned', 'ws'],
    define: { 'import.meta.url': 'bundleUrl' },
    supported: { 'dynamic-import': false },
  })
  writeNotices(metafile, 'dist/cli/LICENSES.txt')
  const hash = createHash('sha256').update(readFileSync(outfile)).digest('hex').slice(0, 16)
  await build({
    ...SHARED,
    entryPoints: ['cli/launch.ts'],
    outfile: 'dist/cli.js',
    format: 'esm',
    define: { BUNDLE_HASH: JSON.stringify(hash) },
  })
  chmodSync('dist/cli.js', 0o755)
}
