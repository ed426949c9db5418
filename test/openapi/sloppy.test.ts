import fc from 'fast-check'
import { expect, test } from 'vitest'
import { safeParse } from 'zod'
import { print } from '../../src/codegen/typescript/print.js'
import { buildContract } from '../../src/importers/description/build.js'
import { importOpenApi } from '../../src/importers/openapi/index.js'
import { isSchema } from '../../src/schema/schema.js'
import { shop } from '../generate/shop.js'

const KEYS =
  `$ref type format enum const default required properties items prefixItems additionalProperties allOf oneOf
  anyOf not if discriminator mapping pattern patternProperties minimum maxLength minItems nullable example examples
  unevaluatedProperties dependencies parameters requestBody responses content schema headers security servers tags
  produces in name style encoding itemSchema`.split(/\s+/)

const REFS = [
  '#',
  '#/paths',
  '#/components/schemas/Pet',
  '#/components/schemas/Tree',
  '#/components/schemas/Keeper',
]
const junk = fc.oneof(
  fc.constantFrom<unknown>(
    null,
    -1,
    1.5,
    '',
    'array',
    '(',
    true,
    false,
    [],
    {},
    [null],
    [[]],
    ['a'],
    [{}],
    {
      a: null,
    },
  ),
  fc
    .constantFrom(...REFS)
    .chain(($ref) => fc.constantFrom<unknown>($ref, { $ref }, [{ $ref }, {}], { a: { $ref } })),
)

const objectsIn = (value: unknown): Record<string, unknown>[] =>
  typeof value === 'object' && value
    ? [value as Record<string, unknown>, ...Object.values(value).flatMap(objectsIn)]
    : []

/** Parses something with every schema of a definition, which builds them. */
function exercise(value: unknown, depth = 0) {
  if (isSchema(value)) {
    for (const input of [{ kind: 'dog', friends: [{}], keeper: {} }, ['a'], 'a'])
      safeParse(value, input)
  } else if (typeof value === 'object' && value && depth < 5)
    for (const member of Object.values(value)) exercise(member, depth + 1)
}

test('junk anywhere in a document is at worst a warning', () => {
  const edits = fc.array(fc.tuple(fc.nat(), fc.constantFrom(...KEYS), fc.boolean(), junk), {
    minLength: 4,
    maxLength: 12,
  })
  fc.assert(
    fc.property(edits, (changes) => {
      const value = JSON.parse(JSON.stringify(shop))
      const objects = [...objectsIn(value.paths), ...objectsIn(value.components)]
      for (const [at, key, replaces, content] of changes) {
        const object = objects[at % objects.length] as Record<string, unknown>
        const keys = Object.keys(object)
        object[(replaces && keys[at % keys.length]) || key] = structuredClone(content)
      }
      const context = { referenced: () => ({ problem: 'no such file' }), warn() {} }
      const description = importOpenApi(
        { url: 'file:///api.json', name: 'api.json', value },
        context,
      )
      exercise(buildContract(description))
      expect(print(description, 'api.json').files.get('index.ts')).toContain('defineApi')
    }),
    { seed: 1, numRuns: 150 },
  )
})
