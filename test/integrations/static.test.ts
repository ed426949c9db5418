import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { defineApi, defineEndpoint } from 'mockdash'
import { expect, test } from 'vitest'
import * as z from 'zod'
import { rawGet } from '../support/back-end.js'
import { tempFolder } from '../support/files.js'
import { getPet } from '../support/pets.js'
import { serve } from '../support/server.js'

const download = defineEndpoint({
  method: 'GET',
  path: '/invoice',
  response: z.file(),
  contentType: 'application/pdf',
})
const api = { getPet, download, shop: defineApi({ basePath: '/v1' }) }
const VISIT = { accept: 'text/html,application/xhtml+xml,*/*;q=0.8' }

async function serveApp(base?: string) {
  const folder = tempFolder({
    'dist/index.html': 'App',
    'dist/assets/ü b.js': 'run()',
    'dist/about/index.html': 'About',
    'dist/.env': 'private',
    'dist-other/a.txt': 'private',
    'secret.txt': 'private',
  })
  symlinkSync(join(folder, 'secret.txt'), join(folder, 'dist/link.txt'))
  const served = await serve(api, { static: join(folder, 'dist'), base })
  const visit = (path: string) => rawGet(served.server.url, path, VISIT)
  return { ...served, visit }
}

test.each(['', '/shop'])(
  'under the base "%s", visits get the app and calls the API',
  async (base) => {
    const { get, visit, server } = await serveApp(base)
    const asset = await get(`${base}/assets/ü b.js`)
    expect([asset.text, asset.headers.get('content-type')]).toEqual([
      'run()',
      expect.stringContaining('javascript'),
    ])
    expect((await get(`${base}/`)).text).toBe('App')
    for (const page of ['/deep/link', '/pets/7', '/users/ann.lee'])
      expect(String((await visit(base + page)).body)).toBe('App')
    expect(String((await visit(`${base}/about`)).body)).toBe('About')
    expect(server.calls()).toEqual([])
    expect((await get(`${base}/pets/7`)).body).toHaveProperty('name')
    expect((await visit(`${base}/v1/pets/7`)).headers['content-type']).toBe('application/json')
    expect((await visit(`${base}/invoice`)).headers['content-type']).toBe('application/pdf')
    expect((await get(`${base}/assets/gone.js`)).status).toBe(404)
  },
)

test('the base gets its slash, and nothing is served beside it', async () => {
  const { visit } = await serveApp('/shop')
  expect((await visit('/shop?a=1')).headers.location).toBe('/shop/?a=1')
  expect((await visit('/index.html')).status).toBe(404)
})

test('nothing outside the folder is served, and nothing hidden', async () => {
  const { server } = await serveApp()
  const paths = [
    '/../secret.txt',
    '/..%2fsecret.txt',
    '/%2e%2e%2fdist-other/a.txt',
    '/..%5csecret.txt',
    '/link.txt',
    '/.env',
    '/%2eenv',
    '/%00',
    '/%',
  ]
  for (const path of paths)
    expect([path, (await rawGet(server.url, path)).status]).toEqual([path, 404])
})

test('a missing folder is an error', async () => {
  await expect(serve(api, { static: join(tempFolder(), 'dist') })).rejects.toThrow(
    'Build the app first',
  )
})
