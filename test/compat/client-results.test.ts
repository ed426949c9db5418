import {
  ApiError,
  defineGet,
  isApiError,
  isNetworkError,
  isValidationError,
  NetworkError,
  ValidationError,
} from 'mockdash'
import { expect, test, vi } from 'vitest'
import * as z from 'zod'
import { BASE, stubClient } from '../support/stub-fetch.js'

const get = (response, answer) => stubClient({ a: defineGet('/a', { response }) }, answer).api.a.get
const json = { 'content-type': 'application/json' }
const origin = { url: `${BASE}/a`, method: 'GET' }

test.each([
  ['parsed JSON', z.object({ a: z.number().default(1) }), () => Response.json({ b: 2 }), { a: 1 }],
  ['text', z.string(), () => new Response('"quoted"'), '"quoted"'],
  ['a 204', z.string().optional(), () => new Response(null, { status: 204 }), undefined],
  ['void', z.void(), () => new Response('not JSON', { headers: json }), undefined],
  ['undefined', z.undefined(), () => new Response(''), undefined],
  ['never', z.never(), () => Response.json(1), undefined],
])('a success gives %s', async (_, schema, answer, data) => {
  expect(await get(schema, answer)()).toStrictEqual({ data, response: expect.any(Response) })
})

test.each([
  ['{"a":1}', { a: 1 }],
  ['Pet not found', { message: 'Pet not found' }],
  ['', { message: 'Unknown error' }],
])('an error body of %j is %j', async (text, body) => {
  const call = get(z.string(), () => new Response(text, { status: 404 }))
  const result = await call()
  expect(Object.keys(result)).toEqual(['error'])
  expect(result.error).toMatchObject({
    name: 'ApiError',
    message: 'API call failed with status 404',
    status: 404,
    body,
    ...origin,
  })
  await expect(call.orThrow()).rejects.toBeInstanceOf(ApiError)
})

test('an unreadable success comes with its response', async () => {
  const { error, response } = await get(z.string(), () => new Response('{', { headers: json }))()
  expect(error).toMatchObject({
    message: 'Failed to parse response as JSON',
    status: 200,
    cause: expect.any(SyntaxError),
  })
  expect(response.status).toBe(200)
})

test('an invalid success has its real status and body', async () => {
  const { error, response } = await get(z.string(), () => Response.json(1, { status: 201 }))()
  expect(error).toMatchObject({
    message: 'Response validation failed',
    validationType: 'response',
    status: 201,
    body: 1,
  })
  expect(response.status).toBe(201)
})

test.each([
  [new TypeError('Failed to fetch'), 'Network request failed: Failed to fetch', false],
  [new DOMException('', 'AbortError'), 'Request timeout', true],
  [new Error('boom'), 'Request failed: boom', false],
  ['text', 'Request failed: text', false],
])('a fetch that throws %s gives %s', async (cause, message, timeout) => {
  const { error } = await get(z.string(), () => Promise.reject(cause))()
  expect(error).toMatchObject({ name: 'NetworkError', message, timeout, cause, ...origin })
})

test('a time-out signal is a time-out, and an abort is none', async () => {
  const call = get(z.string(), () => new Promise(() => {}))
  expect((await call({ signal: AbortSignal.timeout(1) })).error).toMatchObject({
    message: 'Request timeout',
    timeout: true,
  })
  expect((await call({ signal: AbortSignal.abort() })).error).toMatchObject({
    message: 'Request aborted',
    timeout: false,
  })
})

test('errors keep their arguments, and list their issues', () => {
  const options = { ...origin, cause: 'why' }
  expect(new ApiError('m', 500, { body: 1, ...options })).toMatchObject({
    message: 'm',
    status: 500,
    body: 1,
    ...options,
  })
  expect(new NetworkError('m', options)).toMatchObject({ timeout: false, ...options })
  const issues = [[], ['a', 0], ['a', 0]].map((path, index) => ({
    code: 'custom',
    path,
    message: `m${index}`,
  }))
  const error = new ValidationError('m', new z.ZodError(issues), 'request')
  expect(error).toMatchObject({ name: 'ValidationError', status: 400 })
  expect(error.getFieldErrors()).toEqual({ _root: ['m0'], 'a.0': ['m1', 'm2'] })
  expect(error.getAllErrorMessages()).toEqual(['m0', 'a.0: m1', 'a.0: m2'])
})

test("guards know another copy's errors, and not those of other libraries", async () => {
  vi.resetModules()
  const copy = await import('../../src/client/core/errors.js')
  expect(copy.ApiError).not.toBe(ApiError)
  const kinds = (error) => [isApiError(error), isValidationError(error), isNetworkError(error)]
  expect(kinds(new copy.ApiError('m', 500))).toEqual([true, false, false])
  expect(kinds(new copy.ValidationError('m', new z.ZodError([]), 'request'))).toEqual([
    true,
    true,
    false,
  ])
  expect(kinds(new copy.NetworkError('m'))).toEqual([false, false, true])
  for (const other of [
    null,
    'ApiError',
    new DOMException('', 'NetworkError'),
    { name: 'ValidationError' },
  ]) {
    expect(kinds(other)).toEqual([false, false, false])
  }
})
