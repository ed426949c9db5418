import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { createApiClient, createMockServer, defineEndpoint, defineWebhook } from 'mockdash'
import { generate, loadContract } from 'mockdash/node'
import { expect, test } from 'vitest'
import * as z from 'zod'
import { runCli } from '../support/cli.js'
import { roundTrip } from '../support/export.js'
import { linkPackages, tempFolder } from '../support/files.js'
import { shop } from './shop.js'

const Order = z.object({ id: z.int() })
const order = defineEndpoint({ method: 'POST', path: '/shops/:id/orders', response: Order })
const url = '{$request.query.to}'

test.each([[order], ['order'], ['POST /shops/{shop}/orders']])(
  'an export keeps a webhook and a callback, however its endpoint is named (%#)',
  async (callbackOf) => {
    const { document, api } = await roundTrip({
      order,
      paid: defineWebhook({ event: 'order.paid', input: { json: Order } }),
      done: defineWebhook({ method: 'PUT', callbackOf, url, input: { json: Order } }),
    })
    expect(document.webhooks['order.paid'].post.operationId).toBe('paid')
    expect(document.paths['/shops/{id}/orders'].post.callbacks.done[url].put.operationId).toBe(
      'done',
    )
    expect(api.done).toMatchObject({ kind: 'webhook', callbackOf: 'POST /shops/:id/orders', url })
    expect(api.paid.input.json.safeParse({ id: 'seven' }).success).toBe(false)
  },
)

test('a generated contract has the same webhooks as its document', async () => {
  const folder = tempFolder({ 'shop.json': shop })
  linkPackages(folder, [])
  const [source, out] = [join(folder, 'shop.json'), join(folder, 'api.ts')]
  const { counts } = await generate(source, { out, names: 'path', prefix: ['/subscriptions'] })
  expect(counts.webhooks).toBe(7)
  expect(readFileSync(out, 'utf8')).toContain('export const orderPaid = defineWebhook({')
  const before = (await roundTrip(await loadContract(source))).document
  const after = (await roundTrip(await loadContract(out))).document
  expect(after.webhooks).toEqual(before.webhooks)
  expect(after.paths['/subscriptions'].post.callbacks).toEqual(
    before.paths['/subscriptions'].post.callbacks,
  )
})

test('a part of a document keeps the callbacks of its endpoints', async () => {
  const source = join(tempFolder({ 'shop.json': shop }), 'shop.json')
  const { files, counts } = await generate(source, { include: ['orders'] })
  expect(counts.webhooks).toBe(1)
  expect(files[0]?.code).toContain("callbackOf: 'POST /orders'")
})

test('explain lists them', async () => {
  const { stdout } = await runCli(['explain', 'shop.json'], {
    cwd: tempFolder({ 'shop.json': shop }),
  })
  expect(stdout).toMatch(
    /orderPaid .*\n +sent +when status of one of orders becomes "paid"\n +carries +the record, as data.object/,
  )
})

test('a client has no method for one', () => {
  const apiSchema = { order, paid: defineWebhook({ input: { json: Order } }) }
  expect(createApiClient({ apiSchema, baseURL: '' })).not.toHaveProperty('paid')
})

test('a callback needs its URL, and an endpoint that exists', () => {
  expect(() => defineWebhook({ callbackOf: order })).toThrow('a callback needs both')
  expect(() =>
    createMockServer({ order, done: defineWebhook({ callbackOf: 'ordr', url }) }),
  ).toThrow('Webhook done: callbackOf "ordr" is no endpoint here.')
})
