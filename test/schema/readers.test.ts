import { describe, expect, test } from 'vitest'
import * as z from 'zod'
import * as mini from 'zod/mini'
import {
  accepts,
  checksOf,
  dictionaryOf,
  itemSchemaOf,
  listedValuesOf,
  originalOf,
  ownTypeOf,
  pipeOf,
  propertySchemaOf,
  tagsOf,
  typeOf,
  unionOf,
} from '../../src/schema/index.js'

const text = z.string()
const number = z.number()

describe('the type of a schema', () => {
  test.each([
    ['optional', 'string', text.optional()],
    ['lazy', 'number', z.lazy(() => number.nullable())],
    ['pipe', 'string', text.transform(Number)],
    ['pipe', 'number', z.preprocess(Number, number)],
    ['optional', 'array', mini.optional(mini.array(mini.string()))],
  ])('is %s, with %s beneath it', (own, beneath, schema) => {
    expect(ownTypeOf(schema)).toBe(own)
    expect(typeOf(schema)).toBe(beneath)
  })

  test('is found for a lazy schema that refers only to itself', () => {
    const loop = z.lazy(() => loop)
    expect(typeOf(loop)).toBe('lazy')
  })
})

describe('the members of a schema', () => {
  test('a property is declared, or else falls to the catchall', () => {
    const schema = z.object({ name: text }).catchall(number).optional()
    expect(propertySchemaOf(schema, 'name')).toBe(text)
    expect(propertySchemaOf(schema, 'constructor')).toBe(number)
  })

  test('a tuple has a schema for each position, and one for the rest', () => {
    expect(itemSchemaOf(z.tuple([text], number), 0)).toBe(text)
    expect(itemSchemaOf(z.tuple([text], number), 5)).toBe(number)
    expect(itemSchemaOf(z.tuple([text]), 1)).toBeUndefined()
  })

  test('a record says whether its listed keys may be left out', () => {
    const keys = z.enum(['a', 'b'])
    expect(listedValuesOf(keys)).toEqual(['a', 'b'])
    expect(dictionaryOf(z.partialRecord(keys, number))?.isPartial).toBe(true)
    expect(dictionaryOf(z.record(keys, number))?.isPartial).toBeFalsy()
  })

  test('a discriminated union names the tags of each option', () => {
    const cat = z.object({ kind: z.literal('cat') })
    const dog = z.object({ kind: z.enum(['dog', 'puppy']) })
    expect(unionOf(z.discriminatedUnion('kind', [cat, dog]))?.discriminator).toBe('kind')
    expect(tagsOf(dog, 'kind')).toEqual(new Set(['dog', 'puppy']))
  })

  test('a codec turns its output back into input', () => {
    const codec = z.codec(text, number, { decode: Number, encode: String })
    expect(pipeOf(codec)?.encode(7)).toBe('7')
  })
})

test('a format is the first of its checks', () => {
  expect(checksOf(z.email().max(40))).toMatchObject([
    { check: 'string_format', format: 'email' },
    { check: 'max_length', maximum: 40 },
  ])
})

test('a described schema has an original, and a refined one has none', () => {
  expect(originalOf(text.describe('A name'))).toBe(text)
  expect(originalOf(text.min(1))).toBeUndefined()
})

describe('accepts', () => {
  test('wants a value to fit all the schemas', () => {
    expect(accepts([number.min(1), number.max(3)], 2)).toBe(true)
    expect(accepts([number.min(1), number.max(3)], 4)).toBe(false)
  })

  test('does not wait for an async refinement, but heeds the other checks', () => {
    const schema = text.min(2).refine(async () => false)
    expect(accepts(schema, 'ab')).toBe(true)
    expect(accepts(schema, 'a')).toBe(false)
  })

  test('refuses a value whose check throws', () => {
    const json = text.refine((value) => JSON.parse(value))
    expect(accepts(json, '{')).toBe(false)
  })
})
