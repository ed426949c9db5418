import * as react from '@tanstack/react-query'
import * as svelte from '@tanstack/svelte-query'
import * as vue from '@tanstack/vue-query'
import { createApiClient } from 'mockdash'
import { createQueryOptions } from 'mockdash/query'
import { createApiHooks } from 'mockdash/react'
import { computed } from 'vue'
import { pagedLists } from '../../support/paged-lists.js'
import { expectType } from '../expect-type.js'

type Book = { id: number; title: string }

const client = createApiClient({ apiSchema: pagedLists })
const api = createQueryOptions(client)
const first = { query: { page: 1 } }
declare const isReady: boolean

const byPage = api.byPage.infiniteQueryOptions(first, {
  pageParam: ['query', 'page'],
  getNextPageParam: ({ totalPages }, _pages, page) => (page < totalPages ? page + 1 : undefined),
})
const byCursor = api.byCursor.infiniteQueryOptions(
  {},
  { pageParam: ['query', 'cursor'], getNextPageParam: (last) => last.nextCursor },
)

export function pagingTypes() {
  expectType(byPage.initialPageParam).is<number>()
  expectType(byCursor.initialPageParam).is<string | undefined>()
  const search = { text: 'a', window: { offset: 0, limit: 5 } }
  api.library.search.infiniteQueryOptions(search, {
    pageParam: ['window', 'offset'],
    getNextPageParam: (last, _pages, offset) => offset + last.length,
  })
  api.byPage.infiniteQueryOptions(first, {
    // @ts-expect-error there is no such parameter
    pageParam: ['query', 'p'],
    getNextPageParam: () => null,
  })
  api.byPage.infiniteQueryOptions(first, {
    pageParam: ['query', 'page'],
    // @ts-expect-error a page is a number
    getNextPageParam: () => 'next',
  })
  // @ts-expect-error the input is required
  api.byPage.queryOptions()
  // @ts-expect-error a page is a number
  api.byPage.queryOptions({ query: { page: '1' } })
}

export function useVueTypes() {
  const { data, error } = vue.useQuery(api.byPage.queryOptions(first))
  expectType(data.value?.items).is<Book[] | undefined>()
  if (error.value?.status === 404) expectType(error.value.body).is<{ hint: string }>()
  const lazy = vue.useQuery(computed(() => api.byOffset.queryOptions(isReady ? {} : vue.skipToken)))
  expectType(lazy.data.value).is<Book[] | undefined>()
  const count = vue.useQuery({ ...api.byOffset.queryOptions(), select: (books) => books.length })
  expectType(count.data.value).is<number | undefined>()
  expectType(vue.useInfiniteQuery(byPage).data.value?.pages[0]?.items).is<Book[] | undefined>()
  expectType(vue.useInfiniteQuery(byCursor).data.value?.pages[0]?.data).is<Book[] | undefined>()
  const adding = vue.useMutation(api.addBook.mutationOptions())
  expectType(adding.mutateAsync({ json: { title: 'Emma' } })).is<Promise<Book>>()
  // @ts-expect-error the body is required
  adding.mutate({})
}

export function svelteTypes() {
  const { data, error } = svelte.createQuery(() => api.byPage.queryOptions(first))
  expectType(data?.items).is<Book[] | undefined>()
  if (error?.status === 404) expectType(error.body).is<{ hint: string }>()
  const lazy = svelte.createQuery(() => api.byOffset.queryOptions(isReady ? {} : svelte.skipToken))
  expectType(lazy.data).is<Book[] | undefined>()
  expectType(svelte.createInfiniteQuery(() => byCursor).data?.pages[0]?.data).is<
    Book[] | undefined
  >()
  expectType(svelte.createMutation(() => api.addBook.mutationOptions()).data).is<Book | undefined>()
}

export function useReactTypes(queries: react.QueryClient) {
  const options = createApiHooks(client).byPage.infiniteQueryOptions(first, {
    pageParam: ['query', 'page'],
    getNextPageParam: (_last, _pages, page) => page + 1,
  })
  const { data, error } = react.useInfiniteQuery(options)
  expectType(data?.pages[0]?.items).is<Book[] | undefined>()
  if (error?.status === 404) expectType(error.body).is<{ hint: string }>()
  expectType(react.useSuspenseInfiniteQuery(options).data.pages[0]?.items).is<Book[] | undefined>()
  expectType(queries.getQueryData(options.queryKey)?.pages[0]?.items).is<Book[] | undefined>()
  expectType(queries.getQueryData(api.byOffset.queryKey({}))).is<Book[] | undefined>()
}
