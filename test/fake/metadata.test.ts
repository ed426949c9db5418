import { fake } from 'mockdash/fake'
import { describe, expect, test } from 'vitest'
import * as z from 'zod'
import { make, samples } from './samples.js'

describe('examples', () => {
  const Pet = z
    .object({
      id: z.string().meta({ examples: ['pet_4f9K2'] }),
      name: z.string().meta({ examples: ['doggie'] }),
      coat: z.string().meta({ examples: ['wiry'] }),
    })
    .meta({ id: 'Pet' })

  test('are served', () => {
    expect(fake(Pet)).toEqual({ id: 'pet_4f9K2', name: 'doggie', coat: 'wiry' })
  })

  test('do not make a list of one row repeated', () => {
    const pets = fake(z.array(Pet).length(25))
    expect(new Set(pets.map(({ id }) => id)).size).toBe(25)
    expect(new Set(pets.map(({ name }) => name)).size).toBe(25)
    for (const pet of pets)
      expect(pet).toMatchObject({ id: expect.stringMatching(/^pet_\w{5}$/), coat: 'wiry' })
    expect(make(Pet, { index: 3 }).value.name).not.toBe('doggie')
  })

  test('are skipped when invalid, placeholders or turned off', () => {
    expect(fake(z.email().meta({ examples: ['nobody'] }))).toContain('@')
    expect(fake(z.string().meta({ examples: ['string'] }))).not.toBe('string')
    expect(make(Pet, { examples: false }).value.name).not.toBe('doggie')
  })

  test('rescue a refinement that chance cannot meet', () => {
    const code = z
      .string()
      .refine((text) => text === 'open sesame')
      .meta({ examples: ['open sesame'] })
    expect(fake(z.array(code).length(2), { style: 'edge' })).toEqual(['open sesame', 'open sesame'])
  })

  test('are copied', () => {
    const schema = z.unknown().meta({ examples: [{ tags: ['a'] }] })
    fake(schema).tags.push('b')
    expect(fake(schema)).toEqual({ tags: ['a'] })
  })
})

describe('faker methods', () => {
  test.each([
    ['internet.ipv4', /^\d+\.\d+\.\d+\.\d+$/],
    ['random.uuid', /^[\da-f-]{36}$/],
    ['address.zipCode', /^\d{5}/],
    ['date.past', /^202[56]-.*Z$/],
    ['{{name.firstName}} from {{location.countryCode}}', /^\S+ from [A-Z]{2}$/],
    [{ 'number.int': [{ min: 5000, max: 5009 }] }, /^500\d$/],
    [{ 'helpers.arrayElement': [['a', 'b']] }, /^[ab]$/],
  ])('%o is called', (faker, shape) => {
    const schema = z.string().meta({ faker })
    for (const text of samples(schema, 5)) expect(text).toMatch(shape)
    expect(samples(schema, 5)).toEqual(samples(schema, 5))
  })

  test('a result that the schema refuses gives way', () => {
    expect(fake(z.email().meta({ faker: 'person.firstName' }))).toContain('@')
  })

  test.each([
    'person.nope',
    'constructor.constructor',
    'person.constructor',
    'person.faker',
    'fakerCore.randomizer',
    { 'helpers.fake': ['{{person.firstName}}'] },
    { 'lorem.words': [1e9] },
    { 'string.alpha': [{ length: { min: 1e9, max: 1e9 } }] },
  ])('%o is refused', (faker) => {
    expect(() => fake(z.object({ nick: z.string().meta({ faker }).optional() }))).toThrow(
      /nick: the faker method/,
    )
  })
})
