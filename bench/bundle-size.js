// What a browser downloads for the DSL and the whole client, without zod. Run after a build; `-v` lists the files.
import { fileURLToPath } from 'node:url'
import { gzipSync } from 'node:zlib'
import { build } from 'esbuild'

const LIMIT = 10_000
const DSL = 'defineApi, defineEndpoint, defineEnum, defineService, defineStream'
const CLIENT = 'createApiClient, fieldErrors, isApiError, isNetworkError, isRpcError, isValidationError'

const { outputFiles, metafile } = await build({
  stdin: {
    contents: `export { ${DSL}, ${CLIENT} } from 'mockdash'`,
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
const strays = [...included.map(([file]) => file), ...imports.map(({ path }) => path)].filter((name) =>
  /node_modules|^node:|dist\/(server|fake)\//.test(name),
)
const minified = outputFiles[0].contents
const gzipped = gzipSync(minified, { level: 9 }).length

if (process.argv.includes('-v')) {
  for (const [file, { bytesInOutput }] of included) console.log(`${bytesInOutput}`.padStart(6), file)
}
console.log(`DSL and client: ${minified.length} bytes minified, ${gzipped} gzipped (limit ${LIMIT})`)
if (strays.length) console.error(`Code that a browser does not need: ${strays.join(', ')}`)
if (strays.length || gzipped > LIMIT) process.exitCode = 1
