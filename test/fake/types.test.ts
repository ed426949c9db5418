import { fake } from 'mockdash/fake'
import { describe, expect, test } from 'vitest'
import * as z from 'zod'
import { samples } from './samples.js'

const Tree = z.object({
  name: z.string(),
  get children() {
    return z.array(Tree)
  },
  get parent() {
    return Tree.nullable()
  },
})
const Sum = z.lazy(() =>
  z.union([z.object({ left: Sum, middle: Sum, right: Sum }), z.object({ value: z.number() })]),
)

const isoDate = z.codec(z.iso.datetime(), z.date().min(new Date('2040-01-01')), {
  decode: (text) => new Date(text),
  encode: (date) => date.toISOString(),
})

describe.each(['typical', 'minimal', 'empty', 'edge'])('in the %s style', (style) => {
  test.each(
    Object.entries({
      'a recursive object': Tree,
      'a recursive union': Sum,
      'a codec with rules on its output': isoDate,
      'a transform into a number': z.string().transform(Number).pipe(z.int().min(500).max(510)),
      'a transform of JSON text': z
        .string()
        .transform((text) => JSON.parse(text))
        .pipe(z.object({ id: z.int() })),
      'a pipe into a format': z.string().trim().pipe(z.email()),
      'a pipe into a coercion': z.string().pipe(z.coerce.number().min(1000)),
      'a preprocess': z.preprocess((value) => value, z.uuid()),
      'defaults and catches': z.object({
        a: z.int().default(1),
        b: z.email().prefault('a@b.co'),
        c: z.url().catch(''),
      }),
      'an exact optional': z.object({
        a: z.string().exactOptional(),
        b: z.string().optional().nonoptional(),
      }),
      'a cross-field refinement': z.object({ a: z.int(), b: z.int() }).refine(({ a, b }) => a > b),
      'a confirmed password': z
        .object({ password: z.string().min(8), confirmPassword: z.string() })
        .refine((form) => form.password === form.confirmPassword),
      'one of two optional keys': z
        .object({ email: z.email().optional(), phone: z.string().optional() })
        .refine((it) => !it.email !== !it.phone),
      'an exclusive union that overlaps': z.xor([z.int().min(0), z.int().max(50)]),
      'an intersection of bounds': z.intersection(
        z.int().min(990),
        z.number().max(1000).multipleOf(7),
      ),
      'an intersection with a union': z
        .object({ id: z.int() })
        .and(z.union([z.object({ id: z.string() }), z.object({ b: z.url() })])),
      'two patterns': z.string().regex(/^ab/).regex(/\d\d$/),
      'a long email': z.email().min(60),
      'a short URL': z.url().max(24),
      'a URL with a host and a protocol': z.url({
        protocol: /^ftp$/,
        hostname: /^files\.acme\.(io|dev)$/,
      }),
      'a URL with a start': z.url().startsWith('https://cdn.acme.io/'),
      'an email with an end': z.email().endsWith('@acme.io'),
      'text at a position': z.string().includes('-', { position: 4 }).max(8),
      'a custom format': z.stringFormat('ticket', /^T-\d{3}$/),
      'a file of a type and size': z.file().min(100).max(200).mime(['image/png']),
      'an instance': z.instanceof(Uint8Array),
      'a set that needs every value': z.set(z.enum(['a', 'b', 'c', 'd'])).size(4),
      'a tuple with optional items': z.tuple([z.string(), z.int().optional()]),
      'a record with pattern keys': z.record(z.string().regex(/^[A-Z]{2}$/), z.int()),
      'values that JSON lacks': z.tuple([z.symbol(), z.undefined(), z.void(), z.function()]),
      'parts that nothing satisfies': z.object({
        a: z.never().optional(),
        b: z.never().nullable(),
        c: z.array(z.never()),
      }),
    }),
  )('%s parses', (_name, schema) => {
    for (const value of samples(schema, 15, { style }))
      expect(schema.safeParse(value).error).toBeUndefined()
  })
})

test('recursive schemas stay small', () => {
  for (const schema of [Tree, Sum])
    for (const value of samples(schema)) expect(JSON.stringify(value).length).toBeLessThan(8000)
})

test('a promise is faked as what it resolves to', async () => {
  const schema = z.promise(z.email())
  await expect(schema.parseAsync(fake(schema))).resolves.toContain('@')
})

test('an async refinement is skipped, even one that rejects', () => {
  const schema = z.object({
    email: z.email().refine(() => Promise.reject(new Error('no database'))),
  })
  expect(fake(schema).email).toContain('@')
})

test('a key named __proto__ is an ordinary key', () => {
  const value = fake(z.record(z.string(), z.unknown()), {
    overrides: JSON.parse('{"__proto__":{"admin":true}}'),
  })
  expect(Object.keys(value)).toEqual(['__proto__'])
  expect(value.admin).toBeUndefined()
})
