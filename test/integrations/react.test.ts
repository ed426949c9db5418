import {
  MutationObserver,
  QueryClient,
  QueryClientProvider,
  skipToken,
} from '@tanstack/react-query'
import { createApiClient, defineEndpoint, defineService } from 'mockdash'
import { createApiHooks, fieldErrors } from 'mockdash/react'
import { createElement } from 'react'
import { renderToString } from 'react-dom/server'
import { expect, test } from 'vitest'
import * as z from 'zod'
import { rex } from '../support/back-end.js'
import { addPet, getPet } from '../support/pets.js'
import { serve } from '../support/server.js'

const endpoints = {
  admin: { audit: defineEndpoint({ params: { since: z.bigint() }, response: z.void() }) },
}
const contract = {
  getPet,
  addPet,
  wallet: defineService({ path: '/wallet', protocol: 'jsonrpc', endpoints }),
}

async function setUp() {
  const { server } = await serve(contract)
  server.mock(getPet, rex)
  const client = createApiClient({ apiSchema: contract, baseURL: server.url })
  return { server, client, api: createApiHooks(client), queries: new QueryClient() }
}

test('queries are cached by input, and a key without one matches them all', async () => {
  const { api, queries, server, client } = await setUp()
  for (const id of [7, 7, 8])
    await queries.ensureQueryData(api.getPet.queryOptions({ param: { id } }))
  expect(server.calls(getPet)).toHaveLength(2)
  expect(queries.getQueryData(api.getPet.queryKey({ param: { id: 7 } }))).toEqual(rex)
  expect(queries.getQueriesData({ queryKey: api.getPet.queryKey() })).toHaveLength(2)
  expect(createApiHooks(client, { keyPrefix: 'other' }).getPet.queryKey()).toEqual([
    'other',
    'getPet',
  ])
})

test('an RPC call in a namespace takes a bigint, and no result is cached as null', async () => {
  const { api, queries } = await setUp()
  expect(
    await queries.fetchQuery(api.wallet.admin.audit.queryOptions({ since: 2n ** 60n })),
  ).toBeNull()
  expect(queries.getQueriesData({ queryKey: ['api', 'wallet'] })).toHaveLength(1)
})

test('errors reach TanStack as the client made them', async () => {
  const { api, queries, server } = await setUp()
  server.force(getPet, { status: 404 })
  await expect(
    queries.fetchQuery(api.getPet.queryOptions({ param: { id: 7 } })),
  ).rejects.toMatchObject({
    status: 404,
    body: { message: expect.any(String) },
  })
  const mutation = new MutationObserver(queries, api.addPet.mutationOptions())
  expect(Object.keys(await mutation.mutate({ json: { name: 'x' } }).catch(fieldErrors))).toEqual([
    'name',
  ])
  expect(await mutation.mutate({ json: { name: 'Tom' } })).toHaveProperty('id')
})

test('cancelling a query aborts its request', async () => {
  const signals: AbortSignal[] = []
  const fetch = ({ signal }: Request) => new Promise<Response>(() => signals.push(signal))
  const api = createApiHooks(createApiClient({ apiSchema: contract, fetch }))
  const queries = new QueryClient()
  void queries.prefetchQuery(api.getPet.queryOptions({ param: { id: 7 } }))
  await expect.poll(() => signals.length).toBe(1)
  await queries.cancelQueries()
  expect(signals[0]?.aborted).toBe(true)
})

test('the hooks read what a loader prefetched, and skipToken holds one back', async () => {
  const { api, queries } = await setUp()
  await queries.prefetchQuery(api.getPet.queryOptions({ param: { id: 7 } }))
  function Pet() {
    const name = api.getPet.useQuery({ param: { id: 7 } }, { select: (pet) => pet.name }).data
    return `${name} ${api.getPet.useSuspenseQuery({ param: { id: 7 } }).data.id} ${api.getPet.useQuery(skipToken).fetchStatus}`
  }
  expect(
    renderToString(createElement(QueryClientProvider, { client: queries }, createElement(Pet))),
  ).toBe('Rex 7 idle')
})
