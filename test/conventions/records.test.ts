import { expect, test } from 'vitest'
import * as z from 'zod'
import {
  findId,
  findResourceName,
  findUniqueNames,
  maskedPaths,
  readReference,
} from '../../src/conventions/index.js'
import { nounOf, snakeCase } from '../../src/names/index.js'
import { shapeOf } from '../../src/schema/index.js'

const record = (fields) => shapeOf(z.object(fields))

test.each([
  ['menus', 'menu'],
  ['quizzes', 'quiz'],
  ['skus', 'sku'],
  ['schoolChildren', 'school_child'],
  ['caches', 'cache'],
  ['metadata', 'metadata'],
  ['media', 'media'],
  ['status', 'status'],
  ['statuses', 'status'],
])('the noun of %s is %s', (name, noun) => expect(nounOf(name)).toBe(noun))

test.each([
  ['catégorieId', 'catégorie_id'],
  ['имяАвтора', 'имя_автора'],
  ['商品', '商品'],
])('the words of %s are %s', (name, words) => expect(snakeCase(name)).toBe(words))

test.each(['pk', '_id', 'publicId', 'pubId', 'appPublicId'])('%s is an id', (key) => {
  expect(findId(record({ title: z.string(), [key]: z.string() }), 'app')?.property.key).toBe(key)
})

test('of two ids, the path takes the one of its type', () => {
  const member = record({ pk: z.int(), uuid: z.uuid() })
  expect(findId(member, 'member', 'id', shapeOf(z.int()))?.property.key).toBe('pk')
  expect(findId(member, 'member', 'id', shapeOf(z.uuid()))?.property.key).toBe('uuid')
})

test('a name is a resource name only where its form is given', () => {
  const named = (description) => record({ name: z.string().describe(description) })
  expect(findResourceName(named('Format: memos/{memo}'), 'memo')?.key).toBe('name')
  expect(findResourceName(named('The resource name.'), 'memo')).toBeUndefined()
})

test('a bare number is a reference only with its record beside it', () => {
  const shape = record({
    order: z.int(),
    provider: z.int(),
    provider_obj: z.object({ pk: z.int() }),
  })
  const roleOf = (key) => readReference(shape.members.get(key), shape)?.role
  expect(roleOf('order')).toBeUndefined()
  expect(roleOf('provider')).toBe('provider')
  expect(roleOf('provider_obj')).toBe('provider')
})

test('an email is unique to a person, but not to an order', () => {
  const shape = record({ email: z.string() })
  expect(findUniqueNames(shape, 'user').map(({ key }) => key)).toEqual(['email'])
  expect(findUniqueNames(shape, 'order')).toEqual([])
})

test('a mask is a list of paths, in any of its forms', () => {
  expect(maskedPaths('a, b.c')).toEqual([['a'], ['b', 'c']])
  expect(maskedPaths({ paths: ['a'] })).toEqual([['a']])
  expect(maskedPaths('*')).toEqual([])
})
