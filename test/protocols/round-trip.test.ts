import fc from 'fast-check'
import { defineEndpoint } from 'mockdash'
import { expect, test } from 'vitest'
import * as z from 'zod'
import {
  decodeCookies,
  decodeForm,
  decodeHeaders,
  decodeQuery,
} from '../../src/protocols/decode-fields.js'
import { decodeParams } from '../../src/protocols/decode-joined.js'
import { parseWire } from '../../src/protocols/json.js'
import { stubClient } from '../support/stub-fetch.js'

/** A schema with a value of it. */
type Sample = fc.Arbitrary<[z.ZodType, unknown]>

const typed = (schema: z.ZodType, values: fc.Arbitrary<unknown>): Sample =>
  values.map((value) => [schema, value])

const anyText = fc.string({
  unit: fc.oneof(
    fc.constantFrom(...',;=&.%+[]|" /?#\\'),
    fc.string({ unit: 'grapheme', minLength: 1, maxLength: 1 }),
  ),
  minLength: 1,
})

const scalars = (text: fc.Arbitrary<string>): [z.ZodType, fc.Arbitrary<unknown>][] => [
  [z.string(), text],
  [z.number(), fc.double({ noNaN: true, noDefaultInfinity: true }).map((number) => number + 0)],
  [z.boolean(), fc.boolean()],
  [z.bigint(), fc.bigInt()],
  [z.date(), fc.date({ noInvalidDate: true })],
  [z.literal([1, 2, 'three']), fc.constantFrom(1, 2, 'three')],
  [z.union([z.int(), z.boolean()]), fc.oneof(fc.integer(), fc.boolean())],
]

const scalar = (text: fc.Arbitrary<string>): Sample =>
  fc.oneof(...scalars(text).map((kind) => typed(...kind)))

const list = (text: fc.Arbitrary<string>): Sample =>
  fc.oneof(
    ...scalars(text).map(([schema, values]) =>
      typed(z.array(schema), fc.array(values, { minLength: 1, maxLength: 3 })),
    ),
  )

const objectOf = (property: Sample): Sample =>
  fc
    .tuple(property, property)
    .map(([[a, first], [b, second]]) => [z.object({ a, é: b }), { a: first, é: second }])

const flat = (text: fc.Arbitrary<string>): Sample =>
  fc.oneof(scalar(text), list(text), objectOf(scalar(text)))

const nested = (leaf: Sample): Sample =>
  fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      leaf,
      objectOf(tie('value') as Sample),
      (tie('value') as Sample).map(([schema, value]) => [z.array(schema), [value, value]]),
    ),
  })).value as Sample

const emptiness = fc.oneof(
  typed(z.array(z.int()), fc.constant([])),
  typed(z.string().nullable(), fc.constant(null)),
)
const collections = fc.oneof(
  typed(
    z.set(z.bigint()),
    fc.array(fc.bigInt()).map((items) => new Set(items)),
  ),
  typed(
    z.map(z.int(), z.date()),
    fc
      .array(fc.tuple(fc.nat(), fc.date({ noInvalidDate: true })))
      .map((entries) => new Map(entries)),
  ),
)

// Where a separator cannot be escaped, an item cannot hold it.
const without = (pattern: RegExp) => anyText.filter((text) => !pattern.test(text))

const DECODERS = {
  param: (route, request) =>
    decodeParams(route, { x: new URL(request.url).pathname.slice('/a/'.length) }),
  query: (route, request) => decodeQuery(route, new URL(request.url).search),
  header: (route, request) => decodeHeaders(route, (name) => request.headers.get(name)),
  cookie: (route, request) => decodeCookies(route, request.headers.get('cookie')),
  form: async (route, request) => decodeForm(route, await request.formData()),
}

async function send(
  location: string,
  style: object | undefined,
  schema: z.ZodType,
  value: unknown,
  accepts?: string[],
) {
  const route = defineEndpoint({
    method: 'POST',
    path: location === 'param' ? '/a/:x' : '/a',
    input: { [location]: location === 'json' ? schema : { x: schema } },
    styles: style && { [location]: { x: style } },
    accepts,
    response: z.string(),
  })
  const { call, requests } = stubClient({ route })
  await call.route.orThrow({ [location]: location === 'json' ? value : { x: value } })
  return [route, requests[0]]
}

const check = (samples: Sample, run: (schema: z.ZodType, value: unknown) => Promise<void>) =>
  fc.assert(
    fc.asyncProperty(samples, (sample) => run(...sample)),
    { seed: 1, numRuns: 60 },
  )

const inPath = flat(without(/^\.+$/))
const both = (location: string, style: string, samples: Sample) =>
  [true, false].map((explode) => [location, { style, explode }, samples])

test.each([
  ...both('param', 'simple', inPath),
  ...both('param', 'label', inPath),
  ...both('param', 'matrix', inPath),
  ...both('query', 'form', flat(anyText)),
  ...both('query', 'spaceDelimited', flat(without(/ /))),
  ...both('query', 'pipeDelimited', flat(without(/\|/))),
  ...both('query', 'tabDelimited', flat(without(/\t/))),
  ...both('header', 'simple', flat(without(/,|^ | $|%[\dA-F]/))),
  ...both('form', 'form', flat(without(/,/))),
  ['cookie', undefined, flat(anyText)],
  ['cookie', { style: 'form' }, flat(anyText)],
  ['query', undefined, fc.oneof(nested(flat(anyText)), emptiness)],
  ['form', undefined, fc.oneof(nested(flat(anyText)), emptiness)],
  ...['param', 'query', 'cookie', 'form'].map((location) => [
    location,
    { style: 'json' },
    nested(fc.oneof(flat(anyText), emptiness, collections)),
  ]),
])('a %s in the style %j arrives as it was sent', (location, style, samples) =>
  check(samples, async (schema, value) => {
    expect(await DECODERS[location](...(await send(location, style, schema, value)))).toEqual({
      x: value,
    })
  }),
)

test('so does a URL-encoded form', () =>
  check(nested(flat(anyText)), async (schema, value) => {
    const [route, request] = await send('form', undefined, schema, value, [
      'application/x-www-form-urlencoded',
    ])
    expect(await decodeForm(route, new URLSearchParams(await request.text()))).toEqual({ x: value })
  }))

test('so does JSON', () =>
  check(nested(fc.oneof(flat(anyText), emptiness, collections)), async (schema, value) => {
    const [, request] = await send('json', undefined, schema, value)
    expect((await parseWire(schema, await request.json())).data).toEqual(value)
  }))

test('so do files, at any depth', () =>
  fc.assert(
    fc.asyncProperty(
      fc.uint8Array(),
      fc.constantFrom('a.bin', 'é 日本.txt'),
      async (bytes, name) => {
        const schema = z.array(z.object({ files: z.array(z.file()) }))
        const { x } = await DECODERS.form(
          ...(await send('form', undefined, schema, [{ files: [new File([bytes], name)] }])),
        )
        expect([x[0].files[0].name, await x[0].files[0].bytes()]).toEqual([name, bytes])
      },
    ),
    { seed: 1, numRuns: 20 },
  ))
