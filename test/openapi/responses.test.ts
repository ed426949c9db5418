import { expect, test } from 'vitest'
import { declaredReplies, representationsOf } from '../../src/contract/replies.js'
import { metadataOf } from '../../src/schema/metadata.js'
import { accepts, imported, importedOperation, json, model, text } from '../support/openapi.js'

const thing = { type: 'object', required: ['id'], properties: { id: { type: 'integer' } } }

test.each([
  [
    ['202', '201', '302', '404', '5xx', 'default'],
    201,
    ['201', '202', '302', '404', '5XX', 'default'],
  ],
  [['2XX', '400'], undefined, ['200', '400']],
  [['302', 'default'], 302, ['302', 'default']],
  [['default'], undefined, ['200']],
])('of %j the success is %s', (statuses, status, declared) => {
  const endpoint = importedOperation({
    responses: Object.fromEntries(statuses.map((code) => [code, json(thing)])),
  })
  expect([endpoint.status, [...declaredReplies(endpoint).keys()]]).toEqual([status, declared])
  expect(accepts(endpoint.response, { id: 1 }, {})).toEqual([true, false])
})

test.each([
  [
    { 'application/xml': { schema: thing }, 'application/json': { schema: thing } },
    'application/json:object application/xml:object',
  ],
  [{ 'application/json; charset=utf-8': { schema: text } }, 'application/json:string'],
  [{ '*/*': { schema: thing } }, 'application/json:object'],
  [{ '*/*': { schema: { ...text, format: 'binary' } } }, 'application/octet-stream:file'],
  [{ 'image/*': {}, 'text/csv': {} }, 'image/png:file text/csv:string'],
])('the media types %j', (content, expected) => {
  const bodies = representationsOf(importedOperation({ responses: { 200: { content } } }))
  expect(
    bodies.map(({ contentType, schema }) => `${contentType}:${schema._zod.def.type}`).join(' '),
  ).toBe(expected)
})

test('examples are kept by name, valid or not', () => {
  const examples = {
    wrong: { value: 5 },
    shared: { $ref: '#/components/examples/a' },
    far: { externalValue: 'x' },
  }
  const endpoint = importedOperation(
    { responses: { 200: json(thing, { example: '{ "id": 1 }', examples }) } },
    { components: { examples: { a: { value: { id: 2 } } } } },
  )
  expect(endpoint.examples).toEqual({ default: { id: 1 }, wrong: 5, shared: { id: 2 } })
})

test('models keep their name, their words and their hints', () => {
  const name = {
    ...text,
    'x-faker': 'person.firstName',
    example: 'Ada',
    readOnly: true,
    description: 'Given',
  }
  const { response, headers } = importedOperation(
    {
      responses: {
        200: { ...json(model('User')), headers: { 'X-Left': { required: true, schema: text } } },
      },
    },
    { components: { schemas: { User: { type: 'object', properties: { name } } } } },
  )
  expect(metadataOf(response).id).toBe('User')
  expect(metadataOf(response.shape.name)).toEqual({
    faker: 'person.firstName',
    examples: ['Ada'],
    readOnly: true,
    description: 'Given',
  })
  expect(accepts(headers['X-Left'], undefined)).toEqual([false])
})

test('an operation with JSON and a stream gives both', () => {
  const content = {
    ...json(thing).content,
    'application/jsonl': { schema: { type: 'array', items: thing } },
  }
  const { getRows, getRowsStream } = imported({
    '/rows': { get: { responses: { 200: { content } } } },
  }).api
  expect([getRows.kind, getRowsStream.transport, getRowsStream.contentType]).toEqual([
    'endpoint',
    'ndjson',
    'application/jsonl',
  ])
  expect(accepts(getRowsStream.item, { id: 1 }, [])).toEqual([true, false])
})

test("an itemSchema's events are named", () => {
  const event = (name: string, data: object) => ({ properties: { event: { const: name }, data } })
  const itemSchema = {
    oneOf: [event('added', { ...text, contentSchema: thing }), event('ping', text)],
  }
  const responses = { 200: { content: { 'text/event-stream': { itemSchema } } } }
  const { transport, events } = importedOperation({ responses }, { openapi: '3.2.0' })
  expect([transport, Object.keys(events)]).toEqual(['sse', ['added', 'ping']])
  expect(accepts(events.added, { id: 1 }, 'a')).toEqual([true, false])
})
