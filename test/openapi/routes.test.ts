import { expect, test } from 'vitest'
import { imported, importedOperation, json, model } from '../support/openapi.js'

test.each([
  ['/pets/{petId}', '/pets/:petId'],
  ['/jobs/{name}:pause', '/jobs/:name\\:pause'],
  ['/files/{file.name}/{from}-{to}_x', '/files/:{file.name}/:{from}-:{to}_x'],
  ['/a/{id}/b/{id}', '/a/:id/b/:id2'],
  ['/search?q={q}#v2', '/search'],
  ['any/{proxy+}', '/any/:proxy**'],
])('the path %s becomes %s', (template, path) => {
  expect(imported({ [template]: { get: { operationId: 'it' } } }).api.it.path).toBe(path)
})

test('endpoints are named by operationId, else by method and path', () => {
  const ids = [
    'repos/list-for-org',
    'GET_ALL',
    'delete',
    '2fa',
    '获取',
    'same',
    'same',
    '__proto__',
    undefined,
    'defineWebhook',
  ]
  const paths = Object.fromEntries(
    ids.map((operationId, at) => [`/p${at}/{id}`, { get: { operationId } }]),
  )
  expect(Object.keys(imported(paths).api).join(' ')).toBe(
    'api reposListForOrg getAll delete_ _2fa 获取 same same2 proto getP8Id defineWebhook_',
  )
})

test('of two operations on one route, the later is left out with a warning', () => {
  const { api, warnings } = imported({ '/a/{id}': { get: {} }, '/a/{slug}': { get: {}, put: {} } })
  expect(Object.keys(api)).toEqual(['api', 'getAId', 'putASlug'])
  expect(warnings).toMatchObject([{ place: 'api.json#/paths/~1a~1{slug}/get' }])
})

test('an operation is read on first use, and its flaw spoils nothing else', () => {
  const schema = { type: 'object', required: ['id'], properties: { owner: model('Missing') } }
  const { api, warnings } = imported({
    '/a': { get: { summary: 'A', responses: { 200: json(schema) } } },
  })
  expect([api.getA.method, api.getA.summary, warnings]).toEqual(['GET', 'A', []])
  expect(api.getA.response.safeParse({ owner: 1 }).error.issues).toMatchObject([{ path: ['id'] }])
  expect(warnings).toMatchObject([{ place: expect.stringMatching(/schema\/properties\/owner$/) }])
})

test('base paths come from every server, with its variables', () => {
  const servers = [
    { url: 'https://{host}/api/{version}/', variables: { version: { default: 'v2' } } },
    { url: 'example.com/beta' },
    { url: 'http://localhost:3000' },
  ]
  expect(imported({}, { servers }).api.api).toMatchObject({
    title: 'Shop',
    basePath: ['/api/v2', '/beta'],
  })
})

test('security becomes auth', () => {
  const securitySchemes = {
    key: { type: 'apiKey', in: 'query', name: 'k' },
    user: { type: 'http', scheme: 'Basic' },
    oauth: { type: 'oauth2', flows: { password: { tokenUrl: '/token' } } },
  }
  const rest = { security: [{ user: [] }], components: { securitySchemes } }
  expect(imported({}, rest).api.api.auth).toBe('basic')
  expect(importedOperation({}, rest).auth).toBeUndefined()
  expect(importedOperation({ security: [] }, rest).auth).toBe(false)
  expect(
    importedOperation({ security: [{ oauth: ['read'] }, { key: [], user: [] }, {}] }, rest).auth,
  ).toEqual([
    {
      type: 'bearer',
      scopes: ['read'],
      tokenUrl: '/token',
      flows: { password: { tokenUrl: '/token' } },
    },
    { all: [{ type: 'apiKey', in: 'query', name: 'k' }, 'basic'] },
    false,
  ])
})

test('x-mockdash-resource is kept if it is right', () => {
  expect(importedOperation({ 'x-mockdash-resource': { name: 'pets' } }).resource).toEqual({
    name: 'pets',
  })
  const { api, warnings } = imported({
    '/a': { get: { 'x-mockdash-resource': { action: 'fly' } } },
  })
  expect([api.getA.resource, warnings.length]).toEqual([undefined, 1])
})

test('another major version is refused', () => {
  expect(() => imported({}, { openapi: '4.0.0' })).toThrow('api.json: version 4.0.0 is not read')
})
