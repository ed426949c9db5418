import { readdirSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { defineEndpoint } from 'mockdash'
import { mockdash } from 'mockdash/vite'
import { createLogger, createServer, type InlineConfig, preview } from 'vite'
import { expect, onTestFinished, test } from 'vitest'
import * as z from 'zod'
import { backEnd, rawGet } from '../support/back-end.js'
import { inProject, tempFolder, writeFiles } from '../support/files.js'
import { openSocket } from '../support/server.js'

const contract = (answer: string) => `
  import { defineEndpoint, defineService } from 'mockdash'
  import * as z from 'zod'
  export const getRepo = defineEndpoint({ method: 'GET', path: '/:owner/:repo', response: z.literal('${answer}'), contentType: 'text/plain' })
  export const rpc = defineService({ path: '/', protocol: 'jsonrpc', endpoints: { ping: defineEndpoint({ response: z.literal('pong') }) } })`

const FILES = {
  'index.html': '<title>App</title>',
  'src/main.ts': 'export const answer: number = 42',
  'public/images/logo.svg': '<svg/>',
  'specs/api.ts': contract('one'),
}

async function startVite(plugin = mockdash(), server: InlineConfig['server'] = {}) {
  const root = tempFolder(FILES)
  const logged: string[] = []
  const log = (message: string) => void logged.push(message)
  const customLogger = { ...createLogger(), info: log, warn: log, error: log }
  const vite = await createServer({
    root,
    customLogger,
    configFile: false,
    plugins: [plugin],
    server: { host: '127.0.0.1', port: 0, ...server },
  })
  onTestFinished(() => vite.close())
  await vite.listen()
  const url = () => new URL(vite.resolvedUrls?.local[0] as string).origin
  const text = async (path: string, headers = {}) =>
    String((await rawGet(url(), path, headers)).body)
  return { root, vite, url, text, log: () => logged.join('\n') }
}

test("the contract's routes and the control API are the mock's, and the app's files and pages Vite's", async () => {
  const { text, vite, log, url } = await startVite()
  expect(await text('/ann/shop')).toBe('one')
  expect(await text('/__mockdash/ping')).toContain('mockdash')
  expect(await text('/ann/shop', { accept: 'text/html' })).toContain('<title>App')
  expect(await text('/src/main.ts')).toContain('answer = 42')
  expect(await text('/images/logo.svg')).toBe('<svg/>')
  expect(await text('/@vite/client')).toContain('vite-hmr')
  vite.printUrls()
  expect(log()).toContain(`${url()}/__mockdash`)
})

test("a service at the root and Vite's socket both work, and a change reloads the mock and the page", async () => {
  const { root, url, text, log } = await startVite()
  const [hot, rpc] = [await openSocket(url(), ['vite-hmr']), await openSocket(url())]
  expect(await hot.next()).toEqual({ type: 'connected' })
  expect((await rpc.exchange({ jsonrpc: '2.0', id: 1, method: 'ping' })).result).toBe('pong')
  writeFiles(root, { 'specs/api.ts': contract('two') })
  expect(await hot.next()).toMatchObject({ type: 'full-reload' })
  expect(await text('/ann/shop')).toBe('two')
  writeFiles(root, { 'specs/api.ts': 'export const =' })
  await expect.poll(log, { timeout: 10_000 }).toContain('Still serving')
  expect(await text('/ann/shop')).toBe('two')
})

test("below its base, every path is the mock's or its proxy's, but for those that Vite proxies", async () => {
  const [real, other] = [await backEnd(() => 'real'), await backEnd(() => 'other')]
  const { text } = await startVite(mockdash('specs', { base: '/api', proxy: real.url }), {
    proxy: { '/api/old': other.url },
  })
  expect(await text('/api/ann/shop', { accept: 'text/html,*/*' })).toBe('one')
  expect([await text('/api/unknown'), await text('/api/old')]).toEqual(['"real"', '"other"'])
  expect(await text('/ann/shop', { accept: '*/*' })).toContain('<title>App')
})

test('the control API is guarded as on a port of its own', async () => {
  const { url } = await startVite(mockdash(), { allowedHosts: ['tunnel.example'] })
  expect(
    (await rawGet(url(), '/__mockdash/journal', { origin: 'http://localhost:1' })).status,
  ).toBe(403)
  expect((await rawGet(url(), '/__mockdash/journal', { host: 'tunnel.example' })).status).toBe(401)
  expect((await rawGet(url(), '/ann/shop', { host: 'tunnel.example' })).status).toBe(200)
})

test('the log names a user to sign in as', async () => {
  const { vite, log } = await startVite(mockdash(inProject('specs')))
  vite.printUrls()
  expect(log()).toMatch(/Sign in: as \S+@example\.com, with any password/)
})

test('a restart closes the old mock, and starts a new one', async () => {
  const record = join(tempFolder(), 'a.har')
  const { vite, text } = await startVite(
    mockdash('specs', { proxy: (await backEnd()).url, record }),
  )
  // A running recorder holds the recording's lock, so a second one could not start beside it.
  const files = () => readdirSync(dirname(record))
  const whileRunning = files()
  await vite.restart()
  await vite.restart()
  expect(await text('/ann/shop')).toBe('one')
  expect(files()).toEqual(whileRunning)
  await vite.close()
  expect(files()).toEqual(['a.har'])
})

test('vite preview has the mock too', async () => {
  const root = tempFolder({ ...FILES, 'dist/index.html': 'Built', 'dist/assets/app.js': 'built()' })
  const server = await preview({
    root,
    configFile: false,
    plugins: [mockdash()],
    preview: { host: '127.0.0.1', port: 0 },
  })
  onTestFinished(() => server.close())
  const text = async (path: string) => (await fetch(server.resolvedUrls?.local[0] + path)).text()
  expect([await text('ann/shop'), await text('assets/app.js')]).toEqual(['one', 'built()'])
})

test('a missing source stops Vite with its path', async () => {
  await expect(startVite(mockdash('none.yaml'))).rejects.toThrow('none.yaml: no such file')
})

test("pictures load from Vite's origin", async () => {
  const User = z.object({ id: z.int(), avatarUrl: z.url() })
  const api = { getUser: defineEndpoint({ method: 'GET', path: '/users/:id', response: User }) }
  const { text, url } = await startVite(mockdash(api, { base: '/api' }))
  const { avatarUrl } = JSON.parse(await text('/api/users/1'))
  expect(new URL(avatarUrl).origin).toBe(url())
  expect(await text(new URL(avatarUrl).pathname)).toMatch(/^<svg /)
})
