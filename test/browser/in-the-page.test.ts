import { cpSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { build, preview } from 'vite'
import { expect, onTestFinished, test } from 'vitest'
import { useBrowser } from '../support/browser.js'
import { inProject, linkPackages, tempFolder } from '../support/files.js'

const open = useBrowser()

const API = `
import { defineEndpoint, defineStream } from 'mockdash'
import * as z from 'zod'

const User = z.object({ id: z.int(), email: z.email() })
const Pet = z.object({ id: z.int(), name: z.string().min(2) })
const auth = { type: 'http', scheme: 'bearer' }

export const logIn = defineEndpoint({
  method: 'POST',
  path: '/login',
  input: { json: z.object({ email: z.email(), password: z.string() }) },
  response: z.object({ token: z.string() }),
})
export const me = defineEndpoint({ method: 'GET', path: '/me', auth, response: User })
export const listPets = defineEndpoint({ method: 'GET', path: '/pets', response: z.array(Pet) })
export const addPet = defineEndpoint({
  method: 'POST',
  path: '/pets',
  input: { json: Pet.omit({ id: true }) },
  status: 201,
  response: Pet,
})
export const births = defineStream({ path: '/births', transport: 'sse', events: { born: Pet } })
`

const APP = `
const get = async (path, headers) => (await fetch('/api' + path, { headers })).json()
const post = (path, json) =>
  fetch('/api' + path, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(json),
  })

const { token } = await (await post('/login', { email: 'ada@example.com', password: 'x' })).json()
const me = await get('/me', { authorization: 'Bearer ' + token })
const added = await post('/pets', { name: 'Biscuit' })
const refused = await post('/pets', { name: 'x' })
const names = (await get('/pets')).map((pet) => pet.name)
const born = await new Promise((resolve) => {
  new EventSource('/api/births').addEventListener('born', ({ data }) => resolve(JSON.parse(data)))
})
const output = document.body.appendChild(document.createElement('output'))
output.textContent = JSON.stringify({ me, added: added.status, refused: refused.status, names, born })
`

/** The files that the manual's recipe shows, by their names. */
function recipeFiles() {
  const page = readFileSync(inProject('docs/vite.md'), 'utf8')
  const blocks = [...page.matchAll(/^```js\n\/\/ (src\/\S+)\n(.*?)^```$/gms)]
  return Object.fromEntries(blocks.map(([, name, code]) => [name, code]))
}

async function buildApp(env: string) {
  const root = tempFolder({
    ...recipeFiles(),
    '.env': env,
    'index.html': '<!doctype html><body><script type="module" src="/src/main.js"></script>',
    'src/api.js': API,
    'src/app.js': APP,
  })
  linkPackages(root, ['msw', 'zod'])
  const worker = inProject('node_modules/msw/lib/mockServiceWorker.js')
  cpSync(worker, join(root, 'public/mockServiceWorker.js'))
  await build({ root, logLevel: 'error' })
  return root
}

test('a built app signs in, writes, reads and hears events with only its files served', async () => {
  const root = await buildApp('VITE_MOCK=1')
  const server = await preview({ root, preview: { host: '127.0.0.1', port: 0 } })
  onTestFinished(() => server.close())
  const page = await open(server.resolvedUrls?.local[0] as string)

  expect(JSON.parse(await page.locator('output').innerText())).toMatchObject({
    me: { email: 'ada@example.com' },
    added: 201,
    refused: 400,
    names: expect.arrayContaining(['Biscuit']),
    born: { id: expect.any(Number) },
  })
})

test('a build without the variable holds nothing of the mock', async () => {
  const assets = join(await buildApp(''), 'dist/assets')
  const scripts = readdirSync(assets).map((name) => readFileSync(join(assets, name), 'utf8'))
  expect(scripts.join('')).toContain('Biscuit')
  expect(scripts.join('')).not.toMatch(/mockdash|mockServiceWorker/)
})
