import { expect, test } from 'vitest'
import * as z from 'zod'
import { findId } from '../../src/conventions/index.js'
import { recordOf } from './support.js'

function idOf(properties, parameter?: string) {
  const found = findId(recordOf(properties), 'pet', parameter)
  return found && `${found.property.key}: ${found.convention}`
}

test('the id is named like the path parameter, with or without the noun', () => {
  const pet = { id: z.int(), tag: z.string() }
  expect(idOf(pet, 'tag')).toBe('tag: named like the path parameter')
  expect(idOf(pet, 'petTag')).toBe('tag: named like the path parameter')
})

test('a parameter that does not say "id" takes a name', () => {
  expect(idOf({ id: z.int(), slug: z.string() }, 'pet')).toBe('slug: a name in place of an id')
})

test('an id that is text counts before a name, unless the parameter asks for one', () => {
  const pet = { id: z.string(), slug: z.string() }
  expect(idOf(pet, 'pet')).toBe('id: a usual name of an id')
  expect(idOf(pet, 'handle')).toBe('slug: a name in place of an id')
})

test.each(['id', 'petId', 'uuid', 'sid'])('%s is a usual name of an id', (key) => {
  expect(idOf({ name: z.string(), [key]: z.string() })).toBe(`${key}: a usual name of an id`)
})

test('an object or a flag is no id', () => {
  expect(idOf({ id: z.object({}), uid: z.boolean() })).toBeUndefined()
})
