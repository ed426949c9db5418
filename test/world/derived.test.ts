import { createMockServer, defineEndpoint, defineMocks } from 'mockdash'
import { describe, expect, test } from 'vitest'
import * as z from 'zod'
import * as shop from '../../specs/shop.js'
import { runCli } from '../support/cli.js'
import { inProject } from '../support/files.js'
import { bakery, type Customer, crud, type Order, type Product } from './bakery.js'
import { idsOf, open } from './open.js'

const id = z.int()
const listAt = (path: string, item: z.ZodType) =>
  defineEndpoint({ method: 'GET', path, response: z.array(item) })

async function openBakery(options?: Parameters<typeof open>[1]) {
  const served = await open(bakery, options)
  const write = async (method: string, path: string, json: object) =>
    (await served.send(method, path, json)).body
  await write('PATCH', '/products/1', { price: 2.5 })
  await write('PATCH', '/products/2', { price: 0.1 })
  const lines = [
    { productId: 1, quantity: 2 },
    { productId: 2, quantity: 3 },
  ]
  const order = (values?: object) => write('POST', '/orders', { customerId: 1, lines, ...values })
  return { ...served, write, order }
}

describe('counters', () => {
  test('count the records that name a record, through every kind of write', async () => {
    const { read, write, send, order } = await openBakery()
    const expectCounts = async () => {
      const orders: Order[] = await read('/orders')
      for (const { id, orderCount } of (await read('/customers')) as Customer[]) {
        expect(orderCount, `customer ${id}`).toBe(
          orders.filter((it) => it.customerId === id).length,
        )
      }
    }
    await expectCounts()
    await order()
    await write('PATCH', '/orders/2', { customerId: 20 })
    await send('DELETE', '/orders/3')
    await expectCounts()
    expect((await read('/customers/20')).orderCount).toBe(1)
  })

  test('count the records beneath a path, also after a zero was sent', async () => {
    const { read, write } = await openBakery({ count: 4 })
    expect((await read('/products/3')).reviews).toBe(4)
    const { id } = await write('POST', '/products', { name: 'Rye', reviews: 0 })
    await write('POST', `/products/${id}/reviews`, { text: 'Dense' })
    expect((await read(`/products/${id}`)).reviews).toBe(1)
  })

  test.each([25, 600])('count the lists that name a record, among %i', async (count) => {
    const Topic = z.object({ id, name: z.string(), postCount: z.int() })
    const Post = z.object({ id, title: z.string(), topicIds: z.array(id) })
    const api = { ...crud('topic', '/topics', Topic), ...crud('post', '/posts', Post) }
    const { read } = await open(api, { count })
    const posts: z.infer<typeof Post>[] = await read(`/posts?limit=${count}`)
    for (const topic of await read('/topics?limit=60')) {
      const naming = posts.filter(({ topicIds }) => topicIds.includes(topic.id))
      expect(topic.postCount, `topic ${topic.id}`).toBe(naming.length)
    }
  })

  test('that only a summary has count too', async () => {
    const Team = z.object({ id, name: z.string(), city: z.string() })
    const Summary = Team.extend({ _count: z.object({ players: z.int() }) })
    const { read } = await open({
      teams: listAt('/teams', Summary),
      team: defineEndpoint({ method: 'GET', path: '/teams/:id', response: Team }),
      ...crud('player', '/players', z.object({ id, name: z.string(), teamId: id })),
    })
    const [team] = await read('/teams')
    const players = (await read('/players')).filter((it: { teamId: number }) => it.teamId === 1)
    expect(team._count.players).toBe(players.length)
  })

  test("leave a switch's count to the switch", async () => {
    const Post = z.object({ id, likes: z.array(z.string()), likesCount: z.int() })
    const like = defineEndpoint({ method: 'POST', path: '/posts/:id/like', response: Post })
    const { send } = await open({ ...crud('post', '/posts', Post), like })
    const { id: postId } = (await send('POST', '/posts', {})).body
    expect((await send('POST', `/posts/${postId}/like`)).body.likesCount).toBe(1)
  })

  test('a page of a million records is counted without making them', async () => {
    let checks = 0
    const name = z.string().refine(() => ++checks > 0)
    const { read } = await open(
      {
        ...crud('team', '/teams', z.object({ id, city: z.string(), playerCount: z.int() })),
        ...crud('player', '/players', z.object({ id: z.string(), name, teamId: id })),
      },
      { count: 1_000_000, world: { resources: { teams: { count: 3 } } } },
    )
    const counts = (await read('/teams')).map((team: { playerCount: number }) => team.playerCount)
    expect(counts.toSorted()).toEqual([333_333, 333_333, 333_334])
    expect(checks).toBeLessThan(100)
  })
})

describe('copies', () => {
  test('follow their source and their reference', async () => {
    const { read, write, order } = await openBakery()
    await write('PATCH', '/drivers/2', { name: 'Van two' })
    const { id } = await order({ driverId: 2 })
    await write('PATCH', '/customers/1', { firstName: 'Corner', lastName: 'Cafe' })
    expect(await read(`/orders/${id}`)).toMatchObject({
      customerName: 'Corner Cafe',
      driverName: 'Van two',
    })
    expect((await write('PATCH', `/orders/${id}`, { driverId: null })).driverName).toBeNull()
  })

  test('are what a list is searched and sorted by', async () => {
    const { read, write } = await openBakery()
    await write('PATCH', '/customers/1', { lastName: 'Zzyzx' })
    const orders: Order[] = await read('/orders')
    expect(await read('/orders?q=zzyzx')).toEqual(orders.filter((it) => it.customerId === 1))
    const totals = (await read('/orders?sort=total')).map(({ total }: Order) => total)
    expect(totals).toEqual(orders.map(({ total }) => total).sort((a, b) => a - b))
  })
})

describe('amounts', () => {
  test('a new order adds up, and follows its lines and their prices', async () => {
    const { read, write, order } = await openBakery()
    const made = await order()
    expect(made).toMatchObject({ subtotal: 5.3, tax: 0.53, total: 5.83 })
    expect(made.lines[1]).toEqual({ productId: 2, quantity: 3, unitPrice: 0.1, amount: 0.3 })

    // A form sends the whole record back, with one change.
    made.lines[0].quantity = 4
    expect((await write('PATCH', `/orders/${made.id}`, made)).subtotal).toBe(10.3)
    await write('PATCH', '/products/1', { price: 3 })
    expect((await read(`/orders/${made.id}`)).subtotal).toBe(12.3)
  })

  test('generated orders add up', async () => {
    const { read } = await open(bakery)
    const products: Product[] = await read('/products')
    const priceOf = (productId: number) => products.find((it) => it.id === productId)?.price ?? 0
    for (const { lines, subtotal, tax, total } of (await read('/orders')) as Order[]) {
      const sum = lines.reduce((sum, line) => sum + line.quantity * priceOf(line.productId), 0)
      expect(subtotal).toBeCloseTo(sum)
      expect(total).toBeCloseTo(subtotal + tax)
    }
  })

  test('lines may be records, and what is paid is their sum', async () => {
    const Invoice = z.object({
      id,
      status: z.enum(['draft', 'paid']),
      total: z.number(),
      amountPaid: z.number(),
    })
    const Item = z.object({ id, quantity: z.int(), unitPrice: z.number() })
    const { read, send } = await open(
      { ...crud('invoice', '/invoices', Invoice), ...crud('item', '/invoices/:no/items', Item) },
      { count: 6 },
    )
    const paid = (await read('/invoices')).find((it: { status: string }) => it.status === 'paid')
    expect(paid.amountPaid).toBe(paid.total)
    const { body: made } = await send('POST', '/invoices', {})
    expect(made.total).toBe(0)
    await send('POST', `/invoices/${made.id}/items`, { quantity: 3, unitPrice: 7 })
    expect((await read(`/invoices/${made.id}`)).total).toBe(21)
  })
})

test('start, length and end agree, whichever of them is written', async () => {
  const { write } = await openBakery()
  const at = (time: string) => `2026-03-02T${time}:00Z`
  const made = await write('POST', '/shifts', { startsAt: at('09:00'), durationMinutes: 30 })
  const edit = (values: object) => write('PATCH', `/shifts/${made.id}`, values)
  expect(made.endsAt).toBe(at('09:30'))
  expect((await edit({ startsAt: at('10:00') })).endsAt).toBe(at('10:30'))
  expect((await edit({ endsAt: at('12:00') })).durationMinutes).toBe(120)
  expect((await edit({ startsAt: at('11:00') })).durationMinutes).toBe(60)
  expect((await edit({ durationMinutes: 15 })).endsAt).toBe(at('11:15'))
})

describe('what somebody says is served as it is', () => {
  test("a client's values stay until what they follow from is written", async () => {
    const { read, write, order } = await openBakery()
    const lines = [{ productId: 1, quantity: 2, unitPrice: 9 }]
    const { id } = await order({ customerName: 'Walk-in', lines, total: 1 })
    await write('PATCH', `/orders/${id}`, { driverId: null })
    expect(await read(`/orders/${id}`)).toMatchObject({
      customerName: 'Walk-in',
      subtotal: 18,
      total: 1,
    })
    const edited = await write('PATCH', `/orders/${id}`, { lines: [{ productId: 1, quantity: 4 }] })
    expect(edited).toMatchObject({ customerName: 'Walk-in', total: 11 })
  })

  test("a fixture's values stay, and those that it leaves out follow", async () => {
    const server = createMockServer(bakery)
    server.world.replace('customers', [{ id: 1, orderCount: 99 }, { id: 2 }])
    server.world.replace('orders', [{ customerId: 2 }])
    await server.fetch('/customers/1', {
      method: 'PATCH',
      headers: { 'content-type': 'application/json' },
      body: '{"firstName":"Corner"}',
    })
    const customers: Customer[] = await (await server.fetch('/customers')).json()
    expect(customers.map(({ orderCount }) => orderCount)).toEqual([99, 1])
  })
})

describe('values in use', () => {
  test('/tags lists the tags of the records, once each', async () => {
    const { read, write, send } = await openBakery()
    const { id } = await write('POST', '/products', { tags: ['sourdough'] })
    const inUse = new Set((await read('/products')).flatMap(({ tags }: Product) => tags))
    expect((await read('/tags')).tags.toSorted()).toEqual([...inUse].sort())
    await send('DELETE', `/products/${id}`)
    expect((await read('/tags')).tags).not.toContain('sourdough')
  })

  test('a single property is listed beneath its collection, and any other if that is said', async () => {
    const api = {
      ...crud('book', '/books', z.object({ id, category: z.string(), mood: z.string() })),
      categories: listAt('/books/categories', z.string()),
      feelings: listAt('/feelings', z.string()),
    }
    const world = { operations: { feelings: { valuesOf: 'books.mood' } } }
    const { read, send } = await open(api, { world, count: 0 })
    await send('POST', '/books', { category: 'Maps', mood: 'calm' })
    expect(await read('/books/categories')).toEqual(['Maps'])
    expect(await read('/feelings')).toEqual(['calm'])
  })

  test('a record that holds a list of texts is not taken for such a list', async () => {
    const Shelf = z.object({ id: z.string(), name: z.string(), labels: z.array(z.string()) })
    const { read } = await open({
      ...crud('book', '/books', z.object({ id, shelf: z.string() })),
      shelf: defineEndpoint({ method: 'GET', path: '/shelf', response: Shelf }),
    })
    const { labels } = await read('/shelf')
    expect(labels).not.toContain((await read('/books/1')).shelf)
    expect(labels.length).toBeLessThan(6)
  })

  test('a fixture for the list itself comes first', async () => {
    const mocks = defineMocks(bakery, {}, { data: { tags: { tags: ['only'] } } as never })
    expect(await (await open(bakery, { mocks })).read('/tags')).toEqual({ tags: ['only'] })
  })
})

describe('records beneath a path', () => {
  const Org = z.object({ id, slug: z.string(), name: z.string() })
  const orgs = {
    orgs: listAt('/orgs', Org),
    org: defineEndpoint({ method: 'GET', path: '/orgs/:slug', response: Org }),
  }

  test.each(['org', 'organization'])('belong to the %s in it', async (role) => {
    const Project = z.object({
      id,
      title: z.string(),
      [role]: Org,
      [`${role}Id`]: id,
      [`${role}Name`]: z.string(),
    })
    const { read, send } = await open({ ...orgs, ...crud('it', '/orgs/:org/projects', Project) })
    const org = (await read('/orgs'))[4]
    await send('POST', `/orgs/${org.slug}/projects`, { title: 'Roof' })
    for (const project of await read(`/orgs/${org.slug}/projects`)) {
      expect(project).toMatchObject({
        [role]: org,
        [`${role}Id`]: org.id,
        [`${role}Name`]: org.name,
      })
    }
  })

  test("have their owner's name in their full one", async () => {
    const Repo = z.object({ id, name: z.string(), full_name: z.string() })
    const { read } = await open({
      repo: defineEndpoint({ method: 'GET', path: '/repos/:owner/:repo', response: Repo }),
    })
    expect(await read('/repos/acme/charts')).toMatchObject({ full_name: 'acme/charts' })
  })

  test("are those in their parent's list", async () => {
    const Track = z.object({ id, title: z.string() })
    const Playlist = z.object({ id, trackIds: z.array(id), trackCount: z.int() })
    const path = '/playlists/:id/tracks'
    const { read, send } = await open({
      ...crud('track', '/tracks', Track),
      ...crud('playlist', '/playlists', Playlist),
      tracks: listAt(path, Track),
      add: defineEndpoint({
        method: 'POST',
        path,
        input: { json: Track.partial() },
        response: Track,
      }),
    })
    expect((await send('POST', '/playlists', {})).body).toMatchObject({
      trackIds: [],
      trackCount: 0,
    })
    await send('PATCH', '/playlists/2', { trackIds: [9, 4] })
    await send('POST', '/playlists/2/tracks', { title: 'Encore' })
    expect(idsOf(await read('/playlists/2/tracks'))).toEqual([9, 4, 26])
    expect((await read('/playlists/2')).trackCount).toBe(3)
  })
})

test("the demo's orders add up, and its customers count them", async () => {
  const { read } = await open(shop)
  const { items: orders } = await read('/orders?limit=100')
  for (const { lines, total } of orders) {
    let sum = 0
    for (const line of lines)
      sum += line.quantity * (await read(`/products/${line.productId}`)).price
    expect(total).toBeCloseTo(sum)
  }
  const { customerId } = orders[0]
  const { total } = await read(`/orders?customerId=${customerId}`)
  expect((await read(`/customers/${customerId}`)).orderCount).toBe(total)
})

test('explain shows the formulas, and what a deletion does', async () => {
  const { stdout } = await runCli(['explain', inProject('specs/shop.ts')])
  expect(stdout).toContain('orderCount = number of orders by customerId')
  expect(stdout).toContain('lines.unitPrice = productId.price')
  expect(stdout).toContain('total = sum of quantity × unitPrice over lines')
  expect(stdout).toMatch(/goes with +customerId, lines.productId/)
})

describe('corrections', () => {
  test('say another formula, or none', async () => {
    const roles = {
      tax: { kind: 'sum', add: 'subtotal', rate: 0.2 },
      customerName: { kind: 'copy', of: 'customerId.lastName' },
      driverName: false,
    } as const
    const { write, order } = await openBakery({ world: { resources: { orders: { roles } } } })
    await write('PATCH', '/customers/1', { lastName: 'Cafe' })
    await write('PATCH', '/drivers/2', { name: 'Van two' })
    const made = await order({ driverId: 2 })
    expect(made).toMatchObject({ tax: 1.06, total: 6.36, customerName: 'Cafe' })
    expect(made.driverName).not.toBe('Van two')
  })

  test.each([
    [
      { resources: { orders: { roles: { tax: { kind: 'count', of: 'bees' } } } } },
      /"bees" is no list/,
    ],
    [{ resources: { orders: { roles: { tax: { kind: 'copy', of: 'totl' } } } } }, /"total"/],
    [{ operations: { tags: { valuesOf: 'products' } } }, /a resource and its property/],
    [{ operations: { tags: { valuesOf: 'products.tgs' } } }, /"tags"/],
  ] as const)('refuse %j', (world, message) => {
    expect(() => createMockServer(bakery, { world })).toThrow(message)
  })
})
