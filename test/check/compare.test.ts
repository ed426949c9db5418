import { defineEndpoint, defineStream } from 'mockdash'
import { expect, test } from 'vitest'
import * as z from 'zod'
import { compareAnswer } from '../../src/check/compare.js'
import { compareStream } from '../../src/check/compare-messages.js'

const route = defineEndpoint({
  method: 'GET',
  path: '/report',
  response: z.object({ at: z.date() }),
  content: { 'text/plain': z.int(), 'image/*': z.file() },
  headers: { 'X-Total': z.int(), 'X-Hint': z.string().optional(), 'Content-Length': z.int() },
  errors: { '4XX': z.object({ message: z.string() }), default: z.void() },
})

test.each<[number, string, string | undefined, Record<string, string>, string[]]>([
  [200, 'application/json; charset=utf-8', '{"at":"2026-01-01T00:00:00Z","more":1}', {}, []],
  [200, 'application/json', undefined, { 'x-total': 'many' }, ['header.X-Total']],
  [200, 'application/json', '', {}, ['response']],
  [200, 'application/hal+json', '{}', {}, ['header.content-type', 'response.at']],
  [200, 'text/plain', '12', {}, []],
  [200, 'text/plain', 'twelve', {}, ['response']],
  [200, 'image/png', 'anything', {}, []],
  [201, 'application/json', '{}', {}, ['status']],
  [304, '', '', {}, []],
  [418, 'application/json', '{}', {}, ['response.message']],
  [503, 'text/html', '<p>', {}, []],
])('%i as %s with %s and %o differs at %o', async (status, type, text, extra, places) => {
  const issues = await compareAnswer(route, {
    status,
    text,
    headers: new Headers({ 'content-type': type, 'x-total': '3', ...extra }),
  })
  expect(issues.map((issue) => [issue.in, ...issue.path].join('.'))).toEqual(places)
})

test('events are judged by name, and their data may be bare text', async () => {
  const stream = defineStream({
    path: '/s',
    transport: 'sse',
    events: { message: z.string(), tick: z.int() },
  })
  const bytes = new Blob([
    'data: hi\n\nevent: tick\ndata: 1.5\n\nevent: other\ndata: 1\n\n',
  ]).stream()
  const counts = []
  for await (const { issues } of compareStream(stream, bytes)) counts.push(issues.length)
  expect(counts).toEqual([0, 1, 1])
})
