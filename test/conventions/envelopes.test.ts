import { expect, test } from 'vitest'
import * as z from 'zod'
import {
  findList,
  findRecord,
  payloadNames,
  recordKeyIn,
  recordsIn,
} from '../../src/conventions/index.js'
import { recordOf } from './support.js'

const Pet = z.object({ id: z.int(), name: z.string() })
const Pets = z.array(Pet)
const clues = { noun: 'pet' }
const hasId = (shape) => shape.members.has('id')

test.each([
  ['a usual name', { items: Pets, total: z.int() }, ['items']],
  ['the plural', { errors: Pets, pets: Pets }, ['pets']],
  ['the only composite', { animals: Pets, took: z.int() }, ['animals']],
  ['two envelopes', { data: z.object({ rows: Pets }) }, ['data', 'rows']],
  ['nothing in a record', { id: z.int(), items: Pets }, undefined],
])('a list is found by %s', (_, properties, path) => {
  expect(findList(recordOf(properties), clues)?.path).toEqual(path)
})

test('the user can name the envelope', () => {
  const answer = recordOf({ items: Pets, others: Pets })
  expect(findList(answer, { ...clues, envelope: 'others' })?.path).toEqual(['others'])
})

test('a record is in an envelope only where the rest is packaging', () => {
  expect(findRecord(recordOf({ data: Pet, ok: z.boolean() }), clues, hasId)?.path).toEqual(['data'])
  expect(findRecord(recordOf({ data: Pet, id: z.int() }), clues, hasId)?.path).toEqual([])
})

test('by names alone, the payload is what is no packaging', () => {
  expect(payloadNames(['pets', 'total_count', 'has_more'])).toEqual(['pets'])
  expect(payloadNames(['id', 'name', 'items'])).toEqual([])
})

test("a request's body may hold its record under a key", () => {
  const pet = recordOf(Pet.shape)
  expect(recordKeyIn({ pet: { name: 'Rex' } }, pet)).toBe('pet')
  expect(recordKeyIn({ name: 'Rex', toy: { name: 'Ball' } }, pet)).toBeUndefined()
})

test("a list's items come before its envelope, and after a record that holds them", () => {
  expect(recordsIn({ data: [{ id: 1 }, { id: 2 }] }, 1)[0]).toEqual({ id: 1 })
  expect(recordsIn({ id: 9, lines: [{ id: 1 }] }, 1)[0]).toMatchObject({ id: 9 })
})
