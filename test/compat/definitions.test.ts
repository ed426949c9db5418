import * as mockdash from 'mockdash'
import {
  defineBinaryStream,
  defineGet,
  defineJSONStream,
  definePost,
  defineSSE,
  defineWebSocket,
  Endpoint,
  HttpEndpoint,
  StreamEndpoint,
  WebSocketEndpoint,
} from 'mockdash'
import { expect, test } from 'vitest'
import * as z from 'zod'
import { stubClient } from '../support/stub-fetch.js'

const response = z.string()
const exported = { ...mockdash }

test.each(
  `defineGet definePost definePut definePatch defineDelete defineSSE defineJSONStream defineBinaryStream
  defineWebSocket createApiClient createMockServer isApiError isValidationError isNetworkError isMockError Endpoint
  HttpEndpoint StreamEndpoint WebSocketEndpoint ApiError ValidationError NetworkError MockError`.split(
    /\s+/,
  ),
)('exports %s', (name) => {
  expect(exported[name]).toBeTypeOf('function')
})

test.each(['Get', 'Post', 'Put', 'Patch', 'Delete'])('define%s keeps what it was given', (verb) => {
  const [input, options] = [{ query: { a: z.string() } }, { anything: 1 }]
  const endpoint = exported[`define${verb}`]('/a', { input, response, options })
  expect(endpoint).toBeInstanceOf(HttpEndpoint)
  expect(endpoint).toBeInstanceOf(Endpoint)
  expect(endpoint).toMatchObject({
    method: verb.toLowerCase(),
    path: '/a',
    response,
    input,
    options,
  })
})

test('the response picks the class', () => {
  for (const stream of [defineSSE({}), defineJSONStream(response), defineBinaryStream()]) {
    expect(definePost('/a', { response: stream })).toBeInstanceOf(StreamEndpoint)
  }
  expect(defineGet('/a', { response: defineWebSocket([], []) })).toBeInstanceOf(WebSocketEndpoint)
  expect(() => definePost('/a', { response: defineWebSocket([], []) })).toThrow(
    'Invalid response type',
  )
  for (const bad of [{}, undefined, 'text'])
    expect(() => defineGet('/a', { response: bad })).toThrow('Invalid response type')
})

test('descriptors are readable', () => {
  expect(defineSSE({ a: response }).events.a).toBe(response)
  expect(defineJSONStream(response).itemSchema).toBe(response)
  expect(defineBinaryStream().contentType).toBe('application/octet-stream')
  expect(defineBinaryStream('image/png').contentType).toBe('image/png')
  expect(defineWebSocket([response], [])).toMatchObject({
    serverToClient: [response],
    clientToServer: [],
  })
})

test('the last mock wins, and is given back as it is', () => {
  const endpoint = new HttpEndpoint('get', '/a', response)
  const mock = () => 'b'
  expect(endpoint.getMock()).toBeUndefined()
  expect(endpoint.defineMock('a')).toBeUndefined()
  endpoint.defineMock(mock)
  expect(endpoint.getMock()).toBe(mock)
})

test('other values in a schema are skipped', () => {
  const { api } = stubClient({ response, nothing: null, n: 1, a: defineGet('/a', { response }) })
  expect(Object.keys(api)).toEqual(['a'])
})
