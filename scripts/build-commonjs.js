// For Jest, whose `require` cannot load ES modules, and for React Native, which has no `import.meta`.
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { build, transform } from 'esbuild'
import { writeNotices } from './notices.js'

const FOLDER = 'dist/cjs'

/** These dependencies have no CommonJS build, so they are bundled. */
const ESM_ONLY = ['@faker-js/faker', 'quick-lru']

const MODULE_PATH = "const modulePath = typeof __filename === 'string' ? __filename : undefined;"

function write(path, text) {
  mkdirSync(dirname(path), { recursive: true })
  writeFileSync(path, text)
}

/** The same declarations, which the folder's package.json makes CommonJS. */
function copyDeclarations() {
  const paths = readdirSync('dist', { recursive: true }).filter((path) => path.endsWith('.d.ts'))
  for (const path of paths) cpSync(join('dist', path), join(FOLDER, 'types', path))
}

export async function buildCommonJs() {
  copyDeclarations()
  const { dependencies, peerDependencies } = JSON.parse(readFileSync('package.json', 'utf8'))
  const packages = Object.keys({ ...dependencies, ...peerDependencies })
  // esbuild shares code between entries only as ES modules, so each file is converted afterwards.
  const { outputFiles, metafile } = await build({
    entryPoints: {
      index: 'src/entries/main-on-node.ts',
      fake: 'src/entries/fake.ts',
      node: 'src/entries/node.ts',
      query: 'src/integrations/query/index.ts',
      react: 'src/integrations/react/index.ts',
    },
    outdir: FOLDER,
    bundle: true,
    splitting: true,
    external: packages.filter((name) => !ESM_ONLY.includes(name)),
    format: 'esm',
    platform: 'node',
    define: { 'import.meta.url': 'modulePath' },
    write: false,
    metafile: true,
    logLevel: 'warning',
  })
  for (const { path, text } of outputFiles) {
    const { code } = await transform(MODULE_PATH + text, {
      format: 'cjs',
      platform: 'node',
      target: 'node20.19',
      supported: { 'dynamic-import': false },
    })
    write(path, code)
  }
  write(join(FOLDER, 'package.json'), '{ "type": "commonjs" }\n')
  writeNotices(metafile, join(FOLDER, 'LICENSES.txt'))
}
