import { defineEndpoint } from 'mockdash'
import * as z from 'zod'

/** The five usual endpoints of a collection. Each write may send any property but the id. */
export function crud(name: string, path: string, record: z.ZodObject) {
  const item = `${path}/:id`
  const input = { json: z.looseObject({}) }
  return {
    [`list ${name}`]: defineEndpoint({
      method: 'GET',
      path,
      input: {
        query: { q: z.string().optional(), sort: z.string().optional(), limit: z.int().optional() },
      },
      response: z.array(record),
    }),
    [`read ${name}`]: defineEndpoint({ method: 'GET', path: item, response: record }),
    [`add ${name}`]: defineEndpoint({ method: 'POST', path, input, response: record }),
    [`edit ${name}`]: defineEndpoint({ method: 'PATCH', path: item, input, response: record }),
    [`remove ${name}`]: defineEndpoint({
      method: 'DELETE',
      path: item,
      status: 204,
      response: z.void(),
    }),
  }
}

const id = z.int()

export const Customer = z.object({
  id,
  firstName: z.string(),
  lastName: z.string(),
  orderCount: z.int(),
})
export const Driver = z.object({ id, name: z.string() })
export const Product = z.object({
  id,
  name: z.string(),
  price: z.number().multipleOf(0.01),
  tags: z.array(z.string()),
  reviews: z.int(),
})
export const Review = z.object({ id, text: z.string(), customerId: id })
export const Order = z.object({
  id,
  customerId: id,
  customerName: z.string(),
  driverId: id.nullable(),
  driverName: z.string().nullable(),
  lines: z
    .array(
      z.object({ productId: id, quantity: z.int(), unitPrice: z.number(), amount: z.number() }),
    )
    .min(1),
  subtotal: z.number(),
  tax: z.number(),
  total: z.number(),
})
export const Refund = z.object({ id, orderId: id, reason: z.string() })
export const Shift = z.object({
  id,
  startsAt: z.iso.datetime(),
  durationMinutes: z.int(),
  endsAt: z.iso.datetime(),
})

export const bakery = {
  ...crud('customer', '/customers', Customer),
  ...crud('driver', '/drivers', Driver),
  ...crud('product', '/products', Product),
  ...crud('review', '/products/:productId/reviews', Review),
  ...crud('order', '/orders', Order),
  ...crud('refund', '/refunds', Refund),
  ...crud('shift', '/shifts', Shift),
  tags: defineEndpoint({
    method: 'GET',
    path: '/tags',
    response: z.object({ tags: z.array(z.string()) }),
  }),
}

export type Customer = z.infer<typeof Customer>
export type Order = z.infer<typeof Order>
export type Product = z.infer<typeof Product>
export type Refund = z.infer<typeof Refund>
export type Review = z.infer<typeof Review>
