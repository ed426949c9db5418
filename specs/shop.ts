import { defineApi, defineEndpoint, defineEnum, defineStream } from 'mockdash'
import * as z from 'zod'

export const shop = defineApi({
  title: 'Demo shop',
  version: '1.0.0',
  description: 'A small shop: its catalogue, customers and orders.',
})

export const OrderStatus = defineEnum('OrderStatus', [
  'pending',
  'paid',
  'shipped',
  'delivered',
  'cancelled',
])

const id = z.int().positive()
const timestamps = { createdAt: z.iso.datetime(), updatedAt: z.iso.datetime() }
const paging = { limit: z.int().min(1).max(100).default(10), offset: z.int().min(0).default(0) }

const pageOf = <Item extends z.ZodType>(item: Item) =>
  z.object({ items: z.array(item), total: z.int().min(0), limit: z.int(), offset: z.int() })

const Problem = z
  .object({
    status: z.int(),
    title: z.string(),
    detail: z.string(),
    errors: z.array(z.object({ field: z.string(), message: z.string() })).optional(),
  })
  .meta({ id: 'Problem' })

const NewProduct = z.object({
  name: z.string().min(1).max(80),
  description: z.string().max(500).optional(),
  price: z.number().positive().multipleOf(0.01),
  stock: z.int().min(0).optional(),
})

const Product = z
  .object({
    id,
    ...NewProduct.required().shape,
    sku: z.string().regex(/^[A-Z]{3}-\d{4}$/),
    imageUrl: z.url(),
    rating: z.number().min(1).max(5),
    ...timestamps,
  })
  .meta({ id: 'Product' })

const Customer = z
  .object({
    id,
    firstName: z.string(),
    lastName: z.string(),
    email: z.email(),
    address: z.object({
      street: z.string(),
      city: z.string(),
      postalCode: z.string(),
      country: z.string(),
    }),
    orderCount: z.int().min(0),
    ...timestamps,
  })
  .meta({ id: 'Customer' })

const Login = z.object({ email: z.email(), password: z.string() })

const NewCustomer = z.object({
  firstName: z.string().min(1),
  lastName: z.string().min(1),
  email: z.email(),
  password: z.string().min(8, 'Use at least 8 characters'),
})

const Session = z.object({ token: z.string(), customer: Customer }).meta({ id: 'Session' })

/** A page may send the session's token, or leave it to the browser to send the cookie. */
const signedIn = ['bearer', { type: 'apiKey', in: 'cookie', name: 'session' }] as const

const NewLine = z.object({
  productId: id,
  quantity: z.int().min(1).max(10, 'Order at most 10 of a product'),
})

const NewOrder = z.object({ customerId: id, lines: z.array(NewLine).min(1) })

const Line = NewLine.extend({ productName: z.string(), unitPrice: z.number().positive() })

const Order = z
  .object({
    id,
    customerId: id,
    customerName: z.string(),
    lines: z.array(Line).min(1),
    status: OrderStatus,
    total: z.number().positive(),
    ...timestamps,
  })
  .meta({ id: 'Order' })

export const listProducts = defineEndpoint({
  method: 'GET',
  path: '/products',
  summary: 'Browse the catalogue',
  tags: ['Products'],
  input: {
    query: {
      q: z.string().optional().describe('Text to search for'),
      sort: z.enum(['name', 'price', 'rating']).optional(),
      order: z.enum(['asc', 'desc']).optional(),
      ...paging,
    },
  },
  response: pageOf(Product),
})

export const getProduct = defineEndpoint({
  method: 'GET',
  path: '/products/:id',
  summary: 'Read a product',
  tags: ['Products'],
  input: { param: { id } },
  response: Product,
  errors: { 404: Problem },
})

export const createProduct = defineEndpoint({
  method: 'POST',
  path: '/products',
  summary: 'Add a product',
  tags: ['Products'],
  roles: ['admin'],
  input: { json: NewProduct },
  status: 201,
  response: Product,
  errors: { 401: Problem, 403: Problem, 422: Problem },
})

export const updateProduct = defineEndpoint({
  method: 'PATCH',
  path: '/products/:id',
  summary: 'Change a product',
  tags: ['Products'],
  roles: ['admin'],
  input: { param: { id }, json: NewProduct.partial() },
  response: Product,
  errors: { 404: Problem, 422: Problem },
})

export const deleteProduct = defineEndpoint({
  method: 'DELETE',
  path: '/products/:id',
  summary: 'Remove a product',
  tags: ['Products'],
  roles: ['admin'],
  input: { param: { id } },
  status: 204,
  response: z.void(),
  errors: { 404: Problem },
})

export const listCustomers = defineEndpoint({
  method: 'GET',
  path: '/customers',
  summary: 'List the customers',
  tags: ['Customers'],
  input: { query: paging },
  response: pageOf(Customer),
})

export const getCustomer = defineEndpoint({
  method: 'GET',
  path: '/customers/:id',
  summary: 'Read a customer',
  tags: ['Customers'],
  input: { param: { id } },
  response: Customer,
  errors: { 404: Problem },
})

export const signUp = defineEndpoint({
  method: 'POST',
  path: '/auth/sign-up',
  summary: 'Become a customer',
  tags: ['Account'],
  input: { json: NewCustomer },
  status: 201,
  response: Session,
  errors: { 409: Problem, 422: Problem },
})

export const logIn = defineEndpoint({
  method: 'POST',
  path: '/auth/login',
  summary: 'Log in',
  tags: ['Account'],
  input: { json: Login },
  response: Session,
  errors: { 401: Problem, 422: Problem },
})

export const logOut = defineEndpoint({
  method: 'POST',
  path: '/auth/logout',
  summary: 'Log out',
  tags: ['Account'],
  auth: signedIn,
  status: 204,
  response: z.void(),
})

export const getMe = defineEndpoint({
  method: 'GET',
  path: '/me',
  summary: 'Read the customer who is logged in',
  tags: ['Account'],
  auth: signedIn,
  response: Customer,
  errors: { 401: Problem },
})

export const listOrders = defineEndpoint({
  method: 'GET',
  path: '/orders',
  summary: 'List the orders',
  tags: ['Orders'],
  input: { query: { status: OrderStatus.optional(), customerId: id.optional(), ...paging } },
  response: pageOf(Order),
})

export const getOrder = defineEndpoint({
  method: 'GET',
  path: '/orders/:id',
  summary: 'Read an order',
  tags: ['Orders'],
  input: { param: { id } },
  response: Order,
  errors: { 404: Problem },
})

export const placeOrder = defineEndpoint({
  method: 'POST',
  path: '/orders',
  summary: 'Place an order',
  tags: ['Orders'],
  auth: signedIn,
  input: { json: NewOrder },
  status: 201,
  response: Order,
  errors: { 401: Problem, 409: Problem, 422: Problem },
})

export const orderEvents = defineStream({
  path: '/orders/events',
  summary: 'Follow orders as they come in and change',
  tags: ['Orders'],
  transport: 'sse',
  events: { created: Order, updated: Order },
})

export const listFavorites = defineEndpoint({
  method: 'GET',
  path: '/me/favorites',
  summary: 'List the products that you have kept',
  tags: ['Products'],
  auth: signedIn,
  response: z.array(Product),
  errors: { 401: Problem },
})

export const addFavorite = defineEndpoint({
  method: 'PUT',
  path: '/me/favorites/:productId',
  summary: 'Keep a product among your favorites',
  tags: ['Products'],
  auth: signedIn,
  input: { param: { productId: id } },
  status: 204,
  response: z.void(),
  errors: { 401: Problem, 404: Problem },
})

export const removeFavorite = defineEndpoint({
  method: 'DELETE',
  path: '/me/favorites/:productId',
  summary: 'Take a product out of your favorites',
  tags: ['Products'],
  auth: signedIn,
  input: { param: { productId: id } },
  status: 204,
  response: z.void(),
  errors: { 401: Problem, 404: Problem },
})

export const getStats = defineEndpoint({
  method: 'GET',
  path: '/stats',
  summary: 'See how the shop is doing',
  tags: ['Orders'],
  input: { query: { days: z.int().min(1).max(365).default(30) } },
  response: z.object({
    totalOrders: z.int(),
    totalRevenue: z.number(),
    ordersByStatus: z.array(z.object({ status: OrderStatus, count: z.int() })),
    visits: z.array(z.object({ date: z.iso.date(), value: z.int() })),
  }),
})
