import { describe, expect, test } from 'vitest'
import * as z from 'zod'
import { letsAllPass } from '../../src/conventions/filters/find-filter.js'
import { findFilter, readSortKeys } from '../../src/conventions/index.js'
import { searchWordsIn } from '../../src/conventions/lists/search.js'
import { recordOf } from './support.js'

const order = recordOf({
  status: z.enum(['open', 'any']),
  price: z.number(),
  name: z.string(),
  ownerId: z.int(),
  createdAt: z.iso.datetime(),
  address: z.object({ city: z.string() }),
})

describe.each([
  [
    'named like a property',
    { status: 'status is', owner: 'ownerId is', 'filter[address][city]': 'address.city is' },
  ],
  [
    'operator after the property',
    {
      price_gte: 'price atLeast',
      'created[lt]': 'createdAt below',
      status_not_in: 'status isNot',
    },
  ],
  ['operator before the property', { minPrice: 'price atLeast', max_price: 'price atMost' }],
  ['range of time', { since: 'createdAt atLeast', dateTo: 'createdAt atMost' }],
])('%s', (convention, readings) => {
  test.each(Object.entries(readings))('%s is "%s"', (name, reading) => {
    const filter = findFilter(order, name)
    expect(`${filter?.field.path.join('.')} ${filter?.operator}`).toBe(reading)
    expect(filter?.convention).toBe(convention)
  })
})

test('a name that is no property is no filter', () => {
  expect(findFilter(order, 'colour')).toBeUndefined()
})

test('a part of a name is tried where the whole finds nothing', () => {
  expect(findFilter(order, 'name')?.looser).toBe('contains')
  expect(findFilter(order, 'status')?.looser).toBeUndefined()
})

test.each([
  ['all', true],
  ['', true],
  ['any', false],
  ['open', false],
])('status=%s switches the filter off: %s', (value, isOff) => {
  const filter = findFilter(order, 'status')
  expect(filter && letsAllPass(filter, value)).toBe(isOff)
})

test.each([
  [['-price'], ['price desc']],
  [['price:desc,name'], ['price desc', 'name asc']],
  [['price', 'DESC'], ['price desc']],
  [['newest'], ['createdAt desc']],
])('the sort %j is %j', (terms, expected) => {
  const keys = readSortKeys(order, terms)
  const read = keys.map((key) => `${key.field?.path} ${key.isDescending ? 'desc' : 'asc'}`)
  expect(read).toEqual(expected)
})

test('a search skips qualifiers, and does not try a query language', () => {
  expect(searchWordsIn('"Red" hat* label:bug')).toEqual(['red', 'hat'])
  expect(searchWordsIn('price gt 5')).toEqual([])
})
