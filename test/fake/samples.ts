import { fake } from 'mockdash/fake'
import { createFaker } from '../../src/fake/faker.js'

/** Fakes of a schema under the first seeds. */
export const samples = (schema, count = 30, options = {}) =>
  Array.from({ length: count }, (_, seed) => fake(schema, { seed, ...options }))

/** A fake as the server asks for it. */
export const make = (schema, request = {}) => createFaker().make(schema, { place: 1, ...request })
