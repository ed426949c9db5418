import { FakeError, fake } from 'mockdash/fake'
import { expect, test } from 'vitest'
import * as z from 'zod'
import { make, samples } from './samples.js'

const Endless = z.object({
  get left() {
    return Endless
  },
  get right() {
    return Endless
  },
})
const Itself = z.lazy(() => Itself)
const thousand = (schema) => z.array(schema).min(1000)

test.each([
  ['a huge list', z.array(z.int()).min(1e9), /1000000000 items.*limit/],
  ['huge text', z.string().min(1e9), /characters.*limit/],
  ['a huge pattern', z.string().regex(/^(a{9999}){9999}$/), /characters.*limit/],
  ['lists that multiply', thousand(thousand(thousand(z.int()))), /more than 250000 values/],
  ['long texts that multiply', thousand(z.string().min(900_000)), /more than 250000 values/],
  ['an object that requires itself', Endless, /requires itself/],
  ['a reference to itself', Itself, /refers to itself/],
  ['crossed bounds', z.int().min(5).max(4), /no number/],
  ['a step that misses the range', z.int().min(1).max(4).multipleOf(5), /no number/],
  ['too few values for a set', z.set(z.boolean()).min(3), /too few different/],
  [
    'a pattern that nothing matches, slowly',
    z
      .string()
      .min(60)
      .regex(/^(a+)+(?!$)$/),
    /no text was found/,
  ],
  ['a refinement that nothing passes', z.string().refine(() => false, 'taken'), /taken.*examples/],
  ['a refinement that throws', z.string().refine((text) => text.missing.length), /threw TypeError/],
])('%s is refused, with the reason', (_name, schema, reason) => {
  expect(() => fake(schema)).toThrow(reason)
})

test('the error names the path', () => {
  const schema = z.object({ items: z.array(z.object({ sku: z.never() })).min(1) })
  expect(() => fake(schema)).toThrow(FakeError)
  expect(() => fake(schema)).toThrow(expect.objectContaining({ path: 'items[0].sku' }))
})

test('the server gets the nearest try beside the problem', () => {
  const { value, problem } = make(z.object({ size: z.int().min(5).max(4), email: z.email() }))
  expect(problem.path).toBe('size')
  expect(value.email).toContain('@')
})

test('a pattern that backtracks badly does not freeze on prose or on an example', () => {
  const pattern = /^(\w+\s?)*$/
  const text = z.string().min(80).regex(pattern)
  const schema = z.object({
    description: text,
    note: text.meta({ examples: [`${'a'.repeat(90)}!`] }),
  })
  for (const { description, note } of samples(schema, 5))
    expect(`${description}${note}`).toMatch(/^[\w\s]{160,}$/)
})

test('a lazy schema is not built unless it is generated', () => {
  const untouched = z.lazy(() => expect.unreachable())
  expect(fake(z.object({ other: untouched.optional() }), { style: 'minimal' })).toEqual({})
  expect(fake(z.object({ customer: z.union([z.string(), untouched]) })).customer).toMatch(/^cus_/)
})
