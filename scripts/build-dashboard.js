// The dashboard ships as three static files, which the server reads when a browser asks for them.
import { build } from 'esbuild'
import { writeNotices } from './notices.js'

export async function buildDashboard() {
  const { metafile } = await build({
    entryPoints: [
      { in: 'src/dashboard/main.tsx', out: 'dashboard' },
      { in: 'src/dashboard/styles/index.css', out: 'dashboard' },
      { in: 'src/dashboard/icon.svg', out: 'icon' },
    ],
    outdir: 'dist/dashboard',
    loader: { '.svg': 'copy' },
    bundle: true,
    minify: true,
    format: 'esm',
    target: ['chrome123', 'firefox120', 'safari17.5'],
    metafile: true,
    logLevel: 'warning',
  })
  writeNotices(metafile, 'dist/dashboard/LICENSES.txt')
}
