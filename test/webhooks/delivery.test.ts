import { join } from 'node:path'
import { createMockServer, defineEndpoint, defineWebhook } from 'mockdash'
import { loadContract, type StartOptions } from 'mockdash/node'
import { describe, expect, test } from 'vitest'
import * as z from 'zod'
import { destinationFor } from '../../src/server/request/webhook-destination.js'
import { backEnd } from '../support/back-end.js'
import { tempFolder } from '../support/files.js'
import { serve } from '../support/server.js'
import { shop } from './shop.js'

const loadShop = () => loadContract(join(tempFolder({ 'shop.json': shop }), 'shop.json'))
const PATIENCE = { timeout: 20_000 }

async function receiver(handle?: Parameters<typeof backEnd>[0]) {
  const { url, received } = await backEnd(handle)
  /** The first so many requests, once they have come. */
  async function heard(count: number) {
    await expect.poll(() => received.length, PATIENCE).toBeGreaterThanOrEqual(count)
    return received.map(({ url: path, headers, body }) => ({
      path,
      headers,
      event: headers['x-mockdash-webhook'],
      json: JSON.parse(String(body)),
    }))
  }
  return { url, received, heard }
}

async function serveShop(options: StartOptions = {}) {
  const served = await serve(await loadShop(), options)
  const headers = { 'content-type': 'application/json' }
  const patch = (path: string, json: object) =>
    served.ask(path, { method: 'PATCH', headers, body: JSON.stringify(json) })
  async function deliveries(count: number) {
    const read = async () =>
      (await served.get('/__mockdash/journal')).body.filter(
        ({ kind }: { kind: string }) => kind === 'webhook',
      )
    await expect.poll(async () => (await read()).length, PATIENCE).toBeGreaterThanOrEqual(count)
    return read()
  }
  return { ...served, patch, deliveries }
}

describe('a webhook', () => {
  test('tells of each matching write, in order, with the record', async () => {
    const { url, heard } = await receiver()
    const { post, patch, ask, deliveries } = await serveShop({ webhook: `${url}/hooks` })
    const { body: order } = await post('/orders', { note: 'Ring twice' })
    await patch(`/orders/${order.id}`, { status: 'paid' })
    await patch(`/orders/${order.id}`, { note: 'Knock' })
    await ask(`/orders/${order.id}`, { method: 'DELETE' })

    const all = await heard(4)
    const events = ['order.created', 'order.paid', 'statusChanged', 'changes']
    expect(all.map(({ event }) => event).filter((it) => it !== 'statusChanged')).toEqual(
      events.toSpliced(2, 1),
    )
    const [created, paid, , deleted] = events.map((name) => all.find(({ event }) => event === name))
    expect(created).toMatchObject({ path: '/hooks', json: order })
    expect(paid?.json).toMatchObject({
      type: 'order.paid',
      data: { object: { ...order, status: 'paid' } },
    })
    expect(paid?.headers['x-signature']).toBeTruthy()
    expect(deleted?.json).toMatchObject({ event: 'order.deleted', order: { note: 'Knock' } })
    expect((await deliveries(1))[0]).toMatchObject({
      name: 'orderCreated',
      status: 200,
      inputs: { json: order },
    })
  })

  test("tells of a test's writes too", async () => {
    const { url, heard } = await receiver()
    const { server } = await serveShop({ webhook: url })
    server.world.create('orders', { note: 'By hand' })
    expect((await heard(1))[0]?.json.note).toBe('By hand')
  })

  test('holds up no answer where its receiver hangs, and is given up', async () => {
    const { url, heard } = await receiver(() => undefined)
    const { post, get, deliveries } = await serveShop({ webhook: url })
    const { body: order } = await post('/orders', {})
    await heard(1)
    expect((await get(`/orders/${order.id}`)).status).toBe(200)
    const [delivery] = await deliveries(1)
    expect(delivery).toMatchObject({
      status: 0,
      reason: 'The receiver gave no answer within 5 seconds',
    })
  }, 30_000)

  test('follows no redirect', async () => {
    const elsewhere = await receiver()
    const { url } = await receiver(
      (_, response) => void response.writeHead(307, { location: elsewhere.url }).end(),
    )
    const { post, deliveries } = await serveShop({ webhook: url })
    await post('/orders', {})
    expect((await deliveries(1))[0].reason).toBe('The receiver answered 307')
    expect(elsewhere.received).toEqual([])
  })

  test('is sent by hand, or says that it has no receiver', async () => {
    const { url, heard } = await receiver()
    const { post } = await serveShop()
    const refused = await post('/__mockdash/webhooks/orderPaid', {})
    expect(refused.status).toBe(409)
    expect(refused.text).toContain('--webhook')
    const { body } = await post('/__mockdash/webhooks/order.paid', { url })
    expect(body).toEqual([{ url: `${url}/`, status: 200 }])
    expect((await heard(1))[0]?.json.data.object.status).toBe('paid')
  })

  test('needs a URL in its option', () => {
    expect(() => createMockServer({}, { webhook: 'localhost:3000' })).toThrow('must be an http://')
  })
})

describe('a callback', () => {
  test("tells of its call's own record, at the URL that the call and its answer give", async () => {
    const { url, heard } = await receiver()
    const { post, patch } = await serveShop()
    const { body: order } = await post('/orders', { callbackUrl: url })
    const { body: other } = await post('/orders', {})
    await patch(`/orders/${other.id}`, { status: 'cancelled' })
    await patch(`/orders/${order.id}`, { status: 'paid' })
    expect(await heard(1)).toMatchObject([
      { path: `/${order.id}`, json: { orderId: order.id, status: 'paid' } },
    ])
  })

  test('lasts through a restart, and until its subscription is deleted', async () => {
    const state = join(tempFolder(), 'state.json')
    const { url, heard } = await receiver()
    const first = await serveShop({ state })
    const { body: subscription } = await first.post('/subscriptions', { target: url })
    await first.server.close()

    const { post, ask } = await serveShop({ state })
    await post('/orders', { note: 'Heard' })
    await ask(`/subscriptions/${subscription.id}`, { method: 'DELETE' })
    await post('/orders', { note: 'Not heard' })
    await post('/subscriptions', { target: url })
    await post('/orders', { note: 'Heard again' })
    expect((await heard(2)).map(({ json }) => json.note)).toEqual(['Heard', 'Heard again'])
  })

  test('that is about no record follows its call once', async () => {
    const { url, heard } = await receiver()
    const { ask } = await serveShop()
    await ask(`/ping?replyTo=${url}/pong`, { method: 'POST' })
    expect(await heard(1)).toMatchObject([
      { path: '/pong', json: { greeting: expect.any(String) } },
    ])
  })

  test('is logged and not called where its URL is not plainly on loopback', async () => {
    const { url, received } = await receiver()
    const { post, deliveries } = await serveShop()
    // This spelling would reach the test's own receiver, if it were called.
    await post('/subscriptions', { target: url.replace('127.0.0.1', '[::ffff:127.0.0.1]') })
    await post('/orders', {})
    const [delivery] = await deliveries(1)
    expect(delivery).toMatchObject({ status: 0, source: 'refused' })
    expect(delivery.reason).toContain('was not called')
    expect(received).toEqual([])
  })

  test('goes to the option in place of such a URL', () => {
    const named = 'http://localhost:3000/hooks'
    expect(destinationFor('https://example.com/hooks', named)?.url).toBe(named)
    expect(destinationFor('http://localhost.example.com/', undefined)?.refusal).toBeDefined()
    expect(destinationFor('http://[::1]:3000/', named)).toEqual({ url: 'http://[::1]:3000/' })
  })

  test('to the mock itself sends no more, and cannot use the control API', async () => {
    const { server, post, deliveries } = await serveShop()
    await post('/subscriptions', { target: `${server.url}/orders` })
    await post('/subscriptions', { target: `${server.url}/__mockdash/reset` })
    await post('/orders', {})
    const statuses = (await deliveries(2)).map(({ status }: { status: number }) => status)
    expect(statuses.sort()).toEqual([200, 403])
    expect(server.calls('POST /orders')).toHaveLength(2)
  })
})

describe('the model', () => {
  test('says when each is sent', async () => {
    const { get } = await serveShop()
    const summaryOf = async (name: string) =>
      (await get(`/__mockdash/webhooks/${name}`)).body.summary
    expect(await summaryOf('orderPaid')).toBe('Is sent when status of one of orders becomes "paid"')
    expect(await summaryOf('onNewOrder')).toBe('Is sent when one of orders is created')
    expect(await summaryOf('pong')).toBe('Is sent once after each POST /ping')
    expect(await summaryOf('orderInspected')).toBe('Is sent only from the dashboard')
  })

  test('can be corrected', async () => {
    const { url, heard } = await receiver()
    const webhooks = {
      'order.inspected': { on: 'updated', when: 'note' },
      orderCreated: false,
    } as const
    const { post, patch } = await serveShop({ webhook: url, world: { webhooks } })
    const { body: order } = await post('/orders', {})
    await patch(`/orders/${order.id}`, { note: 'Looked at' })
    expect(await heard(1)).toMatchObject([
      { event: 'order.inspected', json: { note: 'Looked at' } },
    ])
  })

  test('refuses a correction that names no value', async () => {
    const api = await loadShop()
    const world = { webhooks: { orderPaid: { when: { status: 'payd' } } } }
    expect(() => createMockServer(api, { world })).toThrow(
      'world.webhooks.orderPaid.when.status: "payd" is no value of status. Did you mean "paid"?',
    )
  })
})

test('an event that names a moment is sent when that is set, and not when it is cleared', async () => {
  const Note = z.object({ id: z.int(), text: z.string(), readAt: z.iso.datetime().nullable() })
  const { url, heard } = await receiver()
  const api = {
    note: defineEndpoint({ method: 'GET', path: '/notes/:id', response: Note }),
    noteRead: defineWebhook({ input: { json: z.object({ sticky_note: Note.extend({}) }) } }),
  }
  const { server } = await serve(api, { webhook: url })
  const moments = ['2026-02-01T00:00:00Z', '2026-03-01T00:00:00Z']
  for (const readAt of [moments[0], null, moments[1]]) server.world.update('notes', 1, { readAt })
  expect((await heard(2)).map(({ json }) => json.sticky_note.readAt)).toEqual(moments)
})

test('an event may use another word for a status, and tell what it was before', async () => {
  const Chore = z.object({ id: z.int(), state: z.enum(['open', 'held', 'done']) })
  const json = z.object({ choreId: z.int(), oldState: z.string(), newState: z.string() })
  const api = {
    chore: defineEndpoint({ method: 'GET', path: '/chores/:id', response: Chore }),
    completed: defineWebhook({ event: 'chore.completed', input: { json } }),
  }
  const { url, heard } = await receiver()
  const { server } = await serve(api, { webhook: url })
  server.world.replace('chores', [{ id: 1, state: 'held' }])
  server.world.update('chores', 1, { state: 'done' })
  const [request] = await heard(1)
  expect(request?.json).toEqual({ choreId: 1, oldState: 'held', newState: 'done' })
})
