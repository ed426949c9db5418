import fc from 'fast-check'
import { expect, test } from 'vitest'
import { buildContract } from '../../src/importers/description/build.js'
import type { ConfigNode } from '../../src/importers/endpoint-gen/config-node.js'
import { importRonConfig } from '../../src/importers/endpoint-gen/index.js'
import { parseRon } from '../../src/importers/endpoint-gen/parse-ron.js'
import { SHOP_CONFIG } from '../support/endpoint-gen.js'

function plain({ tag, scalar, items, fields }: ConfigNode): unknown {
  const members = fields
    ? Object.fromEntries([...fields].map(([key, node]) => [key, plain(node)]))
    : items?.map(plain)
  return tag ? { [tag]: members ?? 'unit' } : (members ?? scalar)
}

test.each([
  ['#![enable(a, b)] #![type = "x"] A (b: 1, c: [true, None,],)', { A: { b: 1, c: [true, null] } }],
  [
    '(Some(1), (), Bare, r#type, Pair(1, 2))',
    [1, [], { Bare: 'unit' }, { type: 'unit' }, { Pair: [1, 2] }],
  ],
  ['{"a": 1, 2: 3, B: 4}', { a: 1, 2: 3, B: 4 }],
  ['/* a /* b */ c */ [ // d\r\n1 ]', [1]],
  [
    '[0xfF, 0o17, -0b11, 1_000, 5u32, +1.5e2, .5, 2.0f64, -inf, info]',
    [255, 15, -3, 1000, 5, 150, 0.5, 2, -Infinity, { info: 'unit' }],
  ],
  [
    String.raw`["a\n\"\u{1F600}\x41", r#"a"\n"#, r"", '\'', b"c"]`,
    ['a\n"😀A', 'a"\\n', '', "'", 'c'],
  ],
  ['"two\r\nlines \\\n   joined"', 'two\nlines joined'],
])('%s', (text, expected) => {
  expect(plain(parseRon(text, 'a.ron'))).toEqual(expected)
})

test.each([
  ['A(\n  b: 1\n  c: 2\n)', '3:3: invalid RON: expected "," or ")", but found "c"'],
  ['A(b: 1, 2)', '1:9: invalid RON: expected a field name'],
  ['A(b: 1, b: 2)', '1:9: invalid RON: "b" is given twice'],
  ['[\n "open', '2:2: invalid RON: this string is never closed'],
  ['"\\q"', '1:2: invalid RON: unknown escape'],
  ['1 /* /* */', '1:3: invalid RON: this comment is never closed'],
  ['1 2', '1:3: invalid RON: expected the end of the file'],
  ['', '1:1: invalid RON: expected a value, but the file ends'],
  ['['.repeat(100_000), '1:129: invalid RON: nested deeper than the limit of 128'],
])('fault %# is named with its position', (text, message) => {
  expect(() => parseRon(text, 'a.ron')).toThrow(`a.ron:${message}`)
})

test('a config that is mutated or cut short imports, or fails with a position', () => {
  const files = Object.entries(SHOP_CONFIG).flatMap(([name, text]) =>
    name.endsWith('.ron') ? { name, text } : [],
  )
  const insertion = fc.constantFrom(
    '',
    ...'()[]{}"\'\\,:#/*-.0_r\n\0é',
    '/*',
    'r#"',
    '\\u{',
    'None',
    'Some(',
    '1e999',
    '"__proto__"',
  )
  const edit = fc.record({
    at: fc.nat(1000),
    removed: fc.constantFrom(0, 1, 2, 8, 1000),
    insertion,
  })
  const outcomes = { imported: 0, refused: 0 }
  fc.assert(
    fc.property(
      fc.nat(files.length - 1),
      fc.array(edit, { minLength: 1, maxLength: 3 }),
      (target, edits) => {
        let { text } = files[target]
        for (const { at, removed, insertion } of edits) {
          const start = at % (text.length + 1)
          text = text.slice(0, start) + insertion + text.slice(start + removed)
        }
        try {
          buildContract(
            importRonConfig({ ron: files.with(target, { ...files[target], text }) }, () => {}),
          )
          outcomes.imported++
        } catch (error) {
          expect(error).toMatchObject({
            name: 'SourceError',
            place: expect.stringMatching(/\.ron:\d+:\d+$/),
          })
          outcomes.refused++
        }
      },
    ),
    { seed: 6, numRuns: 3000 },
  )
  expect(Math.min(outcomes.imported, outcomes.refused)).toBeGreaterThan(50)
})
