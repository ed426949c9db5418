import { build } from 'esbuild'
import { plainServer } from './plain-server.js'

/** Bundles a script as an app would. Its imports are resolved from the project's root. */
export async function bundle(contents: string) {
  const stdin = { contents, resolveDir: process.cwd() }
  const { outputFiles } = await build({ stdin, bundle: true, format: 'esm', write: false })
  return outputFiles[0].text
}

/** Serves a page that runs this script at every path, until the test ends. Gives its URL. */
export function serveApp(script: string) {
  return plainServer({
    request({ url }, response) {
      const isScript = url === '/app.js'
      response.setHeader('content-type', isScript ? 'text/javascript' : 'text/html')
      response.end(isScript ? script : '<script type="module" src="/app.js"></script>')
    },
  })
}
