import { QueryClient, skipToken } from '@tanstack/query-core'
import { build } from 'esbuild'
import { createApiClient } from 'mockdash'
import { createQueryOptions } from 'mockdash/query'
import { expect, test } from 'vitest'
import { pagedLists } from '../support/paged-lists.js'
import { serve } from '../support/server.js'

const ALL_IDS = [1, 2, 3, 4, 5, 6, 7]
const TO_THE_END = { pages: 10 }

const idsOf = (books: { id: number }[]) => books.map(({ id }) => id)

async function setUp() {
  const { server } = await serve(pagedLists, { count: ALL_IDS.length })
  const client = createApiClient({ apiSchema: pagedLists, baseURL: server.url })
  return { server, api: createQueryOptions(client), queries: new QueryClient() }
}

test('an infinite query walks through numbered pages', async () => {
  const { api, queries } = await setUp()
  const options = api.byPage.infiniteQueryOptions(
    { query: { page: 1, limit: 3 } },
    {
      pageParam: ['query', 'page'],
      getNextPageParam: (last, _pages, page) => (page < last.totalPages ? page + 1 : undefined),
    },
  )
  const { pages, pageParams } = await queries.fetchInfiniteQuery({ ...options, ...TO_THE_END })
  expect(pageParams).toEqual([1, 2, 3])
  expect(pages.flatMap(({ items }) => idsOf(items))).toEqual(ALL_IDS)
})

test('an infinite query walks through offsets', async () => {
  const { api, queries } = await setUp()
  const options = api.byOffset.infiniteQueryOptions(
    { query: { limit: 3 } },
    {
      pageParam: ['query', 'offset'],
      getNextPageParam: (last, pages) => (last.length < 3 ? undefined : pages.flat().length),
    },
  )
  const { pages } = await queries.fetchInfiniteQuery({ ...options, ...TO_THE_END })
  expect(pages.map(idsOf)).toEqual([[1, 2, 3], [4, 5, 6], [7]])
})

test('pages by cursor are cached apart from the plain query, under the same filter', async () => {
  const { api, queries } = await setUp()
  const input = { query: { limit: 3 } }
  const options = api.byCursor.infiniteQueryOptions(input, {
    pageParam: ['query', 'cursor'],
    getNextPageParam: (last) => last.nextCursor,
  })
  const { pages } = await queries.fetchInfiniteQuery({ ...options, ...TO_THE_END })
  expect(pages.flatMap(({ data }) => idsOf(data))).toEqual(ALL_IDS)
  expect(await queries.ensureQueryData(api.byCursor.queryOptions(input))).toEqual(pages[0])
  expect(queries.getQueriesData({ queryKey: api.byCursor.queryKey(input) })).toHaveLength(2)
})

test('the page may lie deep in the params of an RPC call, which are not changed', async () => {
  const { api, queries, server } = await setUp()
  server.mock(
    pagedLists.library.endpoints.search,
    ({
      inputs: {
        params: { text, window },
      },
    }) => [{ id: window.offset, title: `${text} ${window.limit}` }],
  )
  const params = { text: 'sea', window: { offset: 0, limit: 5 } }
  const options = api.library.search.infiniteQueryOptions(params, {
    pageParam: ['window', 'offset'],
    getNextPageParam: (_last, _pages, offset) => offset + 5,
  })
  const { pages } = await queries.fetchInfiniteQuery({ ...options, pages: 2 })
  expect(pages[1]).toEqual([{ id: 5, title: 'sea 5' }])
  expect(params.window.offset).toBe(0)
})

test('skipToken holds an infinite query back', async () => {
  const { api } = await setUp()
  const options = api.byCursor.infiniteQueryOptions(skipToken, {
    pageParam: ['query', 'cursor'],
    getNextPageParam: (last) => last.nextCursor,
  })
  expect(options.queryFn).toBe(skipToken)
})

test('the plain options load neither React nor TanStack', async () => {
  const { metafile } = await build({
    stdin: { contents: "export * from 'mockdash/query'", resolveDir: process.cwd() },
    bundle: true,
    write: false,
    metafile: true,
  })
  const files = Object.keys(metafile.inputs)
  expect(files).toContain('dist/integrations/query/call-options.js')
  expect(files.filter((file) => /react|tanstack/.test(file))).toEqual([])
})
