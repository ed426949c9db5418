import { createMockServer, defineEndpoint, defineEnum, defineService, defineStream } from 'mockdash'
import { expect, test } from 'vitest'
import * as z from 'zod'

const response = z.string()

test('a definition is a plain value', () => {
  expect(defineEndpoint({ method: 'GET', path: '/a', response })).toEqual({
    kind: 'endpoint',
    method: 'GET',
    path: '/a',
    response,
  })
})

test.each([
  [
    { path: '/pets/:id', input: { param: { petId: z.int() } } },
    'GET /pets/:id: param "petId" is not in the path',
  ],
  [{ path: '/a/:id/:id' }, '":id" is in the path twice'],
  [{ path: 'pets' }, 'path must start with "/"'],
  [{ path: '/a', method: 'get' }, 'upper case'],
  [{ path: '/a', input: { query: z.object({}) } }, 'input.query must be a plain object'],
  [{ path: '/a', input: { json: { a: z.string() } } }, 'input.json must be a zod 4 schema'],
  [{ path: '/a', input: { params: {} } }, 'input.params is unknown'],
  [{ path: '/a', response: undefined }, 'GET /a: response must be a zod 4 schema'],
])('a wrong endpoint fails at once: %#', (config, message) => {
  expect(() => defineEndpoint({ method: 'GET', response, ...config } as never)).toThrow(message)
})

test('two endpoints on one route fail by name', () => {
  const one = defineEndpoint({ method: 'GET', path: '/pets/:id', response })
  const two = defineEndpoint({ method: 'GET', path: '/pets/:petId', response })
  expect(() => createMockServer({ one, two })).toThrow('one and two are both on GET /pets/:petId')
  expect(() => createMockServer({ one, again: one })).not.toThrow()
})

test('a stream needs what its transport sends', () => {
  expect(() => defineStream({ path: '/a', transport: 'sse' } as never)).toThrow(
    "GET /a: transport must be 'sse' with events",
  )
})

test('an endpoint-libs service needs a code for each call, and each code once', () => {
  const service = (endpoints) => () =>
    defineService({ path: '/', protocol: 'endpoint-libs', endpoints })
  const call = defineEndpoint({ code: 1, response })
  expect(service({ a: defineEndpoint({ response }) })).toThrow('a needs a code')
  expect(service({ a: call, admin: { b: call } })).toThrow('a and admin.b share the code 1')
  expect(service({ a: defineEndpoint({ method: 'GET', path: '/a', response }) })).toThrow(
    'Call a must be',
  )
})

test('an enum parses its names and knows their codes', () => {
  const Role = defineEnum('Role', { Admin: 1, Support: { value: 2, description: 'Read only' } })
  expect(Role.parse('Admin')).toBe('Admin')
  expect(Role.safeParse(1).success).toBe(false)
  expect(Role.codes).toEqual({ Admin: 1, Support: 2 })
  expect(Role.descriptions).toEqual({ Support: 'Read only' })
  expect([Role.is('Support'), Role.is('toString')]).toEqual([true, false])
  expect(defineEnum('Size', ['small', 'large']).codes).toEqual({ small: 0, large: 1 })
  expect(() => defineEnum('Size', ['a', 'a'])).toThrow('Enum Size')
})
