import { expect, test } from 'vitest'
import { answering, documentWith, json, MEGABYTE, refusal, serveSmall } from './small-heap.js'

const note = { $ref: '#/components/schemas/Note' }
const fields = { text: { type: 'string' }, extra: { type: 'object' } }
const types = ['application/json', 'application/x-www-form-urlencoded', 'multipart/form-data']
const requestBody = {
  content: Object.fromEntries(
    types.map((type) => [type, { schema: { type: 'object', properties: fields } }]),
  ),
}
const write = { requestBody, responses: { 200: { description: '', ...json(note) } } }

const paths = {
  '/notes': { ...answering({ type: 'array', items: note }), post: write },
  '/notes/{id}': {
    parameters: [{ name: 'id', in: 'path', required: true, schema: { type: 'string' } }],
    ...answering(note),
    patch: write,
  },
}
const document = documentWith(paths, {
  Note: {
    type: 'object',
    required: ['id', 'text'],
    properties: { id: { type: 'string' }, ...fields },
  },
})

test.each([
  ['long texts', { text: 'a'.repeat(4 * MEGABYTE) }],
  ['many tiny values', { extra: { rows: Array(200_000).fill({}) } }],
])(
  'writes of %s are refused once the world is full; it keeps what it has until a reset',
  async (_, record) => {
    const { ask, post } = await serveSmall(document)
    const body = JSON.stringify(record)
    const first = await post('/notes', body)
    let last = first
    for (let sent = 0; sent < 200 && last.status === 200; sent++) last = await post('/notes', body)
    expect(last).toMatchObject(refusal(507, '64 MB'))
    expect((await ask(`/notes/${JSON.parse(first.text).id}`)).text === first.text).toBe(true)
    await post('/__mockdash/reset', '{}')
    expect((await post('/notes', body)).status).toBe(200)
  },
)

test('a page of a huge collection has a limit', async () => {
  const { ask } = await serveSmall(document, ['--count', '1000000'])
  const { status, text } = await ask('/notes')
  expect(status).toBe(200)
  expect(JSON.parse(text).length).toBeLessThanOrEqual(10_000)
})
