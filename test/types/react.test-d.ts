import {
  type QueryClient,
  skipToken,
  useMutation,
  useQueries,
  useQuery,
  useSuspenseQuery,
} from '@tanstack/react-query'
import { createApiClient, defineEndpoint, defineService, defineStream } from 'mockdash'
import { createApiHooks } from 'mockdash/react'
import * as z from 'zod'
import { expectType } from './expect-type.js'

const Pet = z.object({ id: z.int(), name: z.string() })
type Pet = z.infer<typeof Pet>

const contract = {
  Pet,
  getPet: defineEndpoint({
    method: 'GET',
    path: '/pets/:id',
    input: { param: { id: z.int() } },
    response: Pet,
    errors: { 404: z.object({ hint: z.string() }) },
  }),
  addPet: defineEndpoint({
    method: 'POST',
    path: '/pets',
    input: { json: Pet.omit({ id: true }) },
    response: Pet,
  }),
  logOut: defineEndpoint({ method: 'POST', path: '/logout', response: z.void() }),
  births: defineStream({ path: '/births', transport: 'sse', events: { born: Pet } }),
  chat: defineStream({
    path: '/chat/:room',
    transport: 'websocket',
    server: [z.string()],
    client: { say: z.string() },
  }),
  wallet: defineService({
    path: '/wallet',
    protocol: 'jsonrpc',
    endpoints: {
      admin: {
        balance: defineEndpoint({
          params: { account: z.string() },
          response: z.int(),
          stream: z.boolean(),
        }),
      },
    },
  }),
}
const api = createApiHooks(createApiClient({ apiSchema: contract }))
const rex = { param: { id: 7 } }
declare const queries: QueryClient

export function useQueryTypes(id?: number) {
  const { data, error } = api.getPet.useQuery(rex)
  expectType(data).is<Pet | undefined>()
  if (error?.status === 404) expectType(error.body).is<{ hint: string }>()
  expectType(
    api.getPet.useQuery(id ? { param: { id } } : skipToken, { select: ({ name }) => name }).data,
  ).is<string | undefined>()
  expectType(api.getPet.useSuspenseQuery(rex).data).is<Pet>()
  expectType(useQuery(api.getPet.queryOptions(id ? rex : skipToken)).data).is<Pet | undefined>()
  expectType(useSuspenseQuery(api.getPet.queryOptions(rex)).data).is<Pet>()
  expectType(useQueries({ queries: [api.getPet.queryOptions(rex)] })[0].data).is<Pet | undefined>()
  expectType(queries.getQueryData(api.getPet.queryKey(rex))).is<Pet | undefined>()
  expectType(queries.fetchQuery(api.getPet.queryOptions(rex))).is<Promise<Pet>>()
  expectType(api.logOut.useSuspenseQuery().data).is<null>()
  expectType(api.wallet.admin.balance.useQuery({ account: 'a' }).data).is<number | undefined>()
  // @ts-expect-error the id is a number
  api.getPet.useQuery({ param: { id: '7' } })
  // @ts-expect-error the input is required
  api.getPet.useQuery()
  // @ts-expect-error a schema has no hooks
  api.Pet
}

export function useMutationTypes() {
  api.addPet.useMutation({
    onSuccess: (pet, { json }) => expectType([pet.name, json.name]).is<string[]>(),
  })
  expectType(useMutation(api.addPet.mutationOptions()).data).is<Pet | undefined>()
  api.logOut.useMutation().mutate()
  // @ts-expect-error the body is required
  api.addPet.useMutation().mutate({})
}

export function useSubscriptionTypes() {
  expectType(api.births.useSubscription().data?.data).is<Pet | undefined>()
  expectType(api.wallet.admin.balance.useSubscription({ account: 'a' }).messages).is<
    readonly boolean[]
  >()
  const chat = api.chat.useSubscription(
    { param: { room: 'a' } },
    { onMessage: (text) => expectType(text).is<string>() },
  )
  chat.send('say', 'hi')
  // @ts-expect-error there is no such event
  chat.send('shout', 'hi')
  // @ts-expect-error only a socket sends
  api.births.useSubscription().send
  // @ts-expect-error a stream is no query
  api.births.useQuery()
}
