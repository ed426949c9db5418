import { fromJsonSchema } from 'mockdash'
import { describe, expect, test } from 'vitest'
import * as z from 'zod'

const object = (properties: object, rest = {}) => ({ type: 'object', properties, ...rest })
const text = { type: 'string' }

// biome-ignore format: a table
const CASES: [name: string, schema: object, valid: unknown[], invalid: unknown[]][] = [
  ['lengths in code points', { ...text, minLength: 2, maxLength: 2 }, ['😀😀'], ['😀', 'abc']],
  ['a UUID of any variant', { ...text, format: 'uuid' }, ['00000000-0000-0000-1111-000000000001'], ['abc']],
  ['a date-time with an offset', { ...text, format: 'date-time' }, ['2031-03-04T09:30:00+05:30'], ['2031-03-04']],
  ['a time', { ...text, format: 'time' }, ['09:30:00Z'], ['09:30']],
  ['a date with a pattern of its own', { ...text, format: 'date', pattern: '^\\d{8}$' }, ['20310304'], ['2031-03-04']],
  ['a pattern that the u flag refuses', { ...text, pattern: '^[\\w-.]+\\_$' }, ['a-._'], ['a']],
  ['a pattern that counts code points', { ...text, pattern: '^.{2}$' }, ['😀😀'], ['😀']],
  ['a Unicode class', { ...text, pattern: '^\\p{L}+\\:$' }, ['żółw:'], ['p{L}:']],
  ['classes and flags of other dialects', { ...text, pattern: '(?i)\\Aa[[:digit:]]\\p{Alpha}\\z' }, ['A1b'], ['A11']],
  ['int64', { type: 'integer', format: 'int64', minimum: 0 }, [2 ** 62], [1.5, -1]],
  ['a fractional step', { type: 'number', multipleOf: 0.01 }, [19.99], [0.005]],
  ['exclusive bounds of both drafts', { type: 'number', minimum: 1, exclusiveMinimum: true, exclusiveMaximum: 3 }, [2], [1, 3]],
  ['an enum with a bound', { enum: [10, 40], minimum: 35 }, [40], [10]],
  ['an enum of objects', { enum: [{ a: 1, b: 2 }, null] }, [{ b: 2, a: 1 }, null], [{ a: 1 }]],
  ['nullable', { ...text, enum: ['a'], nullable: true }, ['a', null], ['b']],
  ['a schema without a type', { minimum: 2, not: { const: 'no' } }, [2, 'yes', null], [1, 'no']],
  ['false', object({ a: false }), [{}], [{ a: 1 }]],
  ['a tuple', { type: 'array', prefixItems: [text, { type: 'null' }], items: false, minItems: 1 }, [['a'], ['a', null]], [[], ['a', null, 1]]],
  ['a tuple of draft 4', { type: 'array', items: [text], additionalItems: { type: 'integer' } }, [['a', 1]], [['a', 'b']]],
  ['unique items, as they were sent', { type: 'array', items: object({ a: text }), uniqueItems: true }, [[{ b: 1 }, { b: 2 }]], [[{ b: 1, c: 2 }, { c: 2, b: 1 }]]],
  ['contains', { type: 'array', contains: text, maxContains: 1 }, [[1, 'a']], [[1], ['a', 'b']]],
  ['unevaluated items', { type: 'array', allOf: [{ prefixItems: [text] }], unevaluatedItems: false }, [['a']], [['a', 1]]],
  ['a count that defaults do not raise', object({ a: { ...text, default: 'x' } }, { minProperties: 1 }), [{ b: 1 }], [{}]],
  ['a required property with a default', object({ a: { ...text, default: 'x' } }, { required: ['a'] }), [{ a: '' }], [{}]],
  ['a required property without a schema', { type: 'object', required: ['a'] }, [{ a: null }], [{}]],
  ['names that objects inherit', object({ constructor: text, valueOf: text }, { required: ['valueOf'] }), [{ valueOf: '' }], [{}, { valueOf: '', constructor: 1 }]],
  ['pattern properties', object({ id: text }, { patternProperties: { '^x-': text }, additionalProperties: false }), [{ id: '', 'x-a': '' }], [{ 'x-a': 1 }, { y: '' }]],
  ['property names', { type: 'object', propertyNames: { maxLength: 1 } }, [{ a: 1 }], [{ ab: 1 }]],
  ['dependencies', { type: 'object', dependencies: { a: ['b'], c: { required: ['d'] } } }, [{ a: 1, b: 1 }], [{ a: 1 }, { c: 1 }]],
  ['allOf', { allOf: [object({ a: { minimum: 1 } }), object({ a: { type: 'integer', maximum: 2 } }, { required: ['a'] })] }, [{ a: 2 }], [{}, { a: 0 }, { a: 3 }]],
  ['an exclusive oneOf', { type: 'object', oneOf: [{ required: ['a'] }, { required: ['b'] }] }, [{ a: 1 }], [{}, { a: 1, b: 1 }]],
  ['two choices on one schema', { type: 'integer', anyOf: [{ maximum: 2 }, { minimum: 8 }], oneOf: [{ multipleOf: 2 }, { multipleOf: 3 }] }, [2, 9], [4, 12]],
  ['if', { type: 'object', if: { required: ['a'] }, ...JSON.parse('{ "then": { "required": ["b"] } }'), else: { required: ['c'] } }, [{ a: 1, b: 1 }, { c: 1 }], [{ a: 1 }, {}]],
  ['unevaluated properties', { anyOf: [object({ a: text }), object({ b: text })], unevaluatedProperties: false }, [{ a: '', b: '' }], [{ a: '', b: 1 }, { c: 1 }]],
  ['recursion through a list', { anyOf: [text, { type: 'array', items: { $ref: '#' } }] }, [[['a']]], [[[1]]]],
  ['a merge with itself', object({ next: { allOf: [{ $ref: '#' }, { required: ['id'] }] } }), [{ next: { id: 1, next: { id: 2 } } }], [{ next: { id: 1, next: {} } }]],
  ['anchors and ids', { $id: 'https://example.com/a', allOf: [{ $ref: '#short' }, { $ref: 'b' }], $defs: { x: { $anchor: 'short', maxLength: 1 }, y: { $id: 'b', ...text } } }, ['a'], ['ab', 1]],
]

describe.each(CASES)('%s', (_, jsonSchema, valid, invalid) => {
  const schema = fromJsonSchema(jsonSchema)
  const expected = [...valid.map(() => true), ...invalid.map(() => false)]
  const verdicts = (judge: z.ZodType) =>
    [...valid, ...invalid].map((value) => judge.safeParse(value).success)

  test('is judged as JSON Schema says', () => expect(verdicts(schema)).toEqual(expected))
  test('and when compiled', () => expect(verdicts(z.compile(schema))).toEqual(expected))
})
