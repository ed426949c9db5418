import { definePost } from 'mockdash'
import { expect, test } from 'vitest'
import * as z from 'zod'
import { stubClient } from '../support/stub-fetch.js'

const parserFor = (json) =>
  stubClient({ a: definePost('/a', { input: { json }, response: z.void() }) }).api.a.post
    .safeParseForm

function formOf(text: string) {
  const form = new FormData()
  for (const pair of new URLSearchParams(text)) form.append(...pair)
  return form
}

const Row = z.object({ n: z.number() })

test.each([
  [z.object({ b: z.object({ c: z.string() }) }), 'a.b.c=x&other=1', { b: { c: 'x' } }],
  [z.array(z.number()), 'a=1&a=2', [1, 2]],
  [z.array(z.string()), 'a=x', ['x']],
  [z.array(Row), 'a[7].n=1&a[2].n=2', [{ n: 1 }, { n: 2 }]],
  [z.string().nullable(), 'a=', null],
  [z.string().nullable(), 'a=null', 'null'],
  [z.string().optional(), 'a=', undefined],
  [z.string(), '', ''],
  [z.number().default(5), 'a=', 5],
  [Row.optional(), '', undefined],
  [z.array(Row).optional(), '', undefined],
  [z.array(Row), '', []],
  [z.bigint(), 'a=9007199254740993', 9007199254740993n],
  [z.date().optional(), 'a=2024-01-02', new Date('2024-01-02')],
  [z.boolean(), '', false],
  [z.boolean(), 'a=on', true],
  [z.boolean(), 'a=false', false],
  [z.boolean(), 'a=false&a=true', true],
  [z.enum(['x', 'y']), 'a=y', 'y'],
])('field %# is read', (schema, text, value) => {
  expect(parserFor(z.object({ a: schema }))(formOf(text))).toEqual({
    success: true,
    data: { a: value },
  })
})

test('checks are kept, and errors come as a tree', () => {
  const parse = parserFor(
    z.object({ age: z.number().min(18), email: z.email(), rows: z.array(Row) }),
  )
  const leaf = { errors: [expect.any(String)] }
  expect(parse(formOf('age=3&rows[0].n=x'))).toEqual({
    success: false,
    error: {
      errors: [],
      properties: {
        age: leaf,
        email: leaf,
        rows: { errors: [], items: [{ errors: [], properties: { n: leaf } }] },
      },
    },
  })
})

test('coercion can be turned off at any time', () => {
  const parse = parserFor(Row)
  expect([true, false, true].map((coerce) => parse(formOf('n=1'), coerce).success)).toEqual([
    true,
    false,
    true,
  ])
})

test('it needs a JSON schema', () => {
  expect(() => parserFor(undefined)(new FormData())).toThrow(
    'No JSON input schema defined for this endpoint',
  )
})
