// The library is compiled file by file, so that it tree-shakes. The CLI is bundled, so that it starts quickly.
import { execSync } from 'node:child_process'
import { chmodSync, rmSync } from 'node:fs'
import { build } from 'esbuild'

rmSync('dist', { recursive: true, force: true })
execSync('tsc -p tsconfig.build.json', { stdio: 'inherit' })
await build({
  entryPoints: { cli: 'cli/main.ts' },
  outdir: 'dist',
  chunkNames: 'cli/[name]-[hash]',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20.19',
  external: ['@faker-js/faker', 'jiti', 'js-yaml', 'selfsigned', 'ws', 'yaml'],
  logLevel: 'warning',
})
chmodSync('dist/cli.js', 0o755)
