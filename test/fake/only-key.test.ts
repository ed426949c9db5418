import { expect, test } from 'vitest'
import * as z from 'zod'
import { createFaker } from '../../src/fake/index.js'

const text = z.string()
const Person = z.object({
  email: z.email(),
  firstName: text,
  lastName: text,
  slug: text,
  url: z.url(),
  address: z.object({ street: text, city: text }),
})
const Account = z.object({ type: z.enum(['cash', 'loan']), loanTerm: z.int().nullable() })

test.each(Object.entries({ Person, Account }))(
  'a property of %s that is faked alone has the value that it has in the whole',
  (model, schema) => {
    const faker = createFaker()
    for (let place = 0; place < 20; place++) {
      const whole = faker.make(schema, { place, model }).value as object
      for (const [onlyKey, value] of Object.entries(whole)) {
        expect(faker.make(schema, { place, model, onlyKey }).value).toHaveProperty(onlyKey, value)
      }
    }
  },
)

test('the properties that nothing follows are then left out', () => {
  const { value } = createFaker().make(Person, { place: 1, onlyKey: 'slug' })
  expect(Object.keys(value as object)).toEqual(['slug'])
})
