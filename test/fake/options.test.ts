import { faker as french } from '@faker-js/faker/locale/fr'
import { fake } from 'mockdash/fake'
import { afterEach, expect, test, vi } from 'vitest'
import * as z from 'zod'
import { make, samples } from './samples.js'

const Tag = z.object({ name: z.string() }).meta({ id: 'Tag' })
const User = z.object({
  id: z.uuid(),
  name: z.string(),
  email: z.email(),
  bio: z.string().max(300).nullable(),
  age: z.int().min(0).max(130).optional(),
  country: z.string(),
  tags: z.array(Tag),
  createdAt: z.iso.datetime(),
})

afterEach(() => {
  vi.unstubAllEnvs()
  vi.restoreAllMocks()
})

test('a seed repeats, and another seed differs', () => {
  expect(fake(User, { seed: 1 })).toEqual(fake(User, { seed: 1 }))
  expect(fake(User, { seed: 1 }).id).not.toBe(fake(User, { seed: 2 }).id)
})

test('adding a property leaves the others as they were', () => {
  expect(fake(z.object({ phone: z.string(), ...User.shape }))).toMatchObject(fake(User))
})

test('a summary agrees with the detail', () => {
  expect(fake(User)).toMatchObject(fake(User.pick({ email: true, createdAt: true })))
})

test('a lazy reference gives what a direct one does', () => {
  const around = (tag) =>
    z.object({
      main: tag.describe('x'),
      other: z.union([z.string(), tag]),
      all: z.array(tag.nullable()),
    })
  expect(samples(around(z.lazy(() => Tag)))).toEqual(samples(around(Tag)))
})

test('dates hang on `now`, in any time zone', () => {
  const { createdAt } = fake(User, { now: '2031-05-01T08:00' })
  expect(createdAt > '2029-10' && createdAt < '2031-05').toBe(true)
  vi.stubEnv('TZ', 'Pacific/Auckland')
  for (const now of ['2031-05-01T08:00', new Date('2031-05-01T08:00Z'), Date.UTC(2031, 4, 1, 8)])
    expect(fake(User, { now }).createdAt).toBe(createdAt)
})

test('a locale is a name or an object of faker.js', () => {
  expect(fake(User, { locale: 'de' }).country).toBe('Deutschland')
  expect(fake(User, { locale: 'de-DE' })).toEqual(fake(User, { locale: 'de' }))
  expect(fake(User, { locale: french })).toEqual(fake(User, { locale: 'fr' }))
  const { name, email } = fake(User, { locale: 'ja' })
  expect(name).toMatch(/\p{Script=Han}/u)
  expect(email).toMatch(/^[a-z\d.]+@example\.com$/)
})

test('outside Node, a locale name is refused with the way out', () => {
  vi.spyOn(process, 'getBuiltinModule').mockReturnValue(undefined)
  expect(() => fake(User, { locale: 'it' })).toThrow("from '@faker-js/faker/locale/it'")
})

test.each([
  [{ locale: 'klingon' }, /Unknown locale "klingon"/],
  [{ locale: '../index' }, /Unknown locale/],
  [{ now: 'yesterday' }, /"yesterday" is not a date/],
  [{ now: '2026-02-30' }, /not a date/],
  [{ style: 'odd' }, /Unknown style "odd"/],
])('%o is refused', (options, message) => {
  expect(() => fake(User, options)).toThrow(message)
})

test('minimal has only what is required, and empty has no items', () => {
  expect(fake(User, { style: 'minimal' })).not.toHaveProperty('age')
  expect(fake(User, { style: 'empty' })).toEqual({ ...fake(User), tags: [] })
  expect(fake(z.object({ data: z.array(User), total: z.int() }), { style: 'empty' })).toEqual({
    data: [],
    total: 0,
  })
})

test('edge has long text, other scripts, nulls, gaps and extremes', () => {
  const users = samples(User, 40, { style: 'edge' })
  expect(new Set(users.map(({ age }) => age))).toEqual(new Set([undefined, 0, 130]))
  expect(new Set(users.map(({ bio }) => bio?.length))).toEqual(new Set([undefined, 300]))
  expect(users.map(({ name }) => name).join()).toMatch(/\p{Script=Arabic}/u)
})

test('a direction leaves out what the other side sends', () => {
  const schema = z.object({
    id: z.int().meta({ readOnly: true }).optional(),
    password: z.string().meta({ writeOnly: true }).optional(),
  })
  expect(Object.keys(make(schema, { direction: 'request' }).value)).toEqual(['password'])
  expect(Object.keys(make(schema, { direction: 'response' }).value)).toEqual(['id'])
})
