import {
  createMockServer,
  defineEndpoint,
  defineGet,
  defineMocks,
  defineService,
  defineStream,
  defineWebSocket,
  sequence,
} from 'mockdash'
import { startMockServer } from 'mockdash/node'
import * as z from 'zod'
import { expectType } from './expect-type.js'

const Pet = z.object({
  id: z.int(),
  name: z.string(),
  owner: z.object({ age: z.int(), city: z.string() }),
})
const getPet = defineEndpoint({
  method: 'GET',
  path: '/shops/:shop/pets/:id',
  input: { param: { id: z.int() }, query: { full: z.boolean().default(false) } },
  response: Pet,
  errors: { 404: z.object({ message: z.string() }) },
})
const chat = defineStream({
  path: '/chat',
  transport: 'websocket',
  server: { said: z.string() },
  client: { say: Pet },
})
const rows = defineStream({ path: '/rows', transport: 'ndjson', item: z.int() })
const add = defineEndpoint({ params: { a: z.int() }, response: z.int(), stream: z.string() })
const api = {
  getPet,
  chat,
  rows,
  calc: defineService({ path: '/', protocol: 'jsonrpc', endpoints: { sums: { add } } }),
}

const wrongParam = { param: { petId: z.int() } }
// @ts-expect-error the path has no such parameter
defineEndpoint({ method: 'GET', path: '/pets/:id', input: wrongParam, response: Pet })

const server = await startMockServer(api)

server.mock('getPet', async (ctx) => {
  expectType(ctx.inputs.param).is<{ shop: string; id: number }>()
  expectType(ctx.inputs.query.full).is<boolean>()
  expectType(await ctx.next()).is<z.input<typeof Pet>>()
  // @ts-expect-error a deep override has its property's type
  ctx.fake({ owner: { age: 'old' } })
  // @ts-expect-error the body of a declared error has its type
  ctx.reply(404, { message: 1 })
  return ctx.fake({ owner: { age: 3 } })
})
// @ts-expect-error a result must be whole
server.mock(getPet, () => ({ id: 1 }))
// @ts-expect-error each step must be a result
server.mock(getPet, sequence({ id: 1 }))
server.mock('GET /shops/{shop}/pets/{id}', (ctx) => ctx.fake({ anything: ctx.inputs.param.id }))

expectType(createMockServer(api).calls(getPet)[0]?.inputs.param.id).is<number | undefined>()
expectType((await server.waitForCall(add)).inputs.params).is<{ a: number }>()
server.emit(chat, { event: 'said', data: 'hi' })
server.emit(chat, 'said', 'hi')
// @ts-expect-error an event's data has its type
server.emit(chat, 'said', 1)
// @ts-expect-error a message has its stream's type
server.emit(rows, 'one')

defineMocks(
  api,
  {
    rows: [1, 2],
    chat(ctx) {
      ctx.on('say', (pet) => ctx.broadcast.others('said', pet.name))
      // @ts-expect-error the server has no such event
      void ctx.send('say', 'hi')
    },
    calc: { sums: { add: (ctx) => ctx.inputs.params.a + ctx.services.offset } },
  },
  {
    setup: async () => ({ offset: 1 }),
    before: (ctx) => void expectType(ctx.services.offset).is<number>(),
  },
)
defineMocks(api, {
  getPet: sequence(
    (ctx) => ctx.reply(404),
    (ctx) => ctx.fake({ id: ctx.inputs.param.id }),
  ),
  rows: sequence([], [1]),
})
defineMocks(api, { getPet: sequence((ctx) => ctx.fake()) }, { setup: () => ({ count: 1 }) })
defineMocks({
  'POST /pets': async (ctx) => ({ ...(await ctx.next()), name: ctx.inputs.json.name }),
})
defineMocks({ 'GET /pets': async (ctx) => (await ctx.next<object[]>()).slice(1) })
defineMocks(
  { getPet: (ctx) => ctx.services.count + 1, 'GET /job': sequence('running', (ctx) => ctx.name) },
  { setup: () => ({ count: 1 }), after: (ctx) => void ctx.services.count++ },
)
defineMocks({ getPet: (ctx) => ctx.name }, { before: { getPet: (ctx) => ctx.name } })
// @ts-expect-error the contract has no such endpoint
defineMocks(api, { getPets: () => {} })

const socket = defineGet('/socket', { response: defineWebSocket([Pet], [Pet]) })
socket.defineMock({ onMessage: (event, ws) => ws.send(event.data) })
socket.defineMock({
  onOpen: (ws) => ws.close(),
  onMessage: (ws, message) => ws.send({ ...message, name: message.name }),
})

const getJob = defineEndpoint({
  method: 'GET',
  path: '/job',
  response: z.enum(['running', 'done']),
})
defineMocks(
  { getJob, getPet },
  {
    getJob: sequence('running', 'done'),
    getPet: sequence(
      (ctx) => ctx.reply(404),
      (ctx) => ctx.fake({ id: ctx.inputs.param.id }),
    ),
  },
)
server.mock(
  getJob,
  sequence('running', (ctx) => ctx.next()),
)
// @ts-expect-error each step must be a result
defineMocks({ getJob }, { getJob: sequence('running', 'failed') })
defineMocks(
  { 'GET /a': (ctx) => ctx.fake(), 'GET /b': sequence('one', (ctx) => ctx.next()) },
  { before: (ctx) => void ctx.name },
)
defineMocks({ 'GET /a': sequence({ a: 1 }, (ctx) => ctx.reply(404)) })
