import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { build, createServer } from 'vite'
import { expect, onTestFinished, test } from 'vitest'
import { useBrowser } from '../support/browser.js'
import { serveCli } from '../support/cli.js'
import { tempFolder } from '../support/files.js'

const root = fileURLToPath(new URL('todo-app', import.meta.url))
const open = useBrowser()
const patiently = { timeout: 20_000 }

async function devServer() {
  const server = await createServer({
    root,
    cacheDir: tempFolder(),
    logLevel: 'error',
    server: { host: '127.0.0.1', port: 0 },
  })
  onTestFinished(() => server.close())
  return (await server.listen()).resolvedUrls?.local[0] as string
}

async function listCreateAndDelete(url: string) {
  // The page has the path of an endpoint.
  const page = await open(`${url}tasks`)
  const tasks = page.getByRole('listitem')
  await tasks.first().waitFor()
  const count = await tasks.count()
  const add = async (title: string) => {
    await page.getByLabel('Title').fill(title)
    await page.getByRole('button', { name: 'Add' }).click()
  }
  await add('No')
  await page.getByText('Too short').waitFor()
  await add('Water the plants')
  await expect.poll(() => tasks.count(), patiently).toBe(count + 1)
  await page.reload()
  await tasks.filter({ hasText: 'Water the plants' }).getByRole('button').click()
  await expect.poll(() => tasks.count(), patiently).toBe(count)
  expect(await page.getByText('Water the plants').count()).toBe(0)
  await page.getByText(/Visitors: .+, .+, .+/).waitFor()
}

test('under Vite, the app lists, creates and deletes records and shows a live stream', async () => {
  await listCreateAndDelete(await devServer())
})

test('in StrictMode each subscription is open once, follows its input, and ends with its component', async () => {
  const url = await devServer()
  const control = async (path: string) => (await fetch(`${url}__mockdash/${path}`)).text()
  const openStreams = async () =>
    Number(/^mockdash_open_streams (\d+)/m.exec(await control('metrics'))?.[1])
  const page = await open(url)
  await page.getByText('Chat in general: open').waitFor()
  await page.getByText(/Online: \d+/).waitFor()
  await expect.poll(openStreams, patiently).toBe(3)
  await page.getByText('Next room').click()
  await page.getByText('Chat in random: open').waitFor()
  await page.getByText('Greet').click()
  await expect
    .poll(async () => JSON.parse(await control('journal')), patiently)
    .toContainEqual(expect.objectContaining({ kind: 'received', url: '/chat/random' }))
  await expect.poll(openStreams, patiently).toBe(3)
  await page.getByLabel('Live').uncheck()
  await expect.poll(openStreams, patiently).toBe(0)
})

test("the dashboard works on Vite's origin", async () => {
  const page = await open(`${await devServer()}__mockdash`)
  await expect.poll(() => page.innerText('body'), patiently).toContain('/activity')
})

test('the build holds nothing of the mock, and works under serve --static', async () => {
  const outDir = tempFolder()
  await build({ root, logLevel: 'error', build: { outDir, emptyOutDir: false } })
  const scripts = readdirSync(join(outDir, 'assets')).map((name) =>
    readFileSync(join(outDir, 'assets', name), 'utf8'),
  )
  expect(scripts.join()).toContain('/tasks/:id')
  expect(scripts.join()).not.toMatch(/__mockdash|faker|x-mockdash-scope/)
  const { url } = await serveCli(['contract.ts', '--static', outDir, '--stream-interval', '100'], {
    cwd: root,
  })
  await listCreateAndDelete(`${url}/`)
})
