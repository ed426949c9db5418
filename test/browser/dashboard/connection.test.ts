import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { Hono } from 'hono'
import { createMockServer } from 'mockdash'
import { toNodeHandlers } from 'mockdash/node'
import { expect, onTestFinished, test } from 'vitest'
import { shop } from '../../control/shop.js'
import { useBrowser } from '../../support/browser.js'
import { serveCli } from '../../support/cli.js'
import { tempFolder, writeFiles } from '../../support/files.js'
import { serve } from '../../support/server.js'
import { expectAccessible, expectText } from './open-dashboard.js'

const openPage = useBrowser()

const documentWith = (path: string) => ({
  openapi: '3.1.0',
  info: { title: 'Tiny', version: '1' },
  paths: { [path]: { get: { responses: { 204: { description: 'Done' } } } } },
})

test('it shows a failed reload, and the next good one', async () => {
  const cwd = tempFolder({ 'api.json': documentWith('/first') })
  const { url } = await serveCli(['api.json'], { cwd })
  const page = await openPage(`${url}/__mockdash/`)
  await expectText(page.locator('.row')).toContain('/first')
  writeFiles(cwd, { 'api.json': '{ "openapi": ' })
  await expectText(page.getByRole('alert')).toMatch(/The reload failed.*api\.json/s)
  await expectAccessible(page)
  writeFiles(cwd, { 'api.json': documentWith('/second') })
  await expectText(page.locator('.row')).toContain('/second')
  expect(await page.getByRole('alert').count()).toBe(0)
})

test('it says when the server is gone, and follows the next one on its port', async () => {
  const { server, get } = await serve(shop)
  await get('/pets/1')
  const page = await openPage(`${server.url}/__mockdash#/traffic`)
  await expectText(page.locator('a.entry')).toContain('/pets/1')
  await server.close()
  await expectText(page.getByRole('alert')).toContain('Disconnected')
  await (await serve(shop, { port: server.port })).server.fetch('/pets/2')
  await expectText(page.locator('a.entry')).toContain('/pets/2')
  await expectText(page.locator('.connection')).toBe('Live')
})

test("off loopback, the banner's link signs the browser in", async () => {
  const cli = await serveCli(['api.json', '--host', '0.0.0.0'], {
    cwd: tempFolder({ 'api.json': documentWith('/first') }),
  })
  const link = /Dashboard +(\S+\?token=\w+)/.exec(cli.output())?.[1] as string
  const page = await openPage(link.replace('localhost', '127.0.0.1'))
  await expectText(page.locator('.row')).toContain('/first')
  expect(page.url()).toMatch(/\/__mockdash$/)
  expect(await page.context().cookies()).toMatchObject([{ path: '/__mockdash', httpOnly: true }])
})

test('it works below the path at which another app mounts the server', async () => {
  const app = new Hono().route('/mock', createMockServer(shop).app)
  const host = createServer(toNodeHandlers({ app }).request).listen(0, '127.0.0.1')
  onTestFinished(() => host.close().closeAllConnections())
  await once(host, 'listening')
  const page = await openPage(
    `http://127.0.0.1:${(host.address() as AddressInfo).port}/mock/__mockdash#/endpoints/listPets`,
  )
  await page.getByRole('button', { name: 'Send' }).click()
  await expectText(page.getByRole('region', { name: 'Response' })).toContain('200 OK')
})

test('the chosen theme outlasts a reload', async () => {
  const { server } = await serve(shop)
  const page = await openPage(`${server.url}/__mockdash`, { colorScheme: 'light' })
  await page.getByLabel('Switch between light and dark').click()
  await page.reload()
  await expect.poll(() => page.evaluate('getComputedStyle(document.body).colorScheme')).toBe('dark')
})
