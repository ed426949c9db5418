import { fromJsonSchema, keywords } from 'mockdash'
import { expect, test } from 'vitest'
import * as z from 'zod'

test('fills in a default only where it fits its schema', () => {
  const properties = {
    a: { type: 'integer', default: 1 },
    b: { type: 'integer', minimum: 5, default: 1 },
  }
  expect(fromJsonSchema({ type: 'object', properties }).parse({})).toEqual({ a: 1 })
})

test('a property that one side sends is required only of that side, at any depth', () => {
  const properties = {
    id: { type: 'integer', readOnly: true },
    password: { type: 'string', writeOnly: true },
  }
  const schema = {
    $ref: '#/$defs/Team',
    $defs: {
      Team: {
        type: 'object',
        properties: { sub: { $ref: '#/$defs/Team' }, lead: { $ref: '#/$defs/User' } },
      },
      User: { allOf: [{ type: 'object', properties }, { required: ['id', 'password'] }] },
    },
  }
  const verdicts = (direction: 'request' | 'response') =>
    [{ id: 1 }, { password: 'x' }, { id: 1, password: 'x' }].map(
      (lead) => fromJsonSchema(schema, { direction }).safeParse({ sub: { lead } }).success,
    )
  expect(verdicts('request')).toEqual([false, true, true])
  expect(verdicts('response')).toEqual([true, false, true])
})

test('a discriminator picks the branch, also where the branches extend their parent', () => {
  const child = (name: string) => ({ allOf: [{ $ref: '#/$defs/Pet' }, { required: [name] }] })
  const Pet = {
    type: 'object',
    properties: { kind: { type: 'string' } },
    oneOf: [{ $ref: '#/$defs/Cat' }, { $ref: '#/$defs/Dog' }],
    discriminator: { propertyName: 'kind', mapping: { cat: '#/$defs/Cat' } },
  }
  const schema = fromJsonSchema({
    $ref: '#/$defs/Pet',
    $defs: { Pet, Cat: child('lives'), Dog: child('tricks') },
  })
  expect(schema.safeParse({ kind: 'cat', lives: 9, tricks: 0 }).success).toBe(true)
  expect(schema.safeParse({ kind: 'Dog', tricks: 2 }).success).toBe(true)
  expect(schema.safeParse({ kind: 'cat', tricks: 2 }).error?.issues).toMatchObject([
    { path: ['lives'] },
  ])
})

test('a __proto__ property is judged, and changes nothing', () => {
  const schema = fromJsonSchema(
    JSON.parse('{ "type": "object", "properties": { "__proto__": { "type": "object" } } }'),
  )
  expect(schema.safeParse(JSON.parse('{ "__proto__": 1 }')).success).toBe(false)
  expect(
    Object.getPrototypeOf(schema.parse(JSON.parse('{ "__proto__": { "admin": true } }'))),
  ).toBe(Object.prototype)
})

test.each([
  [
    { properties: { a: { $ref: '#/$defs/A' } } },
    'schema#/properties/a: $ref "#/$defs/A" points at nothing',
  ],
  [{ $ref: '#/$defs/A', $defs: { A: { $ref: '#/$defs/A' } } }, '$ref leads to itself'],
  [{ type: 'strng' }, 'schema#/type: "strng" is no JSON Schema type'],
  [{ pattern: '(' }, 'schema#/pattern: the pattern "(" is not valid'],
])('a flaw is thrown with its place: %j', (schema, message) => {
  expect(() => fromJsonSchema(schema)).toThrow(message)
})

test('nesting is bounded', () => {
  let schema: object = { type: 'string' }
  for (let depth = 0; depth < 10_000; depth++) schema = { type: 'array', items: schema }
  expect(() => fromJsonSchema(schema)).toThrow('nested more than 128 deep')
})

test('a long chain of models does not exhaust the stack', () => {
  const $defs: Record<string, object> = { m5000: { type: 'string' } }
  for (let at = 0; at < 5000; at++)
    $defs[`m${at}`] = { type: 'array', items: { $ref: `#/$defs/m${at + 1}` } }
  const schema = fromJsonSchema({ $ref: '#/$defs/m0', $defs })
  expect([[[[]]], [['a']]].map((value) => schema.safeParse(value).success)).toEqual([true, false])
})

test('keyword checks work on schemas written by hand, and name the place', () => {
  const schema = z.object({ tags: z.array(z.string()).check(keywords.uniqueItems()) })
  expect(schema.safeParse({ tags: ['a', 'b', 'a'] }).error?.issues).toMatchObject([
    { path: ['tags', 2] },
  ])
})
