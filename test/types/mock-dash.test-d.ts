import type * as types from 'mockdash'
import {
  createApiClient,
  defineBinaryStream,
  defineGet,
  defineJSONStream,
  definePost,
  defineSSE,
  defineWebSocket,
  type Endpoint,
  type HttpEndpoint,
  isApiError,
  isNetworkError,
  isValidationError,
  type StreamEndpoint,
  type WebSocketEndpoint,
} from 'mockdash'
import * as z from 'zod'
import { expectType } from './expect-type.js'

const User = z.object({ id: z.string(), tags: z.array(z.string()) })
type User = z.infer<typeof User>
const Say = z.object({ text: z.string() })
const apiSchema = {
  root: defineGet('/', { response: z.string() }),
  list: defineGet('/users', {
    input: { query: { page: z.coerce.number().default(1) } },
    response: z.array(User),
  }),
  read: defineGet('/user-groups/:group-id/users/:id', {
    input: { param: { id: z.string() } },
    response: User,
  }),
  create: definePost('/users', { input: { json: User }, response: User, options: { note: 1 } }),
  upload: definePost('/files', { input: { form: { file: z.file() } }, response: z.void() }),
  feed: defineGet('/feed', { response: defineSSE({ user: User, message: z.string() }) }),
  rows: definePost('/rows', { response: defineJSONStream(User) }),
  bytes: defineGet('/bytes', { response: defineBinaryStream() }),
  chat: defineGet('/chat', { response: defineWebSocket([User], [Say]) }),
}
const client = createApiClient({ apiSchema, baseURL: 'http://localhost', credentials: 'include' })

// Definitions
export const all: Endpoint[] = Object.values(apiSchema)
export const kinds: [HttpEndpoint, StreamEndpoint, WebSocketEndpoint] = [
  apiSchema.read,
  apiSchema.feed,
  apiSchema.chat,
]
expectType(apiSchema.create.method).is<'post'>()
expectType(apiSchema.create.path).is<'/users'>()
// @ts-expect-error: a path starts with a slash
defineGet('users', { response: User })
// @ts-expect-error: a GET has no body
defineGet('/users', { input: { json: User }, response: User })
// @ts-expect-error: the parameter is not in the path
defineGet('/users/:id', { input: { param: { slug: z.string() } }, response: User })
// @ts-expect-error: a WebSocket is a GET
definePost('/chat', { response: defineWebSocket([], []) })

// Aliases
const aliased = {
  one: defineGet('/{api}/users', { response: User }),
  two: defineGet('{v}/pets', { response: User }),
}
expectType<types.AliasOptionFromApiSchema<typeof aliased>>().is<{
  alias: { api: string; v: string }
}>()
createApiClient({
  apiSchema: aliased,
  baseURL: '',
  alias: { api: '/v1', v: '' },
}).api.api.users.get()
// @ts-expect-error: an alias is missing
createApiClient({ apiSchema: aliased, baseURL: '', alias: { api: '/v1' } })
// @ts-expect-error: all are missing
createApiClient({ apiSchema: aliased, baseURL: '' })
const ownAlias = defineGet('{api}/users', { response: User, options: { alias: { api: '/v1' } } })
createApiClient({ apiSchema: { ownAlias }, baseURL: '' })

// Calls
client.api.get()
client.api.users.get()
client.api.users.get({ query: {}, headers: { a: 'b' }, anything: true })
const result: types.HttpResult<typeof User> = await client.api.userGroups
  .groupId('a')
  .users.id('1')
  .get()
if (result.data) expectType(result.response).is<Response>()
if (isApiError(result.error)) expectType(result.error.status).is<number>()
else if (isValidationError(result.error)) result.error.getFieldErrors()
else if (isNetworkError(result.error)) expectType(result.error.timeout).is<boolean>()
// @ts-expect-error: the body is required
client.api.users.post()
// @ts-expect-error: a stream is not callable
client.api.feed.get()

const form = client.api.users.post.safeParseForm(new FormData())
if (form.success) expectType(form.data).is<User>()
else expectType(form.error.properties?.id?.errors).is<string[] | undefined>()

client.createEndpointUri('/users')
client.createEndpointUri('/any/:id', { id: '1' })
// @ts-expect-error: the path has a parameter
client.createEndpointUri('/any/:id')

client.interceptors.request.use((context, options) => ({
  ...options,
  headers: { ...options.headers, a: context.url },
}))
client.interceptors.response.use(async (_, response) => response)
client.interceptors.response.addInterceptor(() => {})

// Streams
const feed: types.SSEResult<typeof apiSchema.feed.response.events> =
  await client.api.feed.get.$stream()
for await (const chunk of feed.data ?? []) {
  if (chunk.type === 'event' && chunk.name === 'user') expectType(chunk.data).is<User>()
  if (chunk.type === 'error') expectType(chunk).is<types.StreamParseError>()
}
export const rows: types.JSONStreamResult<typeof User> = await client.api.rows.post.$stream()
export const bytes: types.BinaryStreamResult = await client.api.bytes.get.$stream()
expectType<types.StreamChunk<typeof apiSchema.rows.response>>().is<{
  type: 'json'
  data: User
  raw: string
}>()
const socket: types.WSResult<[typeof User], [typeof Say]> = await client.api.chat.get.$ws()
if (socket.data) {
  const controller: types.WebSocketController<typeof apiSchema.chat.response> = socket.controller
  controller.send({ text: 'hello' })
  // @ts-expect-error: not a client message
  controller.send({ id: '1' })
  for await (const chunk of socket.data)
    if (chunk.type === 'message') expectType(chunk.data).is<User>()
}

// infer
expectType<typeof client.infer.users.post.json>().is<User>()
expectType<typeof client.infer.users.post.query>().is<undefined>()
expectType<typeof client.infer.users.get.query>().is<{ page: number }>()
expectType<typeof client.infer.users.get.json>().is<undefined>()
expectType<typeof client.infer.users.post.parseError.errors>().is<string[]>()
expectType<typeof client.infer.files.post.form>().is<{ file: z.output<z.ZodFile> }>()
expectType<typeof client.infer.userGroups.groupId.users.id.get.response>().is<User>()
expectType<typeof client.infer.userGroups.groupId.users.id.get.params>().is<{
  'group-id': string
  id: string
}>()
expectType<typeof client.infer.feed.get.$stream.response>().is<{ user: User; message: string }>()
expectType<typeof client.infer.rows.$stream.response>().is<User>()
expectType<typeof client.infer.bytes.get.$stream.response>().is<Uint8Array>()
expectType<typeof client.infer.chat.get.$ws.serverToClient>().is<User>()
expectType<typeof client.infer.chat.$ws.clientToServer>().is<{ text: string }>()

// Mocks
apiSchema.read.defineMock({ id: '1', tags: [] })
apiSchema.read.defineMock(async (ctx) => ({
  id: ctx.inputs.param['group-id'],
  tags: [ctx.honoContext.req.path],
}))
apiSchema.list.defineMock({
  length: 2,
  faker: ({ index, inputs }) => ({
    id: `${index + inputs.query.page}`,
    tags: [(ctx) => ctx.endpoint.path],
  }),
})
apiSchema.upload.defineMock(() => {})
// @ts-expect-error: the wrong type
apiSchema.read.defineMock({ id: 1, tags: [] })
apiSchema.feed.defineMock(async ({ stream }) => {
  await stream.write({ event: 'user', data: { id: '1', tags: [] }, id: '1' })
  await stream.sleep(1)
  // @ts-expect-error: no such event
  await stream.write({ event: 'other', data: '' })
})
apiSchema.rows.defineMock(({ stream }) => stream.writeln({ id: '1', tags: [] }))
apiSchema.chat.defineMock(() => ({
  onMessage: (event, ws) => ws.send({ id: event.data.text, tags: [] }),
}))
apiSchema.chat.defineMock({ onMessage: (ws, message) => ws.send({ id: message.text, tags: [] }) })
