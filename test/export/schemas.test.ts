import { defineEndpoint, defineEnum } from 'mockdash'
import { describe, expect, test } from 'vitest'
import * as z from 'zod'
import * as mini from 'zod/mini'
import { fromJsonSchema } from '../../src/importers/json-schema/from-json-schema.js'
import { parseWire } from '../../src/protocols/json.js'
import { roundTrip } from '../support/export.js'

const answering = (response: z.core.$ZodType) => ({
  get: defineEndpoint({ method: 'GET', path: '/', response, contentType: 'application/json' }),
})

const Cat = z.object({ kind: z.literal('cat'), lives: z.int() }).meta({ id: 'Cat' })
const Dog = z.object({ kind: z.literal('dog') }).meta({ id: 'Dog' })
const Tree = z.object({
  get children() {
    return z.array(Tree)
  },
})

/** Each case: a schema, values that it accepts, and values that it refuses. */
const CASES: Record<string, [z.core.$ZodType, unknown[], unknown[]]> = {
  lengths: [z.string().min(2).max(3), ['ab'], ['a', 'abcd', 1]],
  patterns: [z.string().startsWith('a').regex(/z$/), ['abz'], ['ab', 'bz']],
  'a pattern that ignores case': [
    z.string().regex(/^x[a-c\d]\w$/i),
    ['XBq', 'xb_', 'x1Q'],
    ['xdq', 'ybq'],
  ],
  email: [z.email(), ['a@example.com'], ['a']],
  'a time in UTC': [z.iso.datetime(), ['2024-01-02T03:04:05Z'], ['2024-01-02T03:04:05+01:00', 'Z']],
  'a format without a name': [z.ulid(), ['01ARZ3NDEKTSV4RRFFQ69G5FAV'], ['1']],
  numbers: [z.number().gt(0).max(9).multipleOf(1.5), [1.5, 9], [0, 2, 10.5]],
  integers: [z.uint32().min(3), [3], [2, 3.5, 2 ** 32]],
  'a nullable enum': [z.enum(['a', 'b']).nullable(), ['a', null], ['c']],
  'a nullable model': [Dog.nullable(), [{ kind: 'dog' }, null], [{}]],
  literals: [z.literal([1, 'a', null]), [1, 'a', null], ['1']],
  objects: [
    z.strictObject({ a: z.int(), b: z.int().default(1) }),
    [{ a: 1 }],
    [{}, { a: 1, c: 1 }],
  ],
  catchall: [z.object({}).catchall(z.int()), [{ a: 1 }], [{ a: 'x' }]],
  'record keys': [z.record(z.string().min(2), z.int()), [{ ab: 1 }], [{ a: 1 }, { ab: 'x' }]],
  'a record of an enum': [
    z.record(z.enum(['a', 'b']), z.int()),
    [{ a: 1, b: 2 }],
    [{ a: 1 }, { a: 1, b: 2, c: 3 }],
  ],
  tuples: [z.tuple([z.int(), z.string().optional()]), [[1], [1, 'a']], [[], ['a'], [1, 'a', 2]]],
  'a discriminated union': [
    z.discriminatedUnion('kind', [Cat, Dog]),
    [{ kind: 'dog' }],
    [{ kind: 'cat' }],
  ],
  'an exclusive union': [z.xor([z.int(), z.number().min(5)]), [1, 5.5], [6]],
  intersections: [
    Dog.and(z.object({ a: z.int() })),
    [{ kind: 'dog', a: 1 }],
    [{ kind: 'dog' }, { a: 1 }],
  ],
  recursion: [Tree, [{ children: [{ children: [] }] }], [{ children: [{}] }]],
  'a transform': [z.string().transform(Number), ['1'], [1]],
  'native values': [
    z
      .object({ at: z.date(), id: z.bigint(), tags: z.set(z.int()), by: z.map(z.int(), z.int()) })
      .partial(),
    [{ at: '2024-01-02T03:04:05Z', id: '12', tags: [1], by: [[1, 2]] }],
    [{ at: 'soon' }, { id: 'x' }, { tags: ['a'] }, { by: [[1]] }],
  ],
  'zod mini': [mini.array(mini.string().check(mini.minLength(2))), [['ab']], [['a']]],
  not: [fromJsonSchema({ type: 'integer', not: { const: 2 } }), [1], [2]],
  if: [fromJsonSchema({ if: { minimum: 5 }, else: { multipleOf: 2 } }), [2, 7, 'a'], [3]],
  'no type': [fromJsonSchema({ minLength: 2, minimum: 2 }), ['ab', 2, null], ['a', 1]],
  contains: [
    fromJsonSchema({ contains: { const: 1 }, uniqueItems: true }),
    [[1, 2]],
    [[2], [1, 1]],
  ],
  patternProperties: [
    fromJsonSchema({
      properties: { a: {} },
      patternProperties: { '^x': { type: 'integer' } },
      additionalProperties: false,
    }),
    [{ a: 1, x1: 1 }],
    [{ b: 1 }, { x1: 'a' }],
  ],
  dependencies: [
    fromJsonSchema({ dependentRequired: { a: ['b'] }, maxProperties: 2 }),
    [{ a: 1, b: 1 }],
    [{ a: 1 }, { b: 1, c: 1, d: 1 }],
  ],
}

describe('a schema accepts the same after export and import', () => {
  test.each(Object.entries(CASES))('%s', async (_, [schema, good, bad]) => {
    const { api } = await roundTrip(answering(schema))
    const expected = [...good.map(() => true), ...bad.map(() => false)]
    for (const judge of [schema, api.get.response]) {
      expect([...good, ...bad].map((value) => parseWire(judge, value).success)).toEqual(expected)
    }
  })
})

test('models are components, also two under one id and those that only an export names', async () => {
  const addressModel = z.object({ city: z.string() })
  const response = z.object({
    a: Dog.describe('The first'),
    b: z.int().meta({ id: 'Dog' }),
    c: addressModel,
  })
  const Role = defineEnum('Role', { Admin: { value: 7, description: 'All' } })
  const { document } = await roundTrip({ ...answering(response), addressModel, Role })
  const { schemas } = document.components
  expect(Object.keys(schemas)).toEqual(['Address', 'Dog', 'Dog2', 'Role'])
  expect(schemas.Role).toMatchObject({
    enum: ['Admin'],
    'x-enum-codes': { Admin: 7 },
    'x-enumDescriptions': { Admin: 'All' },
  })
  expect(
    document.paths['/'].get.responses[200].content['application/json'].schema.properties,
  ).toEqual({
    a: { $ref: '#/components/schemas/Dog', description: 'The first' },
    b: { $ref: '#/components/schemas/Dog2' },
    c: { $ref: '#/components/schemas/Address' },
  })
})

test('metadata is kept, and a default that changes is not', async () => {
  const name = z
    .string()
    .meta({ faker: 'person.firstName', examples: ['Ann'], deprecated: true })
    .default('Bo')
  const { document } = await roundTrip(
    answering(z.object({ name, id: z.number().default(Math.random) })),
  )
  expect(
    document.paths['/'].get.responses[200].content['application/json'].schema.properties,
  ).toEqual({
    name: {
      type: 'string',
      'x-faker': 'person.firstName',
      examples: ['Ann'],
      deprecated: true,
      default: 'Bo',
    },
    id: { type: 'number' },
  })
})
