import { join } from 'node:path'
import { createMockServer } from 'mockdash'
import { startMockServer } from 'mockdash/node'
import { expect, onTestFinished, test } from 'vitest'
import { selfSigned } from '../../src/node/tls/self-signed.js'
import { runCli, serveCli } from '../support/cli.js'
import { inProject, tempFolder, writeFiles } from '../support/files.js'
import { library } from '../support/library.js'

const API = `export { library as default } from ${JSON.stringify(inProject('test/support/library.ts'))}`
const project = (config, name = 'mockdash.config.json') =>
  tempFolder({ 'api.ts': API, [name]: config })
const books = async (url) => (await (await fetch(`${url}/books`)).json()).books

test('a TypeScript config names the sources and the options, and a flag wins', async () => {
  const config = `import { defineConfig } from 'mockdash/node'
export default defineConfig({ sources: ['api.ts'], base: '/v9', count: 2, validate: false })`
  const cli = await serveCli(['--count', '3'], { cwd: project(config, 'mockdash.config.ts') })
  expect(await books(`${cli.url}/v9`)).toHaveLength(3)
  expect((await fetch(`${cli.url}/v9/books?leaf=x`)).status).toBe(200)
})

test('a config with sources is used for others only if it is named', async () => {
  const cwd = project('sources: [other.yaml]\ncount: 2', 'mockdash.config.yaml')
  expect(await books((await serveCli(['api.ts'], { cwd })).url)).toHaveLength(25)
  const named = await serveCli(['api.ts', '--config', 'mockdash.config.yaml'], { cwd })
  expect(await books(named.url)).toHaveLength(2)
})

test('an edit is taken in with the writes kept, and a wrong one changes nothing', async () => {
  const cwd = project({ sources: ['api.ts'] })
  const edit = (config) =>
    writeFiles(cwd, { 'mockdash.config.json': { sources: ['api.ts'], ...config } })
  const cli = await serveCli([], { cwd })
  const headers = { 'content-type': 'application/json' }
  await fetch(`${cli.url}/books`, { method: 'POST', headers, body: '{"title":"Emma"}' })
  const polled = () => expect.poll(() => books(cli.url), { timeout: 15_000 })

  edit({ world: { resources: { books: { count: 2 } } } })
  await polled().toHaveLength(3)
  edit({ count: 4 })
  await polled().toHaveLength(5)
  edit({ count: 6, locale: 'xx' })
  await cli.waitFor(/"xx".*Still serving the last good version/s)
  await polled().toContainEqual(expect.objectContaining({ title: 'Emma' }))
  expect(await books(cli.url)).toHaveLength(5)
})

test.each([
  [{ strictId: true }, 'mockdash.config.json: "strictId" is no option. Did you mean "strictIds"?'],
  [{ port: 'high' }, 'mockdash.config.json: port: "high" must be a whole number'],
  [{ cert: 'a.pem' }, 'mockdash.config.json: cert and key go together'],
  [{ values: { 'Bok.shelf': ['A'] } }, 'mockdash.config.json: values: "Bok.shelf" is no property'],
])('%j is refused', async (config, message) => {
  const ran = await runCli(['explain', 'api.ts'], { cwd: project(config) })
  expect(ran).toMatchObject({ code: 1, stderr: expect.stringContaining(message) })
})

test("paths start at the config's folder, for export too", async () => {
  const cwd = project({ sources: ['../api.ts'] }, 'tools/mock.json')
  const { stdout } = await runCli(['export', '--config', 'tools/mock.json'], { cwd })
  expect(JSON.parse(stdout).paths).toHaveProperty('/books')
})

test("`now: 'today'`, `cert` and `key` mean what the flags mean", async () => {
  const world = { resources: { books: { roles: { entered: 'createdAt' } } } }
  const { entered } = createMockServer(library, { now: 'today', world }).world.create('books', {})
  expect(Math.abs(Date.parse(entered) - Date.now())).toBeLessThan(60_000)

  const pair = selfSigned(['127.0.0.1'])
  const folder = tempFolder({ 'c.pem': pair.cert, 'k.pem': pair.key })
  const server = await startMockServer(library, {
    cert: join(folder, 'c.pem'),
    key: join(folder, 'k.pem'),
  })
  onTestFinished(server.close)
  expect(server.certificate).toBe(pair.cert)
})
