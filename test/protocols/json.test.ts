import { expect, test, vi } from 'vitest'
import * as z from 'zod'
import * as mini from 'zod/mini'
import { encodeJson, parseWire } from '../../src/protocols/json.js'
import { readSocketMessage, writeSocketMessage } from '../../src/protocols/socket-messages.js'

test('what JSON lacks is written plainly', () => {
  expect(encodeJson([{}, new Set([1]), new Map([['a', new Date(0)]])])).toBe(
    '[{},[1],[["a","1970-01-01T00:00:00.000Z"]]]',
  )
  expect([encodeJson(1n), encodeJson(undefined)]).toEqual(['"1"', 'null'])
})

test('JSON is not coerced as text is', () => {
  expect(parseWire(z.object({ n: z.number() }), { n: '1' }).success).toBe(false)
  expect(parseWire(z.array(z.string()), 'a').success).toBe(false)
})

test('only an async schema gives a promise', async () => {
  expect(parseWire(mini.date(), '2024-01-02').data).toEqual(new Date('2024-01-02'))
  const result = parseWire(
    z.date().refine(async () => true),
    '2024-01-02',
  )
  expect(result).toBeInstanceOf(Promise)
  expect((await result).data).toEqual(new Date('2024-01-02'))
})

test('a part of a schema that the value does not reach is never built', () => {
  const build = vi.fn(() => z.string())
  const unused = z.lazy(build)
  const schema = z.object({ at: z.date(), rest: z.array(unused) })
  expect(parseWire(schema, { at: '2024-01-02', rest: [] }).success).toBe(true)
  expect(build).not.toHaveBeenCalled()
})

test('a recursive discriminated union is revived along one branch', () => {
  const option = (kind) =>
    z.object({ kind: z.literal(kind), at: z.date(), next: z.lazy(() => Node).optional() })
  const Node = z.discriminatedUnion('kind', ['a', 'b', 'c'].map(option))
  const value = Array.from({ length: 40 }).reduce(
    (next) => ({ kind: 'c', at: '2024-01-02', next }),
    undefined,
  )
  expect(parseWire(Node, value).success).toBe(true)
})

test.each([
  [{ tick: z.date() }, 'tick', new Date(0), '{"event":"tick","data":"1970-01-01T00:00:00.000Z"}'],
  [[z.string(), z.object({ a: z.int() })], undefined, { a: 1 }, '{"a":1}'],
  [[z.string()], undefined, '42', '42'],
])('socket message %# is read as it was written', (messages, event, data, text) => {
  expect(writeSocketMessage(event, data)).toBe(text)
  expect(readSocketMessage(messages, text)).toEqual({ event, data, schema: expect.anything() })
})

test('a bad socket message says what is wrong', () => {
  const messages = { say: z.object({ text: z.string() }) }
  expect(readSocketMessage(messages, '{"event":"say","data":{}}').issues).toMatchObject([
    { path: ['text'] },
  ])
  for (const text of ['null', 'x', '{"event":"toString"}'])
    expect(readSocketMessage(messages, text).problem).toMatch(/events: say$/)
})
