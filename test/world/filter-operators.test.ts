import { createMockServer, defineEndpoint } from 'mockdash'
import { expect, test } from 'vitest'
import * as z from 'zod'
import { idsOf } from './open.js'

const Product = z.object({
  id: z.int(),
  name: z.string(),
  price: z.number(),
  status: z.enum(['draft', 'live', 'retired']),
  isFeatured: z.boolean(),
  tags: z.array(z.string()),
  maker: z.object({ city: z.string() }),
  createdAt: z.iso.datetime(),
})

const rows = [
  ['Red hat', 10, 'draft', true, ['wool'], 'Oslo', '2024-01-01T08:00:00Z'],
  ['Blue hat', 20, 'live', false, ['wool', 'sale'], 'Rome', '2024-02-01T08:00:00Z'],
  ['Hat stand', 30, 'live', true, [], 'Oslo', '2024-03-01T08:00:00Z'],
  ['Red scarf', 5, 'retired', false, ['sale'], 'Lima', '2024-04-01T08:00:00Z'],
] as const

const products = rows.map(([name, price, status, isFeatured, tags, city, createdAt], index) => ({
  id: index + 1,
  name,
  price,
  status,
  isFeatured,
  tags: [...tags],
  maker: { city },
  createdAt,
}))

/** The ids that a query finds, in a list that declares just the parameters of that query. */
async function find(search: string) {
  const names = [...new URLSearchParams(search).keys()]
  const query = Object.fromEntries(names.map((name) => [name, z.string().optional()]))
  const server = createMockServer({
    list: defineEndpoint({
      method: 'GET',
      path: '/products',
      input: { query },
      response: z.array(Product),
    }),
    read: defineEndpoint({ method: 'GET', path: '/products/:id', response: Product }),
  })
  server.world.replace('products', products)
  const response = await server.fetch(`/products?${search}`)
  return idsOf(await response.json())
}

const operators = [
  { words: 'eq is equals exact', property: 'status', value: 'live', ids: [2, 3] },
  { words: 'in', property: 'status', value: 'draft,retired', ids: [1, 4] },
  { words: 'ne neq not is_not', property: 'status', value: 'draft', ids: [2, 3, 4] },
  { words: 'nin not_in', property: 'status', value: 'draft,retired', ids: [2, 3] },
  { words: 'gte ge min minimum from since start', property: 'price', value: '20', ids: [2, 3] },
  { words: 'lte le max maximum to until end', property: 'price', value: '20', ids: [1, 2, 4] },
  { words: 'gt after', property: 'price', value: '20', ids: [3] },
  { words: 'lt before', property: 'price', value: '20', ids: [1, 4] },
  { words: 'like ilike contains icontains search', property: 'name', value: 'HAT', ids: [1, 2, 3] },
  { words: 'prefix starts_with startswith', property: 'name', value: 'hat', ids: [3] },
]

const everyOperator = operators.flatMap(({ words, property, value, ids }) =>
  words.split(' ').map((word) => [`${property}_${word}=${value}`, ids] as const),
)

test.each(everyOperator)('the operator in %s', async (search, ids) => {
  expect(await find(search)).toEqual(ids)
})

test.each([
  ['priceGte=20', [2, 3]],
  ['price__gte=20', [2, 3]],
  ['price[gte]=20', [2, 3]],
  ['price.gte=20', [2, 3]],
  ['minPrice=20', [2, 3]],
  ['max_price=10', [1, 4]],
  ['status[ne]=live', [1, 4]],
  ['filter[status]=live', [2, 3]],
])('the spelling %s', async (search, ids) => {
  expect(await find(search)).toEqual(ids)
})

test.each([
  ['status=live', [2, 3]],
  ['status=draft,retired', [1, 4]],
  ['status=all', [1, 2, 3, 4]],
  ['status=', [1, 2, 3, 4]],
  ['price=20', [2]],
  ['price_ne=20', [1, 3, 4]],
  ['ids=4,2', [2, 4]],
  ['featured=true', [1, 3]],
  ['featured=false', [2, 4]],
  ['tag=sale', [2, 4]],
  ['tags_ne=sale', [1, 3]],
  ['maker.city=oslo', [1, 3]],
  ['name=Red hat', [1]],
  ['name=Red', [1, 4]],
  ['status=live&price_lt=30', [2]],
  ['price_gt=5&price_lt=30', [1, 2]],
  ['price_gt=30', []],
  ['colour=red', [1, 2, 3, 4]],
])('the filter %s', async (search, ids) => {
  expect(await find(search)).toEqual(ids)
})

test.each([
  ['created=2024-02-01', [2]],
  ['created_after=2024-02-01T08:00:00Z', [3, 4]],
  ['created_before=2024-02-01T08:00:00Z', [1]],
  ['created_gte=2024-02-01T09:00:00%2B01:00', [2, 3, 4]],
  ['since=2024-02-01', [2, 3, 4]],
  ['until=2024-02-01', [1, 2]],
  ['start_date=2024-02-01&end_date=2024-03-01', [2, 3]],
  ['date_from=2024-02-02&date_to=2024-03-31', [3]],
])('the moments in %s', async (search, ids) => {
  expect(await find(search)).toEqual(ids)
})

test.each([
  ['q=HAT', [1, 2, 3]],
  ['search=hat red', [1]],
  ['query=oslo', [1, 3]],
  ['q=glove', []],
])('the search %s', async (search, ids) => {
  expect(await find(search)).toEqual(ids)
})

test.each([
  ['sort=price', [4, 1, 2, 3]],
  ['sort=-price', [3, 2, 1, 4]],
  ['sort=price:desc', [3, 2, 1, 4]],
  ['sort=price,desc', [3, 2, 1, 4]],
  ['sort=priceDesc', [3, 2, 1, 4]],
  ['sort=price&order=desc', [3, 2, 1, 4]],
  ['sort_by=price&desc=true', [3, 2, 1, 4]],
  ['sort_by=price&ascending=false', [3, 2, 1, 4]],
  ['ordering=name', [2, 3, 1, 4]],
  ['sort=status,-price', [1, 3, 2, 4]],
  ['sort=newest', [4, 3, 2, 1]],
  ['order=desc', [4, 3, 2, 1]],
  ['sort=-price&status_ne=live', [1, 4]],
])('the order %s', async (search, ids) => {
  expect(await find(search)).toEqual(ids)
})
