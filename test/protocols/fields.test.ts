import { expect, test } from 'vitest'
import * as z from 'zod'
import {
  decodeCookies,
  decodeForm,
  decodeHeaders,
  decodeQuery,
} from '../../src/protocols/decode-fields.js'
import {
  encodeHeaderValue,
  encodePairs,
  encodeParam,
  escapeQuery,
  joinPairs,
} from '../../src/protocols/encode-fields.js'

const decode = (schema, search, style?) =>
  decodeQuery({ input: { query: { a: schema } }, styles: style && { query: { a: style } } }, search)
const Point = z.object({ x: z.int(), y: z.int() })

test.each([
  ['simple', false, '3,4', 'x,1,y,2'],
  ['simple', true, '3,4', 'x=1,y=2'],
  ['label', false, '.3,4', '.x,1,y,2'],
  ['label', true, '.3.4', '.x=1.y=2'],
  ['matrix', false, ';a=3,4', ';a=x,1,y,2'],
  ['matrix', true, ';a=3;a=4', ';x=1;y=2'],
  ['form', false, 'a=3,4', 'a=x,1,y,2'],
  ['form', true, 'a=3&a=4', 'x=1&y=2'],
  ['pipeDelimited', false, 'a=3%7C4', 'a=x%7C1%7Cy%7C2'],
  ['deepObject', true, 'a=3&a=4', 'a%5Bx%5D=1&a%5By%5D=2'],
])('%s with explode %s is written as OpenAPI says', (style, explode, list, object) => {
  const route = { styles: { param: { a: { style, explode } }, query: { a: { style, explode } } } }
  const write = (a) =>
    /simple|label|matrix/.test(style)
      ? encodeParam(route, 'a', a)
      : joinPairs(encodePairs(route, 'query', { a }, escapeQuery), '&')
  expect([write([3, 4]), write({ x: 1, y: 2 })]).toEqual([list, object])
})

test.each([
  [z.array(z.int()), 'a[]=1&a[]=2', [1, 2]],
  [
    z.array(Point),
    'a[][x]=1&a[][y]=2&a[][x]=3&a[][y]=4',
    [
      { x: 1, y: 2 },
      { x: 3, y: 4 },
    ],
  ],
  [z.array(z.int()), 'a[99999999999]=2&a[5]=1', [1, 2]],
  [z.tuple([z.int(), z.boolean()]), 'a=1&a=True', [1, true]],
  [z.record(z.string(), z.int()), 'a[constructor]=1', { constructor: 1 }],
  [Point, 'a={"x":1,"y":2}', { x: 1, y: 2 }],
  [z.enum({ One: 1 }), 'a=1', 1],
  [z.coerce.boolean(), 'a=false', false],
  [z.lazy(() => z.int()).default(1), 'a=007', 7],
  [z.preprocess((text) => text.split(','), z.array(z.string())), 'a=x,y', 'x,y'],
  [z.string(), 'a=100%', '100%'],
])('query %# is decoded', (schema, search, value) => {
  expect(decode(schema, search)).toEqual({ a: value })
})

test.each([z.number(), z.boolean(), z.date(), z.bigint(), z.literal(1), Point])(
  'text that does not fit stays text (%#)',
  (schema) => {
    for (const text of ['0x10', '', 'item 1'])
      expect(decode(schema, `a=${text}`)).toEqual({ a: text })
  },
)

test('escaped separators are understood where the items need it', () => {
  expect(decode(z.array(z.int()), 'a=1%2C2', { style: 'form', explode: false })).toEqual({
    a: [1, 2],
  })
})

test('an exploded object takes only its own properties', () => {
  expect(decode(Point, 'x=1&y=2&other=3', { style: 'form' })).toEqual({
    a: { x: 1, y: 2 },
    other: '3',
  })
  expect(decode(Point.strict().optional(), 'other=3', { style: 'form' })).toEqual({ other: '3' })
})

test('undeclared keys are kept as text, and a declared name may hold brackets', () => {
  const route = { input: { query: { 'page[size]': z.int() } } }
  expect(decodeQuery(route, '?page%5Bsize%5D=5&b=1&b=2&c[d]=3')).toEqual({
    'page[size]': 5,
    b: ['1', '2'],
    c: { d: '3' },
  })
})

test('prototypes and deep nesting change nothing', () => {
  const search = `__proto__[x]=1&a[__proto__][x]=1&constructor[prototype][x]=1&b${'[b]'.repeat(10_000)}=1`
  expect(JSON.stringify(decode(z.any(), search))).toBe('{"constructor":{"prototype":{"x":"1"}}}')
  expect({}.x).toBeUndefined()
})

test('a header is safe to send, and an escaped URL in it is left alone', () => {
  expect(encodeHeaderValue('é\r\nx: y')).toBe('%C3%A9%0D%0Ax: y')
  const route = { input: { header: { Link: z.string(), 'X-Ids': z.array(z.int()) } } }
  expect(decodeHeaders(route, (name) => ({ Link: '/a%20b', 'X-Ids': '1, 2' })[name])).toEqual({
    Link: '/a%20b',
    'X-Ids': [1, 2],
  })
})

test('of two cookies with one name the first counts', () => {
  expect(decodeCookies({ input: { cookie: { a: z.int() } } }, 'other=1; a="2"; a=3')).toEqual({
    a: 2,
  })
})

test('a multipart form may hold JSON parts, and empty file inputs', async () => {
  const form = new FormData()
  form.append('a', new Blob(['{"x":1,"y":2}'], { type: 'application/json' }))
  form.append('b', '[{"x":3,"y":4}]')
  form.append('c', new File([], ''))
  const route = {
    input: { form: z.object({ a: Point, b: z.array(Point), c: z.file().optional() }) },
  }
  expect(await decodeForm(route, form)).toEqual({ a: { x: 1, y: 2 }, b: [{ x: 3, y: 4 }] })
})
