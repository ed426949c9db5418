import { createApiClient, defineEndpoint, defineStream, isApiError } from 'mockdash'
import * as z from 'zod'
import { expectType } from './expect-type.js'

const Pet = z.object({ id: z.int(), name: z.string(), born: z.date().optional() })
type Pet = z.infer<typeof Pet>
const Problem = z.object({ title: z.string() })

const get = <const Path extends string>(path: Path) =>
  ({ kind: 'endpoint', method: 'GET', path, response: Pet }) as const
const api = {
  Pet,
  listPets: defineEndpoint({
    method: 'GET',
    path: '/pets',
    input: { query: { limit: z.int().default(20), page: z.coerce.number().optional() } },
    response: z.array(Pet),
  }),
  getPet: defineEndpoint({
    method: 'GET',
    path: '/pets/:id',
    input: { param: { id: z.int() } },
    response: Pet,
    errors: {
      404: Problem,
      '5XX': { response: z.object({ trace: z.string() }) },
      503: z.object({ wait: z.int() }),
    },
  }),
  addPet: defineEndpoint({
    method: 'POST',
    path: '/pets',
    input: {
      json: Pet.omit({ id: true }),
      header: { 'x-shop': z.string() },
      cookie: { session: z.string() },
    },
    response: Pet,
    alternatives: { 202: z.object({ job: z.string() }), 301: Problem, 304: {} },
  }),
  pause: get('/jobs/:name\\:pause'),
  compare: get('/compare/:base...:head'),
  file: get('/files/report.:ext'),
  odd: get('/odd/:{user id}/name'),
  prices: defineStream({
    path: '/prices',
    transport: 'sse',
    events: { tick: z.number(), note: z.string() },
  }),
  rows: defineStream({ path: '/rows', method: 'POST', transport: 'ndjson', item: Pet }),
  chat: defineStream({
    path: '/chat/:room',
    transport: 'websocket',
    server: { said: z.string(), left: Pet },
    client: { say: z.string(), leave: z.void() },
  }),
  echo: defineStream({
    path: '/echo',
    transport: 'websocket',
    server: [Pet],
    client: [z.string()],
  }),
}
const client = createApiClient({ apiSchema: api, baseURL: '/v1' })

// Results
const { data, error } = await client.call.getPet({ param: { id: 7 } })
if (!error) expectType(data).is<Pet>()
if (error?.status === 404) expectType(error.body).is<{ title: string }>()
if (error?.status === 500) expectType(error.body).is<{ trace: string }>()
if (error?.status === 503) expectType(error.body).is<{ wait: number }>()
if (error?.status === 418) expectType(error.body).is<unknown>()
if (isApiError(error) && error.status === 404) expectType(error.body).is<{ title: string }>()
expectType((await client.call.listPets()).error?.status).is<number | undefined>()
expectType(await client.call.listPets.orThrow()).is<Pet[]>()
expectType(
  await client.call.addPet.orThrow({ json: { name: 'Rex' }, header: { 'x-shop': 'a' } }),
).is<Pet | { job: string }>()

// Arguments
client.call.listPets({ query: { page: 2 }, timeout: 100, retry: 2 })
// @ts-expect-error: a coerced number is still a number
client.call.listPets({ query: { page: 'two' } })
// @ts-expect-error: the parameter is required
client.call.getPet()
// @ts-expect-error: the parameter is a number
client.call.getPet({ param: { id: '7' } })
// @ts-expect-error: the header is required
client.call.addPet({ json: { name: 'Rex' } })
// @ts-expect-error: a misspelt option
client.call.listPets({ qeury: {} })
// @ts-expect-error: a model is no call
client.call.Pet

// Paths
expectType(await client.api.pets.id(7).get.orThrow()).is<Pet>()
client.api.pets.id('7').get()
client.api.jobs.name('a')[':pause'].get()
client.api.compare.base('a')['...'].head('b').get()
client.api.files['report.'].ext('pdf').get()
client.api.odd['user id']('a').name.get()
// @ts-expect-error: no such method
client.api.pets.delete()

const match = client.matchEndpointUri('/v1/pets/7')
if (match?.name === 'getPet') expectType(match.params).is<{ id: number }>()

// Streams
for await (const { event, data } of client.call.prices())
  if (event === 'tick') expectType(data).is<number>()
for await (const row of client.call.rows()) expectType(row).is<Pet>()
client.api.rows.post.$stream()
const chat = client.call.chat({ param: { room: 'a' } })
chat.on('left', (pet) => expectType(pet).is<Pet>())
chat.send('say', 'hello')
chat.send('leave')
// @ts-expect-error: the wrong data
chat.send('say', 1)
// @ts-expect-error: no such event
chat.on('say', () => {})
for await (const message of chat)
  if (message.event === 'said') expectType(message.data).is<string>()
client.call.echo().on('message', (pet) => expectType(pet).is<Pet>())
client.call.echo().send('hello')

// Observables
const observed = client.call.getPet.observe(
  { param: { id: 1 } },
  { equals: (a, b) => a.id === b.id },
)
observed.update({ param: { id: 2 } })
observed.listen((state) => state.status === 'success' && expectType(state.value).is<Pet>())
client.call.listPets.observe()
