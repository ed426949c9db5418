// The library is compiled file by file, so that it tree-shakes. Node is given bundles, which load
// several times faster.
import { execSync } from 'node:child_process'
import { rmSync } from 'node:fs'
import { build } from 'esbuild'
import { buildCli } from './build-cli.js'
import { buildCommonJs } from './build-commonjs.js'
import { buildDashboard } from './build-dashboard.js'
import { makeImportsStatic } from './static-imports.js'

rmSync('dist', { recursive: true, force: true })
execSync('tsc -p tsconfig.build.json', { stdio: 'inherit' })
makeImportsStatic('dist/server')
makeImportsStatic('dist/importers')
await build({
  entryPoints: {
    index: 'src/entries/main-on-node.ts',
    fake: 'src/entries/fake.ts',
    node: 'src/entries/node.ts',
    vite: 'src/integrations/vite/index.ts',
  },
  outdir: 'dist/bundled',
  bundle: true,
  splitting: true,
  packages: 'external',
  format: 'esm',
  platform: 'node',
  target: 'node20.19',
  logLevel: 'warning',
})
await Promise.all([buildCli(), buildCommonJs(), buildDashboard()])
