import fc from 'fast-check'
import * as classic from 'zod'
import * as mini from 'zod/mini'

export const flavours = { classic, mini }

/** Source text of satisfiable schemas, so that a failure prints something to paste. Both flavours can run it. */
const PLAIN = `boolean() null() any() unknown() nan() date() bigint() int64() uint64() int() int32() uint32() float32()
  email() url() httpUrl() uuid() uuidv4() uuidv6() uuidv7() guid() nanoid() cuid() cuid2() ulid() xid() ksuid() emoji()
  ipv4() ipv6() cidrv4() cidrv6() mac() base64() base64url() e164() jwt() hex() hostname() hash('sha256') file()
  iso.date() iso.time() iso.time({precision:-1}) iso.datetime() iso.datetime({precision:3}) iso.duration() stringbool()
  enum(['a','b']) literal([1,'x',null]) coerce.number() templateLiteral(['v',z.int(),'-',z.enum(['a','b'])]) json()`

const PATTERNS = [
  /^[A-Z]{3}-\d{4}$/,
  /^(foo|bar)+\.baz?$/,
  /^(\w+\s?)*$/,
  /^(?=.*[A-Z])(?=.*\d)(?=.*[!?#]).{8,}$/,
  /^(['"])[a-z]+\1$/,
  /^\p{Script=Greek}{2,5}$/u,
  /^[^a-z\d]{2}$/i,
  /^(?!admin)[a-z_]+$/,
]

const NAMES =
  `id name email createdAt updated_at price total count url status message error data items tags latitude
  description firstName slug page success x`.split(/\s+/)

const span = (most) => fc.tuple(fc.nat(most), fc.nat(most)).map(([min, more]) => [min, min + more])
const lengths = (most) => span(most).map(([min, max]) => `z.minLength(${min}), z.maxLength(${max})`)

const leaf = fc.oneof(
  fc.constantFrom(...PLAIN.split(/\s+/)).map((call) => `z.${call}`),
  fc.constantFrom(...PATTERNS).map((pattern) => `z.string().check(z.regex(${pattern}))`),
  fc.constantFrom('z.string()', 'z.number()', 'z.int().check(z.refine((n) => n % 3 === 1))'),
  lengths(40).map((checks) => `z.string().check(${checks})`),
  span(30).map(
    ([min, max]) =>
      `z.string().check(z.regex(/^[a-f]\\d*$/), z.minLength(${min}), z.maxLength(${max + 1}))`,
  ),
  span(20).map(
    ([min, max]) =>
      `z.string().check(z.startsWith('A_'), z.endsWith('!'), z.uppercase(), z.minLength(${min}), z.maxLength(${max + 3}))`,
  ),
  fc
    .tuple(fc.integer(), fc.nat(2000))
    .map(([min, more]) => `z.int().check(z.gte(${min}), z.lte(${min + more}))`),
  fc
    .tuple(fc.integer({ min: -999, max: 999 }), fc.constantFrom(0.01, 0.25, 0.07, 3, 1000))
    .map(
      ([min, step]) =>
        `z.number().check(z.gt(${min}), z.lt(${min + step * 3}), z.multipleOf(${step}))`,
    ),
  fc.integer().map((min) => `z.number().check(z.gt(${min}), z.lt(${min + 0.001}))`),
  fc
    .bigInt()
    .map((min) => `z.bigint().check(z.gt(${min}n), z.lte(${min + 7n}n), z.multipleOf(7n))`),
  span(2e9).map(([min, max]) => `z.date().check(z.gte(new Date(${min})), z.lte(new Date(${max})))`),
)

export const schemaSource = fc.letrec((tie) => {
  const inner = tie('schema')
  const shape = fc
    .uniqueArray(fc.tuple(fc.constantFrom(...NAMES), inner), {
      maxLength: 4,
      selector: ([name]) => name,
    })
    .map((fields) => fields.map(([name, schema]) => `${name}: ${schema}`).join(', '))
  const two = (write) => fc.tuple(inner, inner).map(([a, b]) => write(a, b))
  return {
    schema: fc.oneof(
      { maxDepth: 3, depthSize: 'small' },
      { arbitrary: leaf, weight: 4 },
      {
        arbitrary: fc
          .tuple(fc.constantFrom('object', 'strictObject', 'looseObject'), shape)
          .map(([kind, fields]) => `z.${kind}({ ${fields} })`),
        weight: 4,
      },
      fc
        .tuple(fc.constantFrom('optional', 'nullable', 'nullish', 'readonly', 'set'), inner)
        .map(([wrapper, schema]) => `z.${wrapper}(${schema})`),
      fc.tuple(inner, lengths(3)).map(([item, checks]) => `z.array(${item}).check(${checks})`),
      fc
        .tuple(
          fc.constantFrom('z.string()', 'z.uuid()', "z.enum(['a','b'])", 'z.int()'),
          inner,
          fc.constantFrom('record', 'partialRecord', 'map'),
        )
        .map(([key, value, kind]) => `z.${kind}(${key}, ${value})`),
      two((a, b) => `z.union([${a}, z.lazy(() => ${b})])`),
      two((a, b) => `z.tuple([${a}], ${b})`),
      two(
        (a, b) =>
          `z.discriminatedUnion('k', [z.object({ k: z.literal(1), a: ${a} }), z.object({ k: z.literal(2), b: ${b} })])`,
      ),
      two((a, b) => `z.intersection(z.object({ a: ${a} }), z.object({ b: ${b} }))`),
      inner.map((schema) => `z.pipe(${schema}, z.transform((value) => [value]))`),
    ),
  }
}).schema

export const build = (source, z) => new Function('z', `return ${source}`)(z)
