import { createApiClient, defineEndpoint, defineService } from 'mockdash'
import { describe, expect, test } from 'vitest'
import * as z from 'zod'
import { runCli } from '../support/cli.js'
import { inProject } from '../support/files.js'
import { route } from './blog.js'
import { idsOf, open } from './open.js'
import { Status, store } from './store.js'

const NOW = { now: '2026-03-18T12:00:00Z' }
const sum = (rows: { total: number }[]) => rows.reduce((all, { total }) => all + total, 0)
const withStatus = (orders, status: string) => orders.filter((it) => it.status === status)

test('totals and breakdowns agree with the lists, also after writes', async () => {
  const { read, send } = await open(store, NOW)
  const check = async () => {
    const [stats, orders] = [await read('/dashboard/stats'), await read('/orders')]
    expect(stats).toMatchObject({
      totalOrders: orders.length,
      pendingOrders: withStatus(orders, 'pending').length,
      totalRevenue: expect.closeTo(sum(orders)),
      averageOrderValue: expect.closeTo(sum(orders) / orders.length, 1),
      ordersByStatus: Status.options.map((status) => ({
        status,
        count: withStatus(orders, status).length,
        revenue: expect.closeTo(sum(withStatus(orders, status))),
      })),
    })
    for (const { month, amount } of stats.revenueByMonth) {
      expect(amount).toBeCloseTo(sum(orders.filter((it) => it.createdAt.startsWith(month))))
    }
    return stats
  }
  const before = await check()
  const { id } = (await send('POST', '/orders', { total: 12.5 })).body
  await send('POST', '/orders/1/cancel')
  const after = await check()
  expect(after.ordersToday).toBe(before.ordersToday + 1)
  expect(after.recentOrders[0]).toEqual({ id, total: 12.5 })
  expect(after.revenueByMonth).toHaveLength(12)
  expect(after.revenueByMonth.at(-1).month).toBe('2026-03')
})

test('flags, references and parts without a property are counted', async () => {
  const { read } = await open(store)
  const [stats, products] = [await read('/dashboard/stats'), await read('/products')]
  const active = products.filter((it) => it.isActive).length
  expect(stats.products).toEqual({ total: 25, active, inactive: 25 - active })
  expect(stats.activeCustomers).toBeLessThan(25)
  const categories = await read('/categories')
  expect(stats.productsByCategory.reduce((all, { count }) => all + count, 0)).toBe(25)
  for (const { categoryId, name, count } of stats.productsByCategory) {
    expect(categories).toContainEqual({ id: categoryId, name })
    expect(products.filter((it) => it.categoryId === categoryId)).toHaveLength(count)
  }
})

test('an overview follows its path and its filters', async () => {
  const { read, get, send } = await open(store, NOW)
  const orders = await read('/orders')
  const counts = Status.options.map((status) => withStatus(orders, status).length)
  expect(await read('/orders/summary')).toEqual({
    total: 25,
    paid: counts[1],
    byStatus: { pending: counts[0], paid: counts[1], cancelled: counts[2] },
  })
  expect(await read('/charts/orders-by-status')).toEqual({ labels: Status.options, values: counts })

  expect(await read('/stats/revenue')).toEqual({ total: expect.closeTo(sum(orders)), count: 25 })

  const { customerId } = orders[0]
  const own = orders.filter((it) => it.customerId === customerId)
  expect((await read(`/orders/summary?customerId=${customerId}`)).total).toBe(own.length)
  const recent = orders.filter((it) => it.createdAt >= '2026-01-01')
  expect((await read('/orders/summary?from=2026-01-01')).total).toBe(recent.length)
  expect(await read(`/customers/${customerId}/stats`)).toEqual({
    orderCount: own.length,
    totalSpent: expect.closeTo(sum(own)),
  })
  await send('DELETE', `/customers/${customerId}`)
  expect((await get(`/customers/${customerId}/stats`)).status).toBe(404)
})

describe('a series', () => {
  test.each([
    ['', 30, '2026-02-17', '2026-03-18'],
    ['days=7', 7, '2026-03-12', '2026-03-18'],
    ['period=last_90_days', 90, '2025-12-19', '2026-03-18'],
    ['period=day', 30, '2026-02-17', '2026-03-18'],
    ['from=2025-01-10&to=2025-01-19', 10, '2025-01-10', '2025-01-19'],
    ['from=2025-01-01&to=2025-01-31&interval=week', 5, '2025-01-01', '2025-01-29'],
    ['from=2025-01-01&to=2025-12-31&period=month', 12, '2025-01-01', '2025-12-01'],
    ['from=2026-03-16', 3, '2026-03-16', '2026-03-18'],
    ['from=2025-01-01&to=2025-01-02&interval=hour', 2, '2025-01-01', '2025-01-02'],
    ['from=2025-02-01&to=2025-01-01', 0, undefined, undefined],
    ['from=soon&interval=0', 30, '2026-02-17', '2026-03-18'],
  ])('covers ?%s', async (query, length, first, last) => {
    const { read } = await open(store, NOW)
    const dates = (await read(`/analytics/visits?${query}`)).map(({ date }) => date)
    expect([dates.length, dates[0], dates.at(-1)]).toEqual([length, first, last])
    expect(dates).toEqual([...new Set(dates)].sort())
  })

  test('has a bounded number of points, whatever is asked', async () => {
    const { read } = await open(store, NOW)
    const { points } = await read('/metrics/cpu?from=0001-01-01&to=9000-01-01&interval=1m')
    expect(points).toHaveLength(2000)
    expect((await read('/analytics/visits?days=99999')).length).toBeLessThanOrEqual(2000)
  })

  test('swings without jumping, and agrees with itself', async () => {
    const { read } = await open(store, NOW)
    const month = await read('/analytics/visits')
    const values = month.map(({ value }) => value)
    expect(new Set(values).size).toBeGreaterThan(5)
    for (const [index, value] of values.slice(1).entries()) {
      expect(Math.abs(value / values[index] - 1)).toBeLessThan(0.6)
    }
    expect(await read('/analytics/visits?days=7')).toEqual(month.slice(-7))
  })

  test('of one day is by the hour, within its bounds', async () => {
    const { read } = await open(store, NOW)
    const { points } = await read('/metrics/cpu?period=24h')
    const times = points.map(({ timestamp }) => Date.parse(timestamp))
    expect(times).toEqual(
      Array.from({ length: 24 }, (_, at) => Date.parse(NOW.now) - (23 - at) * 3_600_000),
    )
    expect(points.filter(({ value }) => value < 0 || value > 100)).toEqual([])
  })

  test('of candles opens where it closed, and differs for each id', async () => {
    const { read } = await open(store, NOW)
    const candles = await read('/stocks/a/candles')
    expect(candles).toHaveLength(30)
    for (const [index, { open, high, low, close }] of candles.entries()) {
      expect([Math.min(open, close, low), Math.max(open, close, high)]).toEqual([low, high])
      expect(open).toBe(candles[index - 1]?.close ?? open)
    }
    expect(await read('/stocks/b/candles')).not.toEqual(candles)
  })

  test('may have its labels and its values in lists of their own', async () => {
    const { read } = await open(store, NOW)
    const { labels, datasets } = await read('/charts/traffic?days=3')
    expect(labels).toEqual(['2026-03-16', '2026-03-17', '2026-03-18'])
    expect(datasets.map(({ data }) => data.length)).toEqual(datasets.map(() => 3))
    expect(datasets[0].data).not.toEqual(datasets[1].data)
  })
})

test('an RPC call is an overview too', async () => {
  const Task = z.object({ id: z.int(), done: z.boolean() })
  const endpoints = {
    ListTasks: defineEndpoint({ response: z.array(Task) }),
    GetStats: defineEndpoint({ response: z.object({ total: z.int(), done: z.int() }) }),
  }
  const api = { rpc: defineService({ path: '/rpc', protocol: 'jsonrpc', endpoints }) }
  const { server } = await open(api)
  const { rpc } = createApiClient({ apiSchema: api, baseURL: server.url }).call
  const done = (await rpc.ListTasks()).filter((it) => it.done).length
  expect(await rpc.GetStats()).toEqual({ total: 25, done })
})

describe('corrections', () => {
  const Cockpit = z.object({
    backlog: z.int(),
    takings: z.number(),
    split: z.array(z.object({ label: z.string(), value: z.int() })),
    pulse: z.array(z.object({ date: z.iso.date(), value: z.int() })),
  })
  const api = {
    ...store,
    cockpit: route('GET /cockpit', Cockpit, { input: { query: { back: z.string() } } }),
  }
  const openWith = (cockpit: object) => open(api, { ...NOW, world: { operations: { cockpit } } })

  test('say what each figure is', async () => {
    const { read, send } = await openWith({
      range: { length: 'back' },
      figures: {
        backlog: { of: 'orders', where: { status: 'pending' } },
        takings: { of: 'orders', sum: 'total', where: { status: 'paid' } },
        split: { of: 'orders', by: 'status' },
        pulse: { of: 'orders', step: 'day' },
      },
    })
    await send('POST', '/orders', { total: 1 })
    const [orders, cockpit] = [await read('/orders'), await read('/cockpit?back=2d')]
    const madeOn = (date: string) => ({
      date,
      value: orders.filter((it) => it.createdAt.startsWith(date)).length,
    })
    expect(cockpit).toEqual({
      backlog: withStatus(orders, 'pending').length,
      takings: expect.closeTo(sum(withStatus(orders, 'paid'))),
      split: Status.options.map((label) => ({ label, value: withStatus(orders, label).length })),
      pulse: ['2026-03-17', '2026-03-18'].map(madeOn),
    })
  })

  test('switch a figure off', async () => {
    const world = { operations: { stats: { figures: { totalOrders: false as const } } } }
    const { read, send } = await open(store, { world })
    const before = await read('/dashboard/stats')
    await send('POST', '/orders', { total: 1 })
    const after = await read('/dashboard/stats')
    expect(after.totalOrders).toBe(before.totalOrders)
    expect(idsOf(after.recentOrders)).toContain(26)
  })

  test.each([
    [{ figures: { backlg: false } }, 'Did you mean "backlog"?'],
    [{ figures: { backlog: { of: 'ordrs' } } }, 'figures.backlog.of: "ordrs" is no resource'],
    [{ figures: { backlog: { of: 'orders', where: { status: 'payd' } } } }, 'Did you mean "paid"?'],
    [{ figures: { split: { of: 'orders' } } }, 'For a breakdown, give `of` and `by`'],
    [{ range: { length: 'bak' } }, 'Did you mean "back"?'],
  ])('name a mistake: %j', async (cockpit, message) => {
    await expect(openWith(cockpit)).rejects.toThrow(message)
  })
})

test('explain says what each figure of the demo is', async () => {
  const { stdout } = await runCli(['explain', inProject('specs/shop.ts')])
  expect(stdout).toContain('overview   GET /stats')
  expect(stdout).toContain('totalRevenue: the sum of total of orders')
  expect(stdout).toContain('ordersByStatus: by status; count is the number of orders')
  expect(stdout).toContain('visits: by time; value is drawn')
  expect(stdout).toContain('days (length)')
})

test('a month from the 31st ends in the next month', async () => {
  const Point = z.object({ date: z.iso.date(), visits: z.int() })
  const query = { from: z.string().optional(), months: z.int().optional() }
  const { read } = await open({ visits: route('GET /stats', z.array(Point), { input: { query } }) })
  expect((await read('/stats?from=2026-01-31&months=1')).at(-1).date).toBe('2026-02-27')
})
