import { expect, test } from 'vitest'
import { fromJsonSchema } from '../../src/importers/index.js'
import { accepts, imported, json } from '../support/openapi.js'

const answering = (owner: object) => ({
  get: {
    responses: { 200: { description: '', ...json({ type: 'object', properties: { owner } }) } },
  },
})
const ownerWith = (age: object) => ({ type: 'object', required: ['age'], properties: { age } })

test('schemas that are nearly copies keep their own rules', () => {
  const { api } = imported({
    '/a': answering(ownerWith({ type: 'integer', minimum: 1 })),
    '/b': answering(ownerWith({ type: 'integer', minimum: 1 })),
    '/c': answering(ownerWith({ type: 'integer', minimum: 18 })),
  })
  const child = { owner: { age: 7 } }
  expect(accepts(api.getA.response, child, { owner: {} })).toEqual([true, false])
  expect(accepts(api.getB.response, child, { owner: {} })).toEqual([true, false])
  expect(accepts(api.getC.response, child)).toEqual([false])
})

test('a flaw is reported in each copy', () => {
  const flawed = () => answering(ownerWith({ type: 'integer', minimum: 'few' }))
  const { api, warnings } = imported({ '/a': flawed(), '/b': flawed() })
  accepts(api.getA.response, {})
  accepts(api.getB.response, {})
  expect(warnings.map(({ place }) => place)).toEqual([
    expect.stringContaining('/paths/~1a/'),
    expect.stringContaining('/paths/~1b/'),
  ])
})

test('a schema that was built in code may hold a bigint', () => {
  const owner = ownerWith({ type: 'integer', example: 7n })
  const schema = fromJsonSchema({ type: 'object', properties: { owner } })
  expect(accepts(schema, { owner: { age: 7 } }, { owner: {} })).toEqual([true, false])
})

test('a schema that holds itself is refused with its place', () => {
  const owner = { type: 'object', properties: {} }
  owner.properties = { parent: owner }
  expect(() => fromJsonSchema({ type: 'object', properties: { owner } })).toThrow(
    /#\/properties\/owner\/.*nested more than 128 deep/,
  )
})
