import { defineEndpoint } from 'mockdash'
import { expect, test } from 'vitest'
import * as z from 'zod'
import { get, post } from '../accounts/blog.js'
import { crud } from './bakery.js'
import { open } from './open.js'

const id = z.int()
const Product = z.object({ id, name: z.string(), price: z.number() })
const Wanted = z.object({ productId: id, quantity: z.int() })
const products = crud('product', '/products', Product)

function shopWith(Line: z.ZodObject, cart: string, parameter: string) {
  const Cart = z.object({ id, items: z.array(Line), itemCount: z.int(), total: z.number() })
  const path = `${cart}/items/:${parameter}`
  const json = Wanted.pick({ quantity: true })
  return {
    ...products,
    me: get('/me', z.object({ id, email: z.email() })),
    cart: get(cart, Cart),
    add: post(`${cart}/items`, Wanted, Cart),
    edit: defineEndpoint({ method: 'PATCH', path, input: { json }, response: Cart }),
    remove: defineEndpoint({ method: 'DELETE', path, response: Cart }),
  }
}

const Embedding = z.object({ id: z.uuid(), product: Product, quantity: z.int() })

test.each([
  ['numbered lines', Wanted.extend({ id, amount: z.number() }), '/cart', 'id'],
  ['lines that go by their product', Wanted, '/cart', 'productId'],
  ['lines that show their product', Embedding, '/cart', 'itemId'],
  ['an id of its own', Wanted.extend({ id }), '/carts/:cartId', 'id'],
])('a cart with %s takes, merges, edits and drops them', async (_, Line, cartPath, parameter) => {
  const { send, read, server } = await open(shopWith(Line, cartPath, parameter))
  const path = cartPath.replace(':cartId', '1')
  const tea = server.world.create('products', { price: 3 })
  const before = await read(path)
  await send('POST', `${path}/items`, { productId: tea.id, quantity: 2 })
  const cart = (await send('POST', `${path}/items`, { productId: tea.id, quantity: 1 })).body
  expect(cart.itemCount).toBe(before.itemCount + 1)
  expect(cart.total).toBeCloseTo(before.total + 9)
  expect(await read(path)).toEqual(cart)

  const line = `${path}/items/${cart.items.at(-1).id ?? tea.id}`
  expect((await send('PATCH', line, { quantity: 5 })).body.total).toBeCloseTo(before.total + 15)
  expect((await send('DELETE', line)).body).toEqual(before)
  expect((await send('DELETE', line)).status).toBe(404)
})

test('each user has their own cart, which starts empty', async () => {
  const { send, read, server } = await open(shopWith(Wanted, '/cart', 'productId'))
  const ann = await server.signIn('ann@example.com')
  const before = await read('/cart')
  expect(await read('/cart', ann)).toMatchObject({ items: [], total: 0 })
  await send('POST', '/cart/items', { productId: 1, quantity: 2 }, ann)
  expect((await read('/cart', ann)).items).toEqual([{ productId: 1, quantity: 2 }])
  expect(await read('/cart')).toEqual(before)
})

test('a total adds up the lines in a list envelope, which follow their products', async () => {
  const Line = z.object({ product: Product, quantity: z.int(), amount: z.number() })
  const lineItems = z.object({ data: z.array(Line), has_more: z.boolean() })
  const Checkout = z.object({ id, line_items: lineItems, amount_total: z.number() })
  const { send, server } = await open({ ...products, ...crud('checkout', '/checkouts', Checkout) })
  const tea = server.world.create('products', { price: 3 })
  const sent = { line_items: [{ product: tea.id, quantity: 2 }] }
  const { body } = await send('POST', '/checkouts', sent)
  expect(body).toMatchObject({ line_items: { data: [{ amount: 6 }] }, amount_total: 6 })
})

const Series = z.object({
  id,
  booksCount: z.int(),
  booksUnreadCount: z.int(),
  booksReadCount: z.int(),
  booksInProgressCount: z.int(),
  publishedBookCount: z.int(),
})
const Book = z.object({
  id,
  seriesId: id,
  status: z.enum(['draft', 'published']),
  tags: z.array(z.string()),
})
const library = {
  ...crud('series', '/series', Series),
  ...crud('book', '/books', Book),
  tags: get('/tags', z.array(z.object({ name: z.string(), count: z.int() }))),
}

test('the parts of a count add up to it, also after a write', async () => {
  const { send, read } = await open(library)
  await send('PATCH', '/series/2', {})
  await send('POST', '/books', { seriesId: 2 })
  for (const series of await read('/series')) {
    const parts = series.booksUnreadCount + series.booksReadCount + series.booksInProgressCount
    expect(parts).toBe(series.booksCount)
  }
})

test('a count that names a status counts the children that have it', async () => {
  const { send, read } = await open(library)
  const series = (await send('POST', '/series', {})).body
  await send('POST', '/books', { seriesId: series.id, status: 'published' })
  await send('POST', '/books', { seriesId: series.id })
  expect(await read(`/series/${series.id}`)).toMatchObject({
    booksCount: 2,
    publishedBookCount: 1,
    booksUnreadCount: 2,
  })
})

test('tags with counts are those in use, the most used first', async () => {
  const { send, read } = await open(library, { count: 0 })
  await send('POST', '/books', { tags: ['sea', 'war', 'war'] })
  await send('POST', '/books', { tags: ['war'] })
  expect(await read('/tags')).toEqual([
    { name: 'war', count: 2 },
    { name: 'sea', count: 1 },
  ])
})
