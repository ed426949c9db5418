import { defineApi, defineEndpoint } from 'mockdash'
import { expect, test } from 'vitest'
import * as z from 'zod'
import { idsOf, open } from './open.js'

const Hat = z
  .object({
    id: z.int(),
    name: z.string(),
    isSold: z.boolean(),
    photo: z.string().nullable(),
    created: z.iso.datetime(),
  })
  .meta({ id: 'Hat' })
const hats = [
  { id: 1, name: 'Cap', isSold: true, photo: null, created: '2024-05-01T10:00:00Z' },
  { id: 2, name: 'Beret', isSold: false, photo: 'b.png', created: '2025-05-01T10:00:00Z' },
  { id: 3, name: 'Fedora', isSold: false, photo: null, created: '2026-05-01T10:00:00Z' },
]

async function openList(query: Record<string, z.ZodType>, more = {}) {
  const response = z.array(Hat)
  const list = defineEndpoint({ method: 'GET', path: '/hats', input: { query }, response })
  const served = await open({ list, ...more })
  served.server.world.replace('hats', hats)
  return served
}

function schemaOf(value: string): z.ZodType {
  if (/^\d$/.test(value)) return z.int()
  return /^(true|false)$/.test(value) ? z.boolean() : z.string()
}

test.each([
  ['first=1&max=1', [2]],
  ['first=1', [1]],
  ['orderByColumn=name&isAsc=desc', [3, 1, 2]],
  ['SortColumn=name&IsSortDescending=true', [3, 1, 2]],
  ['sortColumn=name&sortColumnDirection=asc', [2, 1, 3]],
  ['sort=[{"orderBy":"name","order":"ASC"}]', [2, 1, 3]],
  ['queryFilter=id > 2', [3]],
  ['hat_name_pattern=ere', [2]],
  ['NameFilter=Cap', [1]],
  ['id__n=1', [2, 3]],
  ['onlySold=true', [1]],
  ['onlySold=false', [1, 2, 3]],
  ['exclude_sold=true', [2, 3]],
  ['exclude_sold=false', [1, 2, 3]],
  ['hasPhoto=true', [2]],
  ['hasPhoto=false', [1, 3]],
  ['created__year=2025', [2]],
  ['created__date__gte=2025-05-01', [2, 3]],
])('%s finds %j', async (query, ids) => {
  const declared = [...new URLSearchParams(query)].map(([name, value]) => [name, schemaOf(value)])
  const { read } = await openList(Object.fromEntries(declared))
  expect(idsOf(await read(`/hats?${query}`))).toEqual(ids)
})

test('a description of the first page counts for more than a minimum of 0', async () => {
  const page = z.int().min(0).describe('Starting at page `1`.')
  const { read } = await openList({ page, limit: z.int() })
  expect(idsOf(await read('/hats?page=1&limit=1'))).toEqual([1])
})

test('paging headers that only the introduction names are sent', async () => {
  const description = 'Lists send `X-Pagination-Total-Pages`, `X-Result-Count` and `X-Request-Id`.'
  const { get } = await openList(
    { page: z.int(), limit: z.int() },
    { api: defineApi({ description }) },
  )
  const { headers } = await get('/hats?page=2&limit=2')
  expect(headers.get('x-pagination-total-pages')).toBe('2')
  expect(headers.get('x-result-count')).toBe('1')
  expect(headers.has('x-request-id')).toBe(false)
})
