import { defineEndpoint } from 'mockdash'
import * as z from 'zod'

const Supplier = z.object({ id: z.uuid(), name: z.string(), phone: z.string() })

const Product = z.object({
  id: z.int(),
  name: z.string(),
  price: z.number(),
  inStock: z.boolean(),
  addedOn: z.iso.date(),
  updatedAt: z.iso.datetime(),
  barcode: z.string().optional(),
  note: z.string().nullable(),
  tags: z.array(z.string()),
  size: z.object({ width: z.int(), height: z.int() }),
  supplier: Supplier,
})

const Review = z.object({ id: z.int(), productId: z.int(), text: z.string() })

const get = (path: string, response: z.ZodType) => defineEndpoint({ method: 'GET', path, response })

/** A contract with every kind of value that a table's cell may hold. */
export const shop = {
  listProducts: get('/products', z.array(Product)),
  getProduct: get('/products/:id', Product),
  listReviews: get('/products/:productId/reviews', z.array(Review)),
  getReview: get('/products/:productId/reviews/:id', Review),
  listSuppliers: get('/suppliers', z.array(Supplier)),
  getSupplier: get('/suppliers/:id', Supplier),
}
