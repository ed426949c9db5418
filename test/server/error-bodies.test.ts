import { defineEndpoint, defineMocks, MockError } from 'mockdash'
import { expect, test } from 'vitest'
import * as z from 'zod'
import { serve } from '../support/server.js'

const text = z.string()
const texts = z.array(text)
const fieldMap = z.record(text, texts)
const listOf = (fields) => z.array(z.object(fields))

const Note = z.object({ title: text, tags: z.array(text.min(2, 'Too short')) })

async function refusalIn(schema, { json = Note, sent = { tags: ['a'] }, query = '' } = {}) {
  const addNote = defineEndpoint({
    method: 'POST',
    path: '/notes',
    input: { json, query: { draft: z.boolean('Not a boolean').optional() } },
    response: z.void(),
    errors: { 422: schema },
  })
  const { status, body } = await (await serve({ addNote })).post(`/notes${query}`, sent)
  expect(status).toBe(422)
  expect(schema.safeParse(body).error).toBeUndefined()
  return body
}

const byField = { title: ['Required'], 'tags.0': ['Too short'] }
const wholeReason = 'json.title: Required; json.tags.0: Too short'

test.each([
  [
    'a map beside a message',
    z.object({ message: text, errors: fieldMap }),
    { message: wholeReason, errors: byField },
  ],
  ['a map alone', fieldMap, byField],
  ['an untyped `errors`', z.object({ errors: z.unknown() }), { errors: byField }],
  [
    'a map of single texts',
    z.object({ fieldErrors: z.record(text, text) }),
    { fieldErrors: { title: 'Required', 'tags.0': 'Too short' } },
  ],
  [
    'a property for each field',
    z.strictObject({ title: texts, email: texts, non_field_errors: texts }).partial(),
    { title: ['Required'], non_field_errors: ['tags.0: Too short'] },
  ],
  [
    'one list for the whole body',
    z.object({ errors: z.looseObject({ body: texts }) }),
    { errors: { body: ['title: Required', 'tags.0: Too short'] } },
  ],
  [
    'problem details with a map',
    z.object({ status: z.int(), detail: text.nullish(), errors: fieldMap.nullish() }),
    { status: 422, detail: wholeReason, errors: byField },
  ],
  [
    'problem details with a list',
    z.object({ 'invalid-params': listOf({ name: text, reason: text }) }),
    {
      'invalid-params': [
        { name: 'title', reason: 'Required' },
        { name: 'tags.0', reason: 'Too short' },
      ],
    },
  ],
  [
    'a list with locations',
    z.object({
      detail: listOf({ loc: z.array(z.union([text, z.int()])), msg: text, input: text.optional() }),
    }),
    {
      detail: [
        { loc: ['body', 'title'], msg: 'Required' },
        { loc: ['body', 'tags', 0], msg: 'Too short' },
      ],
    },
  ],
  [
    'a list with fields',
    z.object({ errors: listOf({ field: text, defaultMessage: text }) }),
    {
      errors: [
        { field: 'title', defaultMessage: 'Required' },
        { field: 'tags.0', defaultMessage: 'Too short' },
      ],
    },
  ],
  [
    'a list of texts',
    z.object({ statusCode: z.int(), message: texts, error: text }),
    {
      statusCode: 422,
      message: ['title: Required', 'tags.0: Too short'],
      error: expect.stringMatching(/^Unprocessable/),
    },
  ],
  [
    'one error with its field',
    z.object({ error: z.object({ message: text, param: text.optional() }) }),
    { error: { message: wholeReason, param: 'title' } },
  ],
  [
    'a map beside a fixed message',
    z.object({ message: z.literal('Invalid'), errors: fieldMap }),
    { message: 'Invalid', errors: byField },
  ],
])('%s names the wrong fields', async (_, schema, expected) => {
  expect(await refusalIn(schema)).toEqual(expected)
})

test('a source has a pointer into the body, or the name of a parameter', async () => {
  const source = z.object({ pointer: text, parameter: text }).partial()
  const schema = z.object({ errors: listOf({ status: text, detail: text, source }) })
  const { errors } = await refusalIn(schema, { sent: { tags: [] }, query: '?draft=maybe' })
  expect(errors).toHaveLength(2)
  expect(errors).toContainEqual({
    status: '422',
    detail: 'Required',
    source: { pointer: '/title' },
  })
  expect(errors).toContainEqual({
    status: '422',
    detail: 'Not a boolean',
    source: { parameter: 'draft' },
  })
})

test('a map leaves out the key that wraps the whole body', async () => {
  const request = { json: z.object({ note: Note }), sent: { note: { tags: ['a'] } } }
  expect(await refusalIn(fieldMap, request)).toEqual(byField)
})

const Failure = z.object({ message: text, errors: fieldMap.optional() })
const Tag = z.object({ name: text, color: text })
const gone = { response: Failure, examples: { broken: {}, gone: { message: 'No such tag' } } }
const tagsApi = (errors) => ({
  addTag: defineEndpoint({
    method: 'POST',
    path: '/tags',
    input: { json: Tag },
    response: Tag,
    errors,
  }),
  getTag: defineEndpoint({ method: 'GET', path: '/tags/:name', response: Tag, errors }),
})

test('a conflict names the field whose value is taken', async () => {
  const { post } = await serve(tagsApi({ 409: Failure }))
  await post('/tags', { name: 'urgent', color: 'red' })
  const { status, body } = await post('/tags', { name: 'urgent', color: 'blue' })
  expect(status).toBe(409)
  expect(body.errors).toEqual({ name: [expect.stringContaining('taken')] })
})

test('a 404 is its first valid example', async () => {
  const { get } = await serve(tagsApi({ 404: gone }), { strictIds: true })
  expect((await get('/tags/none-such')).body).toEqual({ message: 'No such tag' })
})

test('a 404 without an example of its own has the reason, and blames no field', async () => {
  const { get } = await serve(tagsApi({ default: gone }), { strictIds: true })
  const { body } = await get('/tags/none-such')
  expect(body).toEqual({ message: expect.stringContaining('none-such') })
})

test('what a mock throws goes before the example', async () => {
  const api = tagsApi({ 404: gone })
  const getTag = () => {
    throw new MockError('Archived', 404)
  }
  const { get } = await serve(api, { mocks: defineMocks(api, { getTag }) })
  expect((await get('/tags/old')).body).toEqual({ message: 'Archived' })
})

test('a status that was asked for blames fields only where it is about them', async () => {
  const Problem = z.object({ detail: text, errors: listOf({ field: text, message: text }) })
  const getNote = defineEndpoint({
    method: 'GET',
    path: '/notes/:id',
    response: Note,
    errors: { 404: Problem, 422: Problem, 503: z.object({ error: Problem }) },
  })
  const { server, get } = await serve({ getNote })
  const unblamed = { detail: expect.stringMatching(/\w/), errors: [] }
  expect((await get('/notes/1?__code=404')).body).toEqual(unblamed)
  expect((await get('/notes/1?__code=503')).body).toEqual({ error: unblamed })
  expect((await get('/notes/1?__code=422')).body.errors).not.toEqual([])
  server.mock(getNote, (ctx) => ctx.reply(404))
  expect((await get('/notes/1')).body).toEqual(unblamed)
})
