import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { createMockServer } from 'mockdash'
import { expect, test } from 'vitest'
import * as z from 'zod'
import { tempFolder } from '../support/files.js'
import { bakery, crud, type Order, type Refund, type Review } from './bakery.js'
import { idsOf, open } from './open.js'

const id = z.int()

test('a deletion removes the records that require it, and those that require them', async () => {
  const { read, send } = await open(bakery)
  const orders: Order[] = await read('/orders')
  const refunds: Refund[] = await read('/refunds')
  const customerId = orders[0]?.customerId
  const kept = idsOf(orders.filter((order) => order.customerId !== customerId))

  await send('DELETE', `/customers/${customerId}`)
  expect(idsOf(await read('/orders'))).toEqual(kept)
  expect(await read('/refunds')).toEqual(refunds.filter(({ orderId }) => kept.includes(orderId)))
  const reviews: Review[] = await read('/products/25/reviews')
  expect(reviews.map((review) => review.customerId)).not.toContain(customerId)
  expect((await read('/products/25')).reviews).toBe(reviews.length)
})

test('a reference that may be null is cleared, with its copies', async () => {
  const { read, send } = await open(bakery)
  await send('PATCH', '/orders/1', { driverId: 20 })
  await send('DELETE', '/drivers/20')
  expect(await read('/orders/1')).toMatchObject({ driverId: null, driverName: null })
})

test('a line goes with its product, and an order with its last line', async () => {
  const { read, send, get } = await open(bakery)
  const lines = [1, 2].map((productId) => ({ productId, quantity: 1 }))
  await send('PATCH', '/orders/1', { lines })
  await send('DELETE', '/products/1')
  await send('PATCH', '/products/2', { price: 4 })
  expect(await read('/orders/1')).toMatchObject({ lines: [lines[1]], subtotal: 4 })
  const named = (await read('/orders')).flatMap((order: Order) => order.lines)
  expect(named).not.toContainEqual(expect.objectContaining({ productId: 1 }))
  await send('DELETE', '/products/2')
  expect((await get('/orders/1')).status).toBe(404)
})

test('a list loses the id, and an optional reference is left out', async () => {
  const Person = z.object({ id, name: z.string() })
  const Task = z.object({ id, personIds: z.array(id), personId: id.optional() })
  const api = { ...crud('person', '/people', Person), ...crud('task', '/tasks', Task) }
  const { read, send } = await open(api)
  await send('PATCH', '/tasks/1', { personIds: [3, 4], personId: 4 })
  await send('DELETE', '/people/4')
  expect(await read('/tasks/1')).toEqual({ id: 1, personIds: [3] })
})

test('a deletion does not come back round to its own resource', async () => {
  const { read, send } = await open({
    ...crud('user', '/users', z.object({ id, name: z.string(), teamId: id })),
    ...crud('team', '/teams', z.object({ id, title: z.string(), ownerId: id })),
  })
  const [{ ownerId }] = await read('/teams')
  await send('DELETE', `/users/${ownerId}`)
  expect(idsOf(await read('/teams'))).not.toContain(1)
  expect(await read('/users')).toHaveLength(24)
})

test('onDelete says what a deletion does', async () => {
  const references = {
    customerId: { resource: 'customers', onDelete: 'keep' },
    driverId: { resource: 'drivers', onDelete: 'remove' },
  } as const
  const { send, get } = await open(bakery, { world: { resources: { orders: { references } } } })
  await send('PATCH', '/orders/1', { customerId: 20, driverId: 20 })
  await send('DELETE', '/customers/20')
  expect((await get('/orders/1')).body.customerId).toBe(20)
  await send('DELETE', '/drivers/20')
  expect((await get('/orders/1')).status).toBe(404)
})

test('a required reference cannot be said to be cleared', () => {
  const references = { customerId: { resource: 'customers', onDelete: 'clear' } } as const
  const world = { resources: { orders: { references } } }
  expect(() => createMockServer(bakery, { world })).toThrow(/cannot be cleared/)
})

test('an older state file is served as it is: its values stay, and its deletions take nothing', async () => {
  const state = join(tempFolder(), 'state.json')
  const value = { id: 1, firstName: 'Corner', lastName: 'Cafe', orderCount: 77 }
  const records = [
    { id: '1', value },
    { id: '2', deleted: true },
  ]
  const collections = [{ resource: 'customers', parent: [], records }]
  const file = { format: 'mockdash-state', version: 1, clock: 2, replaced: [], collections }
  writeFileSync(state, JSON.stringify(file))
  const { read } = await open(bakery, { state })
  expect(await read('/customers/1')).toEqual(value)
  expect(await read('/orders')).toHaveLength(25)
})

test('cascades and derived values outlast a restart', async () => {
  const state = join(tempFolder(), 'state.json')
  const first = await open(bakery, { state })
  await first.send('DELETE', '/customers/1')
  await first.send('POST', '/orders', { customerId: 2, lines: [{ productId: 1, quantity: 2 }] })
  const orders = await first.read('/orders')
  await first.server.close()
  expect(readFileSync(state, 'utf8')).not.toContain('subtotal')

  const second = await open(bakery, { state })
  expect(await second.read('/orders')).toEqual(orders)
  await second.send('PATCH', '/products/1', { price: 3 })
  expect((await second.read('/orders/26')).subtotal).toBe(6)
})
