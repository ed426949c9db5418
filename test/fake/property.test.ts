import fc from 'fast-check'
import { fake } from 'mockdash/fake'
import { describe, expect, test } from 'vitest'
import { build, flavours, schemaSource } from './schema-arbitrary.js'

describe.each(Object.entries(flavours))('generated %s schemas', (_name, z) => {
  test.each(['typical', 'minimal', 'empty', 'edge'])('every %s fake parses', (style) => {
    const parses = fc.property(schemaSource, fc.nat(), (source, seed) => {
      const schema = build(source, z)
      expect(z.safeParse(schema, fake(schema, { seed, style })).error).toBeUndefined()
    })
    fc.assert(parses, { seed: style.length, numRuns: 500 })
  })

  test('a second copy of a schema gives the same value', () => {
    const repeats = fc.property(schemaSource, fc.nat(), (source, seed) => {
      const used = build(source, z)
      fake(used, { seed: seed + 1, style: 'edge' })
      expect(fake(used, { seed })).toEqual(fake(build(source, z), { seed }))
    })
    fc.assert(repeats, { seed: 1, numRuns: 200 })
  })
})
