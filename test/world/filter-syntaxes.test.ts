import { createMockServer, defineEndpoint } from 'mockdash'
import { describe, expect, test } from 'vitest'
import * as z from 'zod'
import { idsOf } from './open.js'

const Hat = z.object({
  id: z.int(),
  name: z.string(),
  price: z.number(),
  note: z.string().nullable(),
  archived: z.boolean(),
  tagList: z.array(z.string()),
  maker: z.object({ city: z.string() }),
})

const rows = [
  ['Red cap', 10, null, false, ['wool'], 'Oslo'],
  ['Blue cap', 20, 'red trim', true, ['wool', 'sale'], 'Rome'],
  ['Beret', 30, null, false, [], 'Oslo'],
] as const

const hats = rows.map(([name, price, note, archived, tags, city], index) => {
  return { id: index + 1, name, price, note, archived, tagList: [...tags], maker: { city } }
})

async function find(query: Record<string, z.ZodType>, search: string) {
  const server = createMockServer({
    list: defineEndpoint({
      method: 'GET',
      path: '/hats',
      input: { query },
      response: z.array(Hat),
    }),
  })
  server.world.replace('hats', hats)
  return idsOf(await (await server.fetch(`/hats?${search}`)).json())
}

const text = z.string().optional()

test.each([
  ['price.greaterThanOrEqual=20', [2, 3]],
  ['name__icontains=CAP', [1, 2]],
  ['name__iendswith=et', [3]],
  ['note__isnull=false', [2]],
  ['price__range=15,30', [2, 3]],
  ['price__range=15,', [2, 3]],
  ['price_between=*..15', [1]],
  ['name_like=^b', [2, 3]],
  ['maker.city=Rome', [2]],
  ['tag=sale', [2]],
  ['archived=1', [2]],
  ['q[name_or_note_cont]=red', [1, 2]],
  ['id=eq.2', [2]],
  ['id=not.in.(1,2)', [3]],
  ['name=like.B*', [2, 3]],
  ['name=like.*cap', [1, 2]],
  ['note=is.null', [1, 3]],
  ['filter.price=$btw:10,20', [1, 2]],
  ['_sort=archived,price&_order=asc,desc', [3, 1, 2]],
  ['order[price]=desc', [3, 2, 1]],
  ['order=price.desc.nullslast', [3, 2, 1]],
  ['sort=["name","ASC"]', [3, 2, 1]],
  ['_start=1&_end=2', [2]],
  ['_page=2&_limit=2', [3]],
])('%s finds %j', async (search, ids) => {
  const names = [...new URLSearchParams(search).keys()]
  expect(await find(Object.fromEntries(names.map((name) => [name, text])), search)).toEqual(ids)
})

test.each([
  ["price gt 10 and contains(tolower(name), 'cap')", [2]],
  ["maker/city eq 'Oslo' and not (price lt 20)", [3]],
  ['name.contains("cap") && !archived', [1]],
  ['id in [1, 3] || "sale" in tagList', [1, 2, 3]],
  ['name ~ "cap" && price >= 20', [2]],
  ['price=gt=10;name==*cap', [2]],
  ["note IS NOT NULL OR name = 'Beret'", [2, 3]],
  ['price||$lt||20', [1]],
  ['{"q":"beret"}', [3]],
  ['{"where":{"or":[{"price":{"lt":20}},{"name":"Beret"}]}}', [1, 3]],
  ['[{"field":"price","operator":">","value":10}]', [2, 3]],
  ['[["price","<=",20],["archived","=",false]]', [1]],
  ['blue cap', [2]],
  ['price add 1 gt 5', [1, 2, 3]],
])('the filter %s finds %j', async (filter, ids) => {
  expect(await find({ filter: text }, `filter=${encodeURIComponent(filter)}`)).toEqual(ids)
})

test.each([
  ['filters[name][$containsi]=CAP', [1, 2]],
  ['filters[id][$in][0]=1&filters[id][$in][1]=3', [1, 3]],
  ['filters[$or][0][price][$lt]=20&filters[$or][1][maker][city][$eq]=Rome', [1, 2]],
  ['filter[note][_nnull]=true', [2]],
  ['where[price][greater_than_equal]=30', [3]],
  ['q[name_cont]=cap&q[s]=price desc', [2, 1]],
])('the object in %s finds %j', async (search, ids) => {
  const [name = ''] = search.split('[')
  expect(await find({ [name]: z.looseObject({}).optional() }, search)).toEqual(ids)
})

describe('a declared default', () => {
  test('filters by a flag', async () => {
    expect(await find({ archived: z.boolean().default(true) }, '')).toEqual([2])
  })

  test('leaves out what a flag would include', async () => {
    const query = { includeArchived: z.boolean().default(false) }
    expect(await find(query, '')).toEqual([1, 3])
    expect(await find(query, 'includeArchived=true')).toEqual([1, 2, 3])
  })

  test('does not filter by text that no record is known to have', async () => {
    expect(await find({ name: z.string().default('string') }, '')).toEqual([1, 2, 3])
  })
})

test('a name is taken in another case', async () => {
  expect(await find({ MinPrice: z.number().optional() }, 'minprice=30')).toEqual([3])
})
