import { defineEndpoint, defineService, defineStream } from 'mockdash'
import * as z from 'zod'

export const getPet = defineEndpoint({
  method: 'GET',
  path: '/pets/:id',
  input: { param: { id: z.int() } },
  response: z.object({ id: z.int(), name: z.string() }),
})
export const prices = defineStream({
  path: '/prices',
  transport: 'sse',
  events: { tick: z.number() },
})
export const chat = defineStream({
  path: '/chat',
  transport: 'websocket',
  server: { said: z.string() },
  client: { say: z.string() },
})
export const wallet = defineService({
  path: '/wallet',
  protocol: 'endpoint-libs',
  endpoints: {
    Login: defineEndpoint({
      code: 1,
      params: { user: z.string() },
      response: z.object({ user: z.string() }),
    }),
  },
})
