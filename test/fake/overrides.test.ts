import { fake } from 'mockdash/fake'
import { expect, test } from 'vitest'
import * as z from 'zod'
import { samples } from './samples.js'

const Order = z.object({
  note: z.string().optional(),
  paidAt: z.date().nullable(),
  customer: z.object({
    email: z.email(),
    name: z.string(),
    firstName: z.string(),
    lastName: z.string(),
  }),
  items: z.array(z.object({ sku: z.string(), quantity: z.int().min(1) })).max(3),
  payment: z.union([
    z.object({ card: z.string(), cvc: z.string() }),
    z.object({ iban: z.string(), bic: z.string() }),
  ]),
})

test('what is given is kept, and the rest is as it would have been', () => {
  const plain = fake(Order)
  const paidAt = new Date(0)
  expect(fake(Order, { overrides: { paidAt, customer: { email: 'a@b.co' } } })).toEqual({
    ...plain,
    paidAt,
    customer: { ...plain.customer, email: 'a@b.co' },
  })
})

test('a list sets the length, and its items are filled in', () => {
  const { items } = fake(Order, { overrides: { items: [{ quantity: 9 }, {}] } })
  expect(items).toEqual([
    { sku: expect.any(String), quantity: 9 },
    { sku: expect.any(String), quantity: expect.any(Number) },
  ])
})

test('null is kept, and undefined leaves a property out', () => {
  const order = fake(Order, { overrides: { paidAt: null, note: undefined } })
  expect(order.paidAt).toBeNull()
  expect(order).not.toHaveProperty('note')
})

test('an override picks the branch of a union', () => {
  for (const { payment } of samples(Order, 10, { overrides: { payment: { iban: 'DE00' } } }))
    expect(payment).toEqual({ iban: 'DE00', bic: expect.any(String) })
})

test('related values follow', () => {
  const { customer } = fake(Order, {
    overrides: { customer: { firstName: 'Ada', lastName: 'Lovelace' } },
  })
  expect(customer).toMatchObject({ name: 'Ada Lovelace', email: 'ada.lovelace@example.com' })
  const Post = z.object({
    title: z.string(),
    slug: z.string(),
    createdAt: z.iso.date(),
    updatedAt: z.iso.date(),
  })
  const post = fake(Post, { overrides: { title: 'Crème brûlée!', updatedAt: '2001-01-01' } })
  expect(post.slug).toBe('creme-brulee')
  expect(post.createdAt < '2001-01-01').toBe(true)
})

test('an invalid override is named', () => {
  expect(() => fake(Order, { overrides: { items: [{ quantity: 0 }] } })).toThrow(
    /items\[0\]\.quantity: the override/,
  )
  expect(() => fake(Order, { overrides: { items: [{}, {}, {}, {}] } })).toThrow(
    /items: it has 4 items.*at most 3/,
  )
  expect(() => fake(Order, { overrides: { note: 5 } })).toThrow(/note: the override/)
  expect(() => fake(z.strictObject({ a: z.int() }), { overrides: { b: 1 } })).toThrow(
    /Cannot fake b/,
  )
})
