import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { onTestFinished } from 'vitest'
import { entriesOf } from '../../src/contract/contract.js'
import type { ImportWarning } from '../../src/importers/description/importer.js'
import { type LoadSourcesOptions, loadSources } from '../../src/node/sources/load-sources.js'

/** Loads sources, and keeps what the loader reported on the way. */
export async function load(paths: string | string[], options: Partial<LoadSourcesOptions> = {}) {
  const warnings: ImportWarning[] = []
  const files: string[] = []
  const sources = await loadSources([paths].flat(), {
    warn: (warning) => warnings.push(warning),
    onFile: (path) => files.push(path),
    ...options,
  })
  const names = sources.flatMap(({ contract }) => entriesOf(contract).map(({ name }) => name))
  // biome-ignore lint/suspicious/noExplicitAny: tests look into definitions of every kind
  const api: Record<string, any> = sources[0]?.contract ?? {}
  return { sources, api, names, warnings, files }
}

/** An OpenAPI document with one operation, which answers with this schema. */
export const documentWith = (operationId: string, schema: object = { type: 'string' }) => ({
  openapi: '3.1.0',
  info: { title: operationId, version: '1' },
  paths: {
    [`/${operationId}`]: {
      get: {
        operationId,
        responses: { 200: { description: 'OK', content: { 'application/json': { schema } } } },
      },
    },
  },
})

export const endpointCode = (path: string) =>
  `defineEndpoint({ method: 'GET', path: '${path}', response: z.string() })`

export const moduleWith = (code: string) =>
  `import { defineApi, defineEndpoint } from 'mockdash'\nimport { z } from 'zod'\n${code}\n`

/** Serves JSON by path on loopback until the test ends. A string is a redirect. */
export async function serveFiles(files: Record<string, object | string>) {
  const requests: { path: string; authorization?: string }[] = []
  const server = createServer(({ url = '', headers }, response) => {
    requests.push({ path: url, authorization: headers.authorization })
    const file = files[url]
    if (typeof file === 'string') response.writeHead(302, { location: file }).end()
    else response.writeHead(file ? 200 : 404).end(JSON.stringify(file))
  }).listen(0, '127.0.0.1')
  await once(server, 'listening')
  onTestFinished(() => {
    server.close().closeAllConnections()
  })
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, requests }
}
