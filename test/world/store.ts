import * as z from 'zod'
import { route } from './blog.js'

export const Status = z.enum(['pending', 'paid', 'cancelled'])
const Category = z.object({ id: z.int(), name: z.string() })
const Product = z.object({
  id: z.int(),
  categoryId: z.int(),
  price: z.number(),
  isActive: z.boolean(),
})
const Customer = z.object({ id: z.int(), name: z.string() })
const Order = z.object({
  id: z.int(),
  customerId: z.int(),
  status: Status,
  total: z.number(),
  createdAt: z.iso.datetime(),
})
const Point = z.object({ date: z.iso.date(), value: z.int() })

const Stats = z.object({
  totalOrders: z.int(),
  pendingOrders: z.int(),
  ordersToday: z.int(),
  totalRevenue: z.number(),
  averageOrderValue: z.number(),
  activeCustomers: z.int(),
  conversionRate: z.number(),
  products: z.object({ total: z.int(), active: z.int(), inactive: z.int() }),
  ordersByStatus: z.array(z.object({ status: Status, count: z.int(), revenue: z.number() })),
  productsByCategory: z.array(z.object({ categoryId: z.int(), name: z.string(), count: z.int() })),
  revenueByMonth: z.array(z.object({ month: z.string(), amount: z.number() })),
  recentOrders: z.array(Order.pick({ id: true, total: true })),
})

const range = {
  from: z.string().optional(),
  to: z.string().optional(),
  interval: z.string().optional(),
  period: z.string().optional(),
  days: z.int().optional(),
}
const input = { input: { query: range } }
const Candle = z.object({
  t: z.int(),
  open: z.number(),
  high: z.number(),
  low: z.number(),
  close: z.number(),
})
const Chart = z.object({
  labels: z.array(z.string()),
  datasets: z.array(z.object({ label: z.string(), data: z.array(z.number()) })).min(2),
})

export const store = {
  categories: route('GET /categories', z.array(Category)),
  products: route('GET /products', z.array(Product)),
  customers: route('GET /customers', z.array(Customer)),
  customer: route('GET /customers/:id', Customer),
  forget: route('DELETE /customers/:id'),
  orders: route('GET /orders', z.array(Order)),
  order: route('GET /orders/:id', Order),
  place: route('POST /orders', Order, { input: { json: Order.pick({ total: true }) } }),
  cancel: route('POST /orders/:id/cancel'),
  stats: route('GET /dashboard/stats', Stats),
  orderStats: route(
    'GET /orders/summary',
    z.object({ total: z.int(), paid: z.int(), byStatus: z.record(z.string(), z.int()) }),
    { input: { query: { customerId: z.int().optional(), from: range.from } } },
  ),
  ofCustomer: route(
    'GET /customers/:id/stats',
    z.object({ orderCount: z.int(), totalSpent: z.number() }),
  ),
  revenue: route('GET /stats/revenue', z.object({ total: z.number(), count: z.int() })),
  visits: route('GET /analytics/visits', z.array(Point), input),
  load: route(
    'GET /metrics/cpu',
    z.object({
      points: z.array(z.object({ timestamp: z.iso.datetime(), value: z.number().min(0).max(100) })),
    }),
    input,
  ),
  candles: route('GET /stocks/:symbol/candles', z.array(Candle), input),
  chart: route('GET /charts/traffic', Chart, input),
  pie: route(
    'GET /charts/orders-by-status',
    z.object({ labels: z.array(z.string()), values: z.array(z.int()) }),
  ),
}
