import { chmodSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { createMockServer } from 'mockdash'
import { expect, onTestFinished, test, vi } from 'vitest'
import { serveCli } from '../support/cli.js'
import { tempFolder } from '../support/files.js'
import { shop, startShop } from './shop.js'

test.each(['/__mockdash', '/__mockdash/'])(
  '%s is a page with a strict policy, whose files are served',
  async (path) => {
    const { server } = await startShop()
    const page = await fetch(server.url + path)
    expect(page.headers.get('content-security-policy')).toMatch(
      /^default-src 'none'(?!.*unsafe).*frame-ancestors 'none'/,
    )
    const files = [...(await page.text()).matchAll(/(?:href|src)="(.+?)"/g)].map(
      ([, file = '']) => new URL(file, page.url),
    )
    const types = await Promise.all(
      files.map(async (file) => (await fetch(file)).headers.get('content-type')?.split(';')[0]),
    )
    expect(types).toEqual(['image/svg+xml', 'text/css', 'text/javascript'])
  },
)

test('no other file is served', async () => {
  const { control } = await startShop()
  for (const name of ['..%2Fcli.js', 'LICENSES.txt', 'constructor'])
    expect((await control(`GET /assets/${name}`)).status).toBe(404)
})

test('a server without Node says where the dashboard is to be had', async () => {
  expect(await (await createMockServer(shop).fetch('/__mockdash')).text()).toContain(
    'startMockServer',
  )
})

function useAsBrowser(path: string) {
  vi.stubEnv('BROWSER', path)
  onTestFinished(() => void vi.unstubAllEnvs())
}

test.skipIf(process.platform === 'win32')(
  "--open hands the banner's link to the browser",
  async () => {
    const folder = tempFolder({ browser: '#!/bin/sh\nprintf %s "$1" > "$0.url"\n' })
    chmodSync(join(folder, 'browser'), 0o755)
    useAsBrowser(join(folder, 'browser'))
    const { url, output } = await serveCli(['--open'])
    await expect
      .poll(() => readFileSync(join(folder, 'browser.url'), 'utf8'), { timeout: 10_000 })
      .toBe(`${url}/__mockdash`)
    expect(output()).toContain(`Dashboard  ${url}/__mockdash\n`)
  },
)

test('where no browser opens, the server says so and goes on', async () => {
  useAsBrowser(join(tempFolder(), 'missing'))
  const { url, waitFor } = await serveCli(['--open'])
  await waitFor('could not open a browser')
  expect((await fetch(`${url}/__mockdash/assets/dashboard.js`)).status).toBe(200)
})
