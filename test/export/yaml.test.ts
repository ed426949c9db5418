import fc from 'fast-check'
import { load } from 'js-yaml'
import { expect, test } from 'vitest'
import { toYaml } from '../../src/codegen/openapi/yaml.js'

test.each([
  ['no', "'no'"],
  ['2024-01-01', "'2024-01-01'"],
  ['1.10', "'1.10'"],
  ["it's: so", "'it''s: so'"],
  ['a\u00a0b\x7f', '"a\\_b\\x7F"'],
  ['one\ntwo', '|-\n  one\n  two'],
  [1e-7, '1.e-7'],
])('%j is written so that YAML 1.1 and 1.2 read it alike', async (value, written) => {
  expect(await toYaml({ value })).toBe(`value: ${written}\n`)
})

test('an object that is used twice is written twice', async () => {
  const shared = { type: 'string' }
  expect(await toYaml({ a: shared, b: shared })).toBe('a:\n  type: string\nb:\n  type: string\n')
})

test('another parser reads any text back, as a key and as a value', async () => {
  const pieces = [...' \n\t\r#:-\'"\\~=a0_.\x7f\x85\u2028\ufeff\uffff', '<<', '---']
  const texts = fc.string({ unit: fc.constantFrom(...pieces), maxLength: 5 })
  const survives = fc.asyncProperty(texts, async (text) => {
    const document = { value: text, list: [text], map: { [text]: 1 } }
    expect(load(await toYaml(document))).toEqual(document)
  })
  await fc.assert(survives, { seed: 1, numRuns: 1000 })
})
