import { fake } from 'mockdash/fake'
import { expect, test } from 'vitest'
import * as z from 'zod'
import { make, samples } from './samples.js'

const texts = (names) => Object.fromEntries(names.split(' ').map((name) => [name, z.string()]))

test('a name goes by the model, the holder or the other properties', () => {
  const Named = z.object({ name: z.string() })
  const product = make(Named, { model: 'products' }).value.name
  expect(make(Named.meta({ id: 'ProductSummary' })).value.name).toBe(product)
  expect(make(Named.extend({ price: z.number() })).value.name).toBe(product)
  expect(make(Named, { name: 'product' }).value.name).toBe(product)
  expect(make(Named, { model: 'users' }).value.name).not.toBe(product)
  expect(make(Named, { model: 'webhooks' }).value.name).toMatch(/^\w+ webhook$/)
})

test('the names of a person belong together, however they are spelled', () => {
  for (const user of samples(z.object(texts('title Email first_name lastName fullName')))) {
    expect(user.fullName).toBe(`${user.first_name} ${user.lastName}`)
    expect(user.Email.replace(/\W/g, '')).toBe(
      `${user.fullName.toLowerCase().replace(/\W/g, '')}examplecom`,
    )
  }
})

test('dates are in order, as text, dates and Unix seconds', () => {
  const now = Date.UTC(2030, 0)
  const schema = z.object({
    updatedAt: z.date(),
    created: z.int(),
    expires_at: z.iso.datetime(),
    ...texts('startDate endDate'),
  })
  for (const { created, updatedAt, expires_at, startDate, endDate } of samples(schema, 30, {
    now,
  })) {
    const times = [
      Date.UTC(2028, 0),
      created * 1000,
      updatedAt.getTime(),
      now,
      Date.parse(expires_at),
    ]
    expect(times).toEqual(times.toSorted((a, b) => a - b))
    expect(startDate < endDate).toBe(true)
  }
})

test('an address hangs together', () => {
  const schema = z.object({ ...texts('state city zip timezone'), lat: z.number() })
  expect(fake(schema, { overrides: { city: 'Denver' } })).toMatchObject({
    state: 'Colorado',
    zip: expect.stringMatching(/^802\d\d$/),
    timezone: 'America/Denver',
    lat: expect.closeTo(39.74, 1),
  })
})

test('the rows of a list differ, in what they hold too', () => {
  const customers = fake(z.array(z.object({ address: z.object(texts('city')) })).length(12))
  expect(new Set(customers.map(({ address }) => address.city)).size).toBe(12)
})

test('an order adds up', () => {
  const Line = z.object({ total: z.int(), price: z.int(), quantity: z.int() })
  const Order = z.object({
    id: z.int(),
    total: z.int(),
    tax: z.int(),
    subtotal: z.int(),
    items: z.array(Line),
  })
  for (const { items, subtotal, tax, total } of samples(Order)) {
    for (const line of items) expect(line.total).toBe(line.price * line.quantity)
    expect(subtotal).toBe(items.reduce((sum, line) => sum + line.total, 0))
    expect(total).toBe(subtotal + tax)
  }
})

test('an envelope describes the list that it carries, whose records are whole', () => {
  const Record = z.object({
    id: z.int(),
    owner: z.object({}).optional(),
    tags: z.array(z.string()).optional(),
  })
  const Page = z.object({
    total: z.int(),
    orders: z.array(Record),
    has_more: z.boolean(),
    next: z.url().nullable(),
  })
  for (const { orders, ...paging } of samples(Page)) {
    expect(paging).toEqual({ total: orders.length, has_more: false, next: null })
    for (const order of orders) expect(Object.keys(order)).toEqual(['id', 'owner', 'tags'])
  }
})

test('a success has no error, and a failure reads as its status', () => {
  const Failure = z.object({
    code: z.enum(['INTERNAL', 'NOT_FOUND', 'FORBIDDEN']),
    status: z.int(),
    message: z.string(),
  })
  const Answer = z.object({
    success: z.boolean(),
    data: z.int().optional(),
    error: Failure.optional(),
  })
  expect(make(Answer).value).toEqual({ success: true, data: expect.any(Number) })
  expect(make(Answer, { status: 404 }).value).toEqual({
    success: false,
    error: { code: 'NOT_FOUND', status: 404, message: expect.stringContaining('not found') },
  })
})

test('a union of success and failure follows the status', () => {
  const Answer = z.discriminatedUnion('ok', [
    z.object({ ok: z.literal(false) }),
    z.object({ ok: z.literal(true) }),
  ])
  for (let place = 0; place < 10; place++) {
    expect(make(Answer, { place }).value.ok).toBe(true)
    expect(make(Answer, { place, status: 500 }).value.ok).toBe(false)
  }
})

test.each([
  ['X-RateLimit-Limit', z.int(), /^5000$/],
  ['Retry-After', z.string(), /^30$/],
  ['ETag', z.string(), /^"[\da-f]+"$/],
  ['Location', z.string(), /^https:\/\/api\.example\.com\/pets\/\w+$/],
  ['Last-Modified', z.string(), /^Thu, 15 Jan 2026/],
  ['avatarURL', z.url(), /\/pictures\/(woman|man)\/\w+\/256x256\.svg$/],
  ['customer_id', z.string(), /^cus_\w{14}$/],
  ['currency', z.string().regex(/^[a-z]{3}$/), /^usd$/],
  ['price', z.number(), /^\d{1,3}\.99$/],
  ['country', z.string().length(2), /^US$/],
  ['age', z.int(), /^\d\d?$/],
  ['rating', z.number().min(1).max(5), /^[345](\.\d)?$/],
  ['phone', z.string().regex(/^\d{11}$/), /^1\d{3}55501\d\d$/],
])('%s looks like one', (name, schema, shape) => {
  expect(String(make(schema, { name, model: 'pets' }).value)).toMatch(shape)
})

test('mobile numbers differ, and keep the look of their example', () => {
  const Contact = z.object({ mobile: z.string().meta({ examples: ['07700 900998'] }) })
  const numbers = fake(z.array(Contact).length(3)).map(({ mobile }) => mobile)
  expect(numbers).toEqual(['07700 900998', '07700 900999', '07700 900000'])
})
