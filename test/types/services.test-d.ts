import { createApiClient, createMockServer, defineEndpoint, defineService } from 'mockdash'
import * as z from 'zod'
import { expectType } from './expect-type.js'

const endpoints = {
  getBalance: defineEndpoint({
    code: 1,
    params: { account: z.string() },
    response: z.number(),
    stream: z.date(),
  }),
  admin: { ping: defineEndpoint({ code: 2, response: z.string() }) },
}
const { wallet, app } = createApiClient({
  apiSchema: {
    wallet: defineService({ path: '/wallet', protocol: 'jsonrpc', endpoints }),
    app: defineService({ path: '/', protocol: 'endpoint-libs', endpoints }),
  },
  services: { wallet: { transport: 'websocket' } },
}).call

expectType(await wallet.getBalance({ account: 'a' })).is<number>()
expectType(await wallet.admin.ping()).is<string>()
for await (const item of wallet.getBalance.subscribe({ account: 'a' })) expectType(item).is<Date>()
expectType(
  await wallet.$batch((b) => ({ one: b.getBalance({ account: 'a' }), two: b.admin.ping() })),
).is<{
  one: number
  two: string
}>()
expectType(await wallet.$batch((b) => [b.admin.ping(), b.getBalance({ account: 'a' })])).is<
  [string, number]
>()
expectType(await app.getBalance.handshake({ account: 'a' })).is<number>()
// @ts-expect-error: the params are required
wallet.getBalance()
// @ts-expect-error: it has no stream
wallet.admin.ping.subscribe()
// @ts-expect-error: only endpoint-libs has a handshake
wallet.getBalance.handshake({ account: 'a' })

const server = createMockServer({})
createApiClient({ apiSchema: {}, fetch: server.fetch, transport: server.request })
