import { fromJsonSchema } from 'mockdash'
import { expect, test } from 'vitest'
import { samples } from './samples.js'

const text = { type: 'string' }
const object = (properties, rest = {}) => ({ type: 'object', properties, ...rest })

// Each of these is met by generating towards its keywords: chance alone would not do.
test.each(
  Object.entries({
    allOf: { allOf: [{ type: 'string', pattern: '^x' }, { pattern: '\\d{3}$' }, { minLength: 9 }] },
    not: object(
      { a: text, b: text, c: text },
      { not: { anyOf: [{ required: ['a'] }, { required: ['b'] }] } },
    ),
    'not of a type': { not: { type: ['string', 'object', 'number'] } },
    'oneOf by required': object(
      { a: text, b: text, c: text },
      { oneOf: ['a', 'b', 'c'].map((key) => ({ required: [key] })) },
    ),
    'oneOf of open objects': { oneOf: [object({ a: text }), object({ b: text })] },
    if: object(
      { kind: { enum: ['us', 'uk'] }, zip: text },
      JSON.parse(`{
      "required": ["kind", "zip"], "if": { "properties": { "kind": { "const": "us" } } },
      "then": { "properties": { "zip": { "pattern": "^Z1$" } } }, "else": { "properties": { "zip": { "pattern": "^Z2$" } } } }`),
    ),
    contains: {
      type: 'array',
      items: { type: 'integer' },
      contains: { const: -77 },
      minContains: 2,
      maxContains: 2,
    },
    uniqueItems: {
      type: 'array',
      items: { type: 'integer', minimum: 1, maximum: 8 },
      minItems: 8,
      uniqueItems: true,
    },
    minProperties: { type: 'object', minProperties: 6, propertyNames: { pattern: '^k\\d+$' } },
    maxProperties: object(
      { a: text, b: text, c: text, d: text },
      { maxProperties: 1, required: ['d'] },
    ),
    patternProperties: {
      patternProperties: { '^x-[a-z]+$': { const: 3 } },
      additionalProperties: false,
      minProperties: 2,
    },
    dependentRequired: object(
      { a: text },
      { required: ['a'], dependentRequired: { a: ['b'], b: ['c'] } },
    ),
    dependentSchemas: object(
      { a: text },
      { required: ['a'], dependentSchemas: { a: { required: ['b'] } } },
    ),
    'no type, and no array that fits': { contains: false },
    'not a closed object': { not: { additionalProperties: false } },
    'inherited names': { type: 'object', required: ['constructor', 'toString'] },
    'enum of objects': { enum: [{ a: [1] }, { b: 2 }] },
    time: { type: 'string', format: 'time' },
  }),
)('%s', (_keyword, document) => {
  const schema = fromJsonSchema(document)
  for (const style of ['typical', 'minimal', 'edge'])
    for (const value of samples(schema, 10, { style }))
      expect(schema.safeParse(value).error).toBeUndefined()
})
