import { expect, test } from 'vitest'
import {
  documentWith,
  json,
  listOf,
  MEGABYTE,
  nested,
  refusal,
  serveSmall,
  taking,
} from './small-heap.js'

const MOST_VALUES = 250_000
const URL_ENCODED = 'application/x-www-form-urlencoded'

const names = Array.from({ length: 30 }, (_, index) => `field${index}`)
const wide = {
  type: 'object',
  required: names,
  properties: Object.fromEntries(names.map((name) => [name, { type: 'string' }])),
}
const picky = { type: 'string', minLength: 3, pattern: '^x', format: 'email' }
const list = (items: object) => ({ type: 'array', items })
const tree = { $ref: '#/components/schemas/Tree' }

const document = documentWith(
  {
    '/any': taking({}),
    '/tree': taking(tree),
    '/wide': taking(list(wide)),
    '/picky': taking(list(picky)),
    '/inner': taking({ type: 'object', properties: { rows: list(picky) } }),
    '/either': taking({ anyOf: [list(wide), list(picky)] }),
    '/never': taking({ type: 'array', not: list(wide), contains: wide }),
    '/map': taking({ type: 'object', additionalProperties: wide }),
    '/unique': taking({ type: 'array', uniqueItems: true }),
    '/file': taking({ type: 'string', format: 'binary' }, ['application/octet-stream']),
    '/form': taking(
      { type: 'object', properties: { rows: list(wide), note: { type: 'string' } } },
      [URL_ENCODED, 'multipart/form-data'],
    ),
    '/search': {
      get: {
        parameters: [{ name: 'filter', in: 'query', ...json(tree) }],
        responses: { 204: { description: '' } },
      },
    },
  },
  { Tree: list(tree) },
)

/** A body of unknown length. */
const streamed = (text: string) =>
  ({
    method: 'POST',
    body: new Blob([text]).stream(),
    duplex: 'half',
    headers: { 'content-type': 'application/json' },
  }) as RequestInit

test('a body is taken up to its size limit, and refused past it', async () => {
  const { ask, post } = await serveSmall(document)
  const text = `"${'a'.repeat(8 * MEGABYTE - 2)}"`
  expect((await post('/any', text)).status).toBe(204)
  expect(await post('/any', `${text} `)).toMatchObject(refusal(413, 'limit of 8 MB'))
  expect(await ask('/any', streamed(`${text} `))).toMatchObject(refusal(413, 'limit of 8 MB'))
  expect((await post('/file', 'a'.repeat(32 * MEGABYTE), 'application/octet-stream')).status).toBe(
    204,
  )
  const large = await post('/file', 'a'.repeat(32 * MEGABYTE + 1), 'application/octet-stream')
  expect(large.status).toBe(204)
})

test('JSON nests up to its limit, wherever it travels', async () => {
  const { ask, post } = await serveSmall(document)
  expect((await post('/tree', nested(128))).status).toBe(204)
  for (const levels of [129, 1_000_000])
    expect(await post('/tree', nested(levels))).toMatchObject(refusal(400, '128 levels'))
  expect((await ask(`/search?filter=${nested(128)}`)).status).toBe(204)
  expect(await ask(`/search?filter=${nested(7000)}`)).toMatchObject(refusal(400, '128 levels'))
  expect(await post('/form', `rows=${nested(100_000)}`, URL_ENCODED)).toMatchObject(
    refusal(400, '128 levels'),
  )
})

test('millions of tiny items are refused before they are parsed', async () => {
  const { post } = await serveSmall(document)
  const tiny = listOf('{}', 2_700_000)
  expect(await post('/wide', tiny)).toMatchObject(refusal(400, '250000 values'))
  expect(await post('/form', `rows=${tiny}`, URL_ENCODED)).toMatchObject(
    refusal(400, '250000 values'),
  )
  expect((await post('/form', `note=${tiny}`, URL_ENCODED)).status).toBe(204)
  expect((await post('/any', listOf('{}', MOST_VALUES - 1))).status).toBe(204)
  expect((await post('/any', listOf('{}', MOST_VALUES))).status).toBe(400)
})

test.each([
  ['/wide', listOf('{}', MOST_VALUES - 1), 'Required'],
  ['/picky', listOf('""', MOST_VALUES - 1), 'Too small'],
  ['/inner', `{"rows":${listOf('""', MOST_VALUES - 2)}}`, 'Too small'],
  ['/either', listOf('""', MOST_VALUES - 1), 'expected object'],
  ['/never', listOf('{}', MOST_VALUES - 1), 'Too few'],
  [
    '/map',
    `{${Array.from({ length: MOST_VALUES - 1 }, (_, index) => `"k${index}":{}`)}}`,
    'Required',
  ],
  ['/unique', `[${Array.from({ length: MOST_VALUES - 2 }, (_, index) => index)},0]`, 'repeats'],
])('as many invalid items as %s may be sent get a short refusal', async (path, body, words) => {
  const answer = await (await serveSmall(document)).post(path, body)
  expect(answer).toMatchObject(refusal(400, words))
  expect(answer.text.length).toBeLessThan(100_000)
})

test('a form has a limit on its fields', async () => {
  const { post } = await serveSmall(document)
  const parts = (count: number) =>
    `${'--b\r\nContent-Disposition: form-data; name="a"\r\n\r\n1\r\n'.repeat(count)}--b--\r\n`
  expect((await post('/form', `${'a=1&'.repeat(9999)}a=1`, URL_ENCODED)).status).toBe(204)
  expect(await post('/form', 'a&'.repeat(4_000_000), URL_ENCODED)).toMatchObject(
    refusal(400, '10000 fields'),
  )
  expect((await post('/form', parts(10_000), 'multipart/form-data; boundary=b')).status).toBe(204)
  expect(await post('/form', parts(500_000), 'multipart/form-data; boundary=b')).toMatchObject(
    refusal(400, '10000 fields'),
  )
})

test('the journal lets go of heavy bodies, even of unknown length', async () => {
  const { ask } = await serveSmall(document)
  const body = listOf('{}', MOST_VALUES - 1)
  for (let sent = 0; sent < 25; sent++) expect((await ask('/any', streamed(body))).status).toBe(204)
})

test('a head past the limit is refused', async () => {
  const { ask } = await serveSmall(document)
  expect((await ask(`/alive?${'a'.repeat(20_000)}`)).status).toBe(431)
})
