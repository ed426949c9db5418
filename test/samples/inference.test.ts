import fc from 'fast-check'
import { expect, test } from 'vitest'
import type * as z from 'zod'
import { fromJsonSchema } from '../../src/importers/index.js'
import { Inference, type InferenceOptions } from '../../src/importers/inference/index.js'

function infer(samplesBySubject: [string, unknown[]][], options?: InferenceOptions) {
  const models = new Map()
  const inference = new Inference(models, options)
  const pending = samplesBySubject.map(([subject, samples]) => inference.add(samples, subject))
  const schemas = pending.map((schema) => schema())
  return { schemas, models: Object.fromEntries(models) }
}

const schemaOf = (samples: unknown[], options?: InferenceOptions) =>
  infer([['pet', samples]], options).schemas[0]

const propertyOf = (name: string, values: unknown[]) => {
  const schema = schemaOf(values.map((value, id) => ({ id, [name]: value })))
  return (schema?.properties as Record<string, unknown> | undefined)?.[name]
}

test('a property is optional where a sample lacks it, and nullable where one has null', () => {
  expect(
    schemaOf([
      { id: 1, nick: null },
      { id: 2, nick: 'Rex', age: 1.5 },
    ]),
  ).toEqual({
    type: 'object',
    properties: {
      id: { type: 'integer' },
      nick: { anyOf: [{ type: 'string' }, { type: 'null' }] },
      age: { type: 'number' },
    },
    required: ['id', 'nick'],
  })
})

test('a price is no integer, though its samples are whole', () => {
  expect(propertyOf('unitPrice', [10, 20])).toEqual({ type: 'number' })
})

test.each([
  ['date-time', '2024-05-01T10:00:00+02:00'],
  ['date', '2024-05-01'],
  ['uuid', '3fa85f64-5717-4562-b3fc-2c963f66afa6'],
  ['email', 'ada@example.com'],
  ['uri', 'https://example.com/a'],
])('the format %s is inferred only if every sample has it', (format, text) => {
  expect(propertyOf('value', [text])).toEqual({ type: 'string', format })
  expect(propertyOf('value', [text, 'soon'])).toEqual({ type: 'string' })
})

test('an enum needs many samples, and no rare value', () => {
  const many = Array.from({ length: 20 }, (_, index) => (index % 2 ? 'open' : 'done'))
  expect(propertyOf('status', many)).toEqual({ type: 'string', enum: ['done', 'open'] })
  expect(propertyOf('status', many.slice(0, 8))).toEqual({
    type: 'string',
    examples: ['done', 'open'],
  })
  expect(propertyOf('status', [...many, 'lost'])).toEqual({
    type: 'string',
    examples: ['done', 'open', 'lost'],
  })
  expect(propertyOf('city', many)).toEqual({ type: 'string' })
})

test('an answer that is polled is no evidence for an enum', () => {
  const polls = Array.from({ length: 40 }, (_, index) => ({ status: index % 2 ? 'up' : 'down' }))
  expect(schemaOf(polls)?.properties).toEqual({
    status: { type: 'string', examples: ['down', 'up'] },
  })
})

test('keys that are data make a map', () => {
  expect(propertyOf('visits', [{ '2024-05-01': 3, '2024-05-02': 4 }])).toEqual({
    type: 'object',
    additionalProperties: { type: 'integer' },
  })
})

test('what recurs is one named model, also under another name and within itself', () => {
  const ada = { id: 1, name: 'Ada', email: 'ada@example.com' }
  const { schemas, models } = infer([
    ['user', [[ada]]],
    ['post', [{ id: 1, author: ada }]],
    ['folder', [{ id: 1, children: [{ id: 2, children: [] }] }]],
  ])
  const user = { $ref: '#/components/schemas/User' }
  expect(Object.keys(models)).toEqual(['User', 'Folder'])
  expect(schemas[0]).toEqual({ type: 'array', items: user })
  expect(schemas[1]).toMatchObject({ properties: { author: user } })
  expect(models.Folder.properties.children.items).toEqual({ $ref: '#/components/schemas/Folder' })
})

test('things that only look alike stay apart', () => {
  const other = { id: 1, name: 'Other' }
  const { models } = infer([
    ['tag', [other]],
    ['category', [other]],
  ])
  expect(models).toEqual({})
})

test('a request is held to no more than its types', () => {
  expect(schemaOf([{ email: 'ada@example.com', age: 3 }], { isLenient: true })).toEqual({
    type: 'object',
    properties: {
      email: { anyOf: [{ type: 'string' }, { type: 'null' }] },
      age: { anyOf: [{ type: 'number' }, { type: 'null' }] },
    },
    additionalProperties: true,
  })
})

// Few keys, so that objects resemble each other and are merged.
const key = fc.constantFrom('id', 'data', 'pet', 'status', '7', '$ref', 'constructor', '__proto__')
const { value: sample } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 4 },
    fc.jsonValue({ maxDepth: 1 }),
    fc.oneof(fc.integer(), fc.uuid(), fc.emailAddress(), fc.constant('2024-02-30')),
    fc.array(tie('value'), { maxLength: 3 }),
    fc.dictionary(key, tie('value'), { maxKeys: 4 }),
  ),
}))
const place = fc.tuple(
  fc.constantFrom('pet', 'user'),
  fc.array(sample, { minLength: 1, maxLength: 5 }),
)

test.each([{}, { isLenient: true }, { isOpen: true }])(
  'every sample parses under the schema inferred from it, with %o',
  (options) => {
    const holds = fc.property(fc.array(place, { maxLength: 3 }), (generated) => {
      const places: [string, unknown[]][] = JSON.parse(JSON.stringify(generated))
      const { schemas, models } = infer(places, options)
      for (const [index, [, samples]] of places.entries()) {
        const document = { ...schemas[index], components: { schemas: models } }
        const schema = fromJsonSchema(document) as z.ZodType
        for (const value of samples) expect(schema.safeParse(value).error).toBeUndefined()
      }
    })
    fc.assert(holds, { seed: 19, numRuns: 80 })
  },
)
