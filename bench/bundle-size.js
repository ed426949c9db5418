// What a browser downloads for the DSL and the client, without zod. Run after a build; `-v` lists
// the files.
import { fileURLToPath } from 'node:url'
import { gzipSync } from 'node:zlib'
import { build } from 'esbuild'

/** In gzipped bytes. */
const BUDGETS = { http: 11_000, everything: 17_000 }
const HTTP =
  'defineApi, defineEndpoint, defineEnum, createApiClient, isApiError, isNetworkError, isValidationError'
const RPC = 'defineService, isRpcError'
const BUNDLES = {
  HTTP,
  'HTTP and streams': `${HTTP}, defineStream`,
  'HTTP and RPC': `${HTTP}, ${RPC}`,
  'The whole DSL and client': `${HTTP}, defineStream, ${RPC}, fieldErrors`,
}

async function measure(names) {
  const { outputFiles, metafile } = await build({
    stdin: {
      contents: `export { ${names} } from 'mockdash'`,
      resolveDir: fileURLToPath(new URL('..', import.meta.url)),
    },
    bundle: true,
    minify: true,
    format: 'esm',
    external: ['zod', 'node:*'],
    write: false,
    metafile: true,
  })
  const [{ inputs, imports }] = Object.values(metafile.outputs)
  const included = Object.entries(inputs).filter(([, { bytesInOutput }]) => bytesInOutput)
  const strays = [...included.map(([file]) => file), ...imports.map(({ path }) => path)].filter(
    (name) => /node_modules|^node:|dist\/(server|fake)\//.test(name),
  )
  const [{ contents }] = outputFiles
  return {
    included,
    strays,
    minified: contents.length,
    gzipped: gzipSync(contents, { level: 9 }).length,
  }
}

for (const [title, names] of Object.entries(BUNDLES)) {
  const { included, strays, minified, gzipped } = await measure(names)
  const budget = names === HTTP ? BUDGETS.http : BUDGETS.everything
  const isOver = gzipped > budget
  console.log(
    `${title}: ${minified} bytes minified, ${gzipped} gzipped, ${isOver ? 'over' : 'within'} ${budget}`,
  )
  if (process.argv.includes('-v')) {
    for (const [file, { bytesInOutput }] of included) {
      console.log(`${bytesInOutput}`.padStart(6), file)
    }
  }
  if (strays.length) console.error(`Code that a browser does not need: ${strays.join(', ')}`)
  if (strays.length || isOver) process.exitCode = 1
}
