import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'
import { startMockServer } from 'mockdash/node'
import { expect, onTestFinished, test } from 'vitest'
import { useBrowser } from '../support/browser.js'
import { plainServer } from '../support/plain-server.js'
import * as api from './client-api.js'

const openPage = useBrowser()

// The built package, bundled as an app would bundle it.
const { outputFiles } = await build({
  stdin: {
    contents: `import { createApiClient, createMockServer } from 'mockdash'
      import * as api from './client-api.ts'
      Object.assign(window, { api, createApiClient, createMockServer })`,
    resolveDir: fileURLToPath(new URL('.', import.meta.url)),
  },
  bundle: true,
  format: 'esm',
  write: false,
})

async function openApp() {
  const url = await plainServer({
    request({ url }, response) {
      if (url === '/app.js')
        response.setHeader('content-type', 'text/javascript').end(outputFiles[0].text)
      else
        response
          .setHeader('content-type', 'text/html')
          .end('<script type="module" src="/app.js"></script>')
    },
  })
  return openPage(url)
}

/** A page with a `client` for a mock server on another origin. */
async function openWithServer() {
  const server = await startMockServer(api, { port: 0, streamInterval: 10 })
  onTestFinished(() => server.close())
  const page = await openApp()
  await page.evaluate((baseURL) => {
    window.client = createApiClient({ apiSchema: window.api, baseURL })
  }, server.url)
  return { server, page }
}

async function readTwoTicks() {
  const ticks = []
  for await (const { data } of client.call.prices()) if (ticks.push(data) === 2) break
  return ticks
}

const twoNumbers = [expect.any(Number), expect.any(Number)]

test('server-sent events arrive, and leaving the loop disconnects', async () => {
  const { server, page } = await openWithServer()
  expect(await page.evaluate(readTwoTicks)).toEqual(twoNumbers)
  await expect.poll(() => server.emit(api.prices, { event: 'tick', data: 1 })).toBe(0)
})

test("the browser's own EventSource reads them too", async () => {
  const { server, page } = await openWithServer()
  const read = (url) =>
    new Promise((resolve) =>
      new EventSource(url).addEventListener('tick', ({ data }) => resolve(JSON.parse(data))),
    )
  expect(await page.evaluate(read, `${server.url}/prices`)).toBeTypeOf('number')
})

test('a WebSocket carries events both ways', async () => {
  const { server, page } = await openWithServer()
  server.mock(api.chat, ({ on, send }) => on('say', (text) => send('said', `${text}!`)))
  const said = await page.evaluate(() => {
    const socket = client.call.chat()
    socket.send('say', 'héllo')
    return new Promise((resolve) => socket.on('said', resolve))
  })
  expect(said).toBe('héllo!')
})

test('a handshake fits in subprotocols', async () => {
  const { server, page } = await openWithServer()
  await page.evaluate(() => client.call.wallet.Login.handshake({ user: 'a (b), é' }))
  expect(server.calls('wallet.Login')[0].inputs.params).toEqual({ user: 'a (b), é' })
})

test('a mock server in the page answers with no network', async () => {
  const page = await openApp()
  await page.context().setOffline(true)
  const pet = await page.evaluate(() => {
    const server = createMockServer(window.api, { streamInterval: 10 })
    window.client = createApiClient({ apiSchema: window.api, fetch: server.fetch })
    return client.call.getPet.orThrow({ param: { id: 7 } })
  })
  expect(pet).toEqual({ id: expect.any(Number), name: expect.any(String) })
  expect(await page.evaluate(readTwoTicks)).toEqual(twoNumbers)
})
