import { expect, test } from 'vitest'
import {
  answering,
  documentWith,
  MEGABYTE,
  nested,
  refusalOf,
  serveSmall,
  taking,
} from './small-heap.js'

const YAML_HEAD = 'openapi: 3.1.0\ninfo: { title: Limits, version: "1" }\npaths: {}\n'

const ref = (index: number) => ({ $ref: `#/components/schemas/S${index}` })

/** Schemas that each lead to the next, down to a string. */
const chain = (length: number, link: (next: object) => object) => ({
  ...Object.fromEntries(Array.from({ length }, (_, index) => [`S${index}`, link(ref(index + 1))])),
  [`S${length}`]: { type: 'string' },
})

test('a file past the size limit is refused unread', async () => {
  expect(await refusalOf('api.json', new Uint8Array(100 * MEGABYTE + 1))).toMatch(
    /api\.json.*100 MB/,
  )
})

test.each([
  ['api.json', `{"openapi":"3.1.0","x":${nested(200_000)}}`, 256],
  ['api.yaml', `${YAML_HEAD}x: ${nested(200_000)}`, 256],
  ['api.yml', `${YAML_HEAD}x:\n${'- '.repeat(200_000)}a`, 256],
  ['api.ron', `Config(definition: ${nested(200_000)})`, 128],
])('%s is refused where it nests too deeply', async (name, text, limit) => {
  expect(await refusalOf(name, text)).toMatch(new RegExp(`${name}.*deeper than.* ${limit} levels`))
})

test('YAML aliases that multiply are refused', async () => {
  const levels = Array.from(
    { length: 30 },
    (_, at) => `x${at + 1}: &a${at + 1} [${`*a${at}, `.repeat(9)}]`,
  )
  expect(await refusalOf('api.yaml', `${YAML_HEAD}x0: &a0 text\n${levels.join('\n')}`)).toContain(
    'aliases expand past',
  )
})

test('YAML merges that multiply are refused', async () => {
  const levels = Array.from(
    { length: 5000 },
    (_, at) => `x${at + 1}: &a${at + 1} { <<: *a${at}, k${at}: 1 }`,
  )
  expect(await refusalOf('api.yaml', `${YAML_HEAD}x0: &a0 { k: 1 }\n${levels.join('\n')}`)).toMatch(
    /merge.*limit/,
  )
})

test('a YAML alias inside its own anchor is refused', async () => {
  expect(await refusalOf('api.yaml', `${YAML_HEAD}x: &a { again: *a }`)).toContain(
    'inside its own anchor',
  )
})

test.each([
  ['$ref', (next: object) => next],
  ['allOf', (next: object) => ({ allOf: [next, { description: 'More' }] })],
  ['doubled allOf', (next: object) => ({ allOf: [next, next] })],
  ['items', (next: object) => ({ type: 'array', minItems: 1, items: next })],
])('a chain of 2,000 schemas linked by %s is served', async (_, link) => {
  const paths = { '/chain': answering(ref(0)), '/sink': taking(ref(0)) }
  const { ask, post } = await serveSmall(documentWith(paths, chain(2000, link)))
  expect((await ask('/chain')).status).toBe(200)
  expect([204, 400]).toContain((await post('/sink', '7')).status)
})

test.each([
  ['doubled anyOf', 40, (next: object) => ({ anyOf: [next, { ...next, minLength: 1 }] })],
  ['oneOf', 10_000, (next: object) => ({ oneOf: [next, { type: 'boolean' }] })],
  ['not', 10_000, (next: object) => ({ not: next })],
])('alternatives without end, by %s, are a warning', async (_, length, link) => {
  const paths = { '/chain': answering(ref(0)), '/sink': taking(ref(0)) }
  const { ask, post, waitFor } = await serveSmall(documentWith(paths, chain(length, link)))
  expect((await ask('/chain')).status).toBe(200)
  expect((await post('/sink', '7')).status).toBe(204)
  await waitFor('more than 10000 alternatives')
})

test('a circle of $refs is a warning', async () => {
  const { ask, waitFor } = await serveSmall(
    documentWith({ '/circle': answering(ref(0)) }, { S0: ref(1), S1: ref(0) }),
  )
  expect((await ask('/circle')).status).toBe(200)
  await waitFor(/warning.*S[01]/i)
})
