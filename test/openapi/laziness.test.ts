import { fake } from 'mockdash/fake'
import { expect, test } from 'vitest'
import { accepts, importedOperation, json, model, text } from '../support/openapi.js'

const object = (properties: object) => ({
  type: 'object',
  properties,
  required: Object.keys(properties),
})

/** An object schema that notes when its properties are read. */
function watched(properties: object) {
  const reads: string[] = []
  const noted = new Proxy(properties, {
    get(target, key) {
      reads.push(String(key))
      return Reflect.get(target, key)
    },
  })
  return { reads, schema: object(noted) }
}

test("a look at the answer leaves the request's body unread", () => {
  const { reads, schema } = watched({ name: text })
  const endpoint = importedOperation({ requestBody: json(schema), responses: { 200: json(text) } })
  expect(accepts(endpoint.response, 'a', 1)).toEqual([true, false])
  expect(reads).toEqual([])
  expect(accepts(endpoint.input.json, { name: 'a' }, { name: 1 })).toEqual([true, false])
})

test('the record behind an expandable id is built when a value needs it', () => {
  const { reads, schema: Invoice } = watched({ total: { type: 'integer' } })
  const responses = { 200: json(object({ invoice: { anyOf: [text, model('Invoice')] } })) }
  const { response } = importedOperation({ responses }, { components: { schemas: { Invoice } } })
  expect(fake(response)).toEqual({ invoice: expect.stringMatching(/^inv_/) })
  expect(reads).toEqual([])
  expect(accepts(response, { invoice: { total: 1 } }, { invoice: { total: 'a' } })).toEqual([
    true,
    false,
  ])
})

test('properties of one type keep their own descriptions', () => {
  const short = { ...text, maxLength: 9 }
  const schema = object({
    a: { ...short, description: 'First' },
    b: short,
    c: { ...short, nullable: true },
  })
  const { shape } = importedOperation({ responses: { 200: json(schema) } }).response
  expect([shape.a.description, shape.b.description, shape.c.unwrap().description]).toEqual([
    'First',
    undefined,
    undefined,
  ])
})

test('a number in Unix time is faked as a moment', () => {
  const moment = { type: 'integer', format: 'unix-time' }
  const { response } = importedOperation({
    responses: { 200: json(object({ start: moment, end: moment })) },
  })
  const { start, end } = fake(response) as { start: number; end: number }
  expect(start).toBeGreaterThan(Date.UTC(2024, 0) / 1000)
  expect(end).toBeGreaterThan(start)
})
