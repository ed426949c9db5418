import { expect, test } from 'vitest'
import { answering, documentWith, serveSmall } from './small-heap.js'

const many = (items: object, minItems: number) => ({ type: 'array', minItems, items })

test.each([
  ['a huge list', many({ type: 'integer' }, 1e9)],
  ['a huge text', { type: 'string', minLength: 1e9 }],
  [
    'a huge record',
    { type: 'object', minProperties: 1e9, additionalProperties: { type: 'integer' } },
  ],
  ['a huge repeat', { type: 'string', pattern: '^((a{1000}){1000}){1000}$' }],
  ['lists that multiply', many(many(many({ type: 'integer' }, 1000), 1000), 1000)],
  ['long texts that multiply', many({ type: 'string', minLength: 900_000 }, 9000)],
  ['more unique items than there are', { ...many({ type: 'boolean' }, 5000), uniqueItems: true }],
  [
    'a pattern that backtracks and never fits',
    { type: 'string', minLength: 60, pattern: '^(a+)+(?=b)c$' },
  ],
])('%s is answered, with a warning', async (_, schema) => {
  const { status, headers } = await (
    await serveSmall(documentWith({ '/fake': answering(schema) }))
  ).ask('/fake')
  expect(status).toBe(200)
  expect(headers.get('x-mockdash-warning')).toContain('no valid value could be made')
})

test('an example on which its pattern backtracks is passed over', async () => {
  const name = { type: 'string', pattern: '^(a+)+$' }
  const schema = {
    type: 'object',
    required: ['name'],
    properties: { name },
    examples: [{ name: `${'a'.repeat(60)}!` }],
  }
  const { text } = await (await serveSmall(documentWith({ '/fake': answering(schema) }))).ask(
    '/fake',
  )
  expect(JSON.parse(text).name).toMatch(/^a+$/)
})
