import { defineApi, defineEndpoint } from 'mockdash'
import { expect, test } from 'vitest'
import * as z from 'zod'
import { expectAccessible, expectText, useDashboard } from './open-dashboard.js'

const openDashboard = useDashboard()

test('an endpoint is found and opened by keyboard, and Back returns', async () => {
  const { page } = await openDashboard('')
  await expectText(page.locator('.overview strong')).toBe('pets')
  await expectAccessible(page)
  await page.keyboard.press('/')
  await page.keyboard.type('read pet')
  await expect.poll(() => page.locator('.row').count()).toBe(1)
  for (const key of ['ArrowDown', 'ArrowDown', 'Enter']) await page.keyboard.press(key)
  await expectText(page.locator('.access')).toBe(
    'API key in the header X-Shop, or API key in the query pass',
  )
  expect(page.url()).toContain('#/endpoints/getPet?q=read+pet')
  await page.goBack()
  await expectText(page.locator('.overview h2')).toBe('Shop')
})

test('a schema that holds itself opens level by level', async () => {
  const { page, press } = await openDashboard('endpoints/getPet')
  await press('category')
  for (const depth of [0, 1, 2])
    await page.getByRole('button', { name: 'parent' }).nth(depth).click()
  await expect.poll(() => page.getByRole('button', { name: 'parent' }).count()).toBe(4)
})

test('a request is sent, refused at its field, and copied', async () => {
  const { page, press } = await openDashboard('endpoints/getPet')
  const response = page.getByRole('region', { name: 'Response' })
  await page.getByLabel('id', { exact: true }).fill('seven')
  await press('Send')
  await expectText(response.getByRole('alert')).toContain('param.id')
  await page.getByLabel('id', { exact: true }).fill('7')
  await page.getByLabel('full').selectOption('true')
  await press('Send')
  await expectText(response).toMatch(/200 OK.*"name"/s)
  await expectAccessible(page)
  const copied = () => page.evaluate<string>('navigator.clipboard.readText()')
  await press(/^curl/)
  await expect.poll(copied).toMatch(/^curl 'http:\/\/127.0.0.1:\d+\/v1\/pets\/7\?full=true'$/)
  await press(/^Client call/)
  await expect
    .poll(copied)
    .toBe(
      'const { data, error } = await client.call.getPet({ param: { id: 7 }, query: { full: true } })',
    )
})

test.each([
  ['getPet', 'Send', /"name"/],
  ['addPet', 'Send', /"name"/],
  ['upload', 'Send', /200 OK.*Download/s],
  ['wallet.getBalance', 'Send', /"result"/],
  ['desk.ask', 'Send', /"Immediate"/],
  ['desk.watch', 'Connect', /"Stream"/],
  ['prices', 'Connect', /tick.*"price"/s],
  ['rows', 'Connect', /"text"/],
  ['chat', 'Connect', /"said"/],
])('the prefilled request of %s succeeds, with auth on', async (name, button, answer) => {
  const { page, press, server } = await openDashboard(`endpoints/${name}`, {
    auth: true,
    streamInterval: 50,
  })
  await press(button)
  await expectText(page.getByRole('region', { name: 'Response' })).toMatch(answer)
  expect(server.calls(name).map(({ status }) => status < 300)).toEqual([true])
  await expect.poll(() => page.context().cookies()).toEqual([])
})

test('a message goes out on a socket, and Stop closes it', async () => {
  const { page, press, server } = await openDashboard('endpoints/chat')
  await press('Connect')
  await page.getByLabel('Message data').fill('{"text":"hello"}')
  await press('Send message')
  await expectText(page.getByRole('list', { name: 'Messages' })).toContain(
    '{"event":"say","data":{"text":"hello"}}',
  )
  await expectAccessible(page)
  const listeners = () => server.emit('chat', { event: 'said', data: { text: 'bye' } })
  expect(listeners()).toBe(1)
  await press('Stop')
  await expect.poll(listeners).toBe(0)
})

test('markup in a document or a request stays text', async () => {
  const markup = '<img src="/pixel"><h6>big</h6>'
  const api = {
    info: defineApi({ title: markup }),
    odd: defineEndpoint({
      method: 'GET',
      path: '/odd',
      summary: markup,
      description: `${markup}\n\n[script](javascript:void(0)) ![picture](/pixel)`,
      response: z.object({ [markup]: z.literal(markup) }),
    }),
  }
  const { page, press, visit } = await openDashboard('endpoints/odd', {}, api)
  const madeOfMarkup = page.locator('main img, h6, a[href^=javascript]')
  await press('Send')
  await expectText(page.getByRole('region', { name: 'Response' })).toContain('<h6>big</h6>')
  await expectText(page.locator('.reference > .prose')).toContain(markup)
  expect(await madeOfMarkup.count()).toBe(0)
  await visit('traffic/1')
  await expectText(page.getByRole('region', { name: 'Entry' })).toContain('<h6>big</h6>')
  expect(await madeOfMarkup.count()).toBe(0)
})
