// The CLI is one CommonJS script, because only a script can be run from V8's code cache. See
// cli/launch.ts.
import { createHash } from 'node:crypto'
import { chmodSync, readFileSync, writeFileSync } from 'node:fs'
import { build } from 'esbuild'
import { writeNotices } from './notices.js'

const SHARED = { bundle: true, platform: 'node', target: 'node20.19', logLevel: 'warning' }

/** The stand-ins for an older zod would bring all of zod into the script. */
const ownZod = {
  name: 'own-zod',
  setup({ onLoad }) {
    onLoad({ filter: /newer-zod\.ts$/ }, () => ({
      contents: "export { hostname, xor } from 'zod/v4'",
    }))
  },
}

export async function buildCli() {
  const outfile = 'dist/cli/main.cjs'
  const { metafile } = await build({
    ...SHARED,
    entryPoints: ['cli/main.ts'],
    outfile,
    format: 'cjs',
    metafile: true,
    plugins: [ownZod],
    banner: { js: '(function (require, module, bundleUrl) {' },
    footer: { js: '})' },
    minifyWhitespace: true,
    lineLimit: 500,
    legalComments: 'none',
    // Only some runs need these, and they stay out of every other run's start-up.
    external: ['get-tsconfig', 'jiti', 'js-yaml', 'papaparse', 'sucrase', 'ws', 'yaml'],
    define: { 'import.meta.url': 'bundleUrl' },
    supported: { 'dynamic-import': false },
  })
  writeNotices(metafile, 'dist/cli/LICENSES.txt')
  // esbuild escapes strings, but leaves regular expressions as they are.
  const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`
  const source = readFileSync(outfile, 'utf8').replace(/[\x80-\uffff]/g, escaped)
  writeFileSync(outfile, source)
  const hash = createHash('sha256').update(source).digest('hex').slice(0, 16)
  await build({
    ...SHARED,
    entryPoints: ['cli/launch.ts'],
    outfile: 'dist/cli.js',
    format: 'esm',
    define: { BUNDLE_HASH: JSON.stringify(hash) },
  })
  chmodSync('dist/cli.js', 0o755)
}
