import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { createMockServer, defineMocks } from 'mockdash'
import { expect, test } from 'vitest'
import { tempFolder } from '../support/files.js'
import * as pets from '../support/pets.js'
import { serve } from '../support/server.js'

test.each([
  [{ fallback: 'errors' }, "fallback must be 'fake' or 'error'"],
  [{ streamInterval: 'soon' }, 'streamInterval must be milliseconds'],
  [{ cors: 'http://a.test' }, 'cors must be a list'],
  [{ cors: ['localhost:3000'] }, 'must be a whole origin'],
  [{ mocksPath: 'mocks' }, 'needs startMockServer'],
  [{ mocks: 'mocks' }, 'use mocksPath'],
  [{ mocks: { getPet: {} } }, 'what defineMocks gives'],
  [{ mocks: defineMocks(pets, {}, { befor() {} }) }, 'Did you mean "before"?'],
  [{ mocks: defineMocks(pets, { setup() {} }) }, 'the argument after the mocks'],
  [
    { mocks: defineMocks(pets, {}, { force: { getPet: { stauts: 404 } } }) },
    'Did you mean "status"?',
  ],
])('the options %j are refused', (options, message) => {
  expect(() => createMockServer(pets, options)).toThrow(message)
})

test('an unknown option gets a warning with the nearest name, and the server runs', async () => {
  const expected = ['"strictIDs" is no option, and is ignored. Did you mean "strictIds"?']
  const warnings: string[] = []
  const onWarning = (message: string) => warnings.push(message)
  const portless = createMockServer(pets, { strictIDs: true, unset: undefined, onWarning })
  expect((await portless.fetch('/pets/7')).status).toBe(200)
  expect(warnings).toEqual(expected)

  const running = await serve(pets, { strictIDs: true, unset: undefined })
  expect((await running.get('/pets/7')).status).toBe(200)
  expect(running.warnings).toEqual(expected)
})

test('a server without a port says that it ignores the options of one', () => {
  const warnings: string[] = []
  createMockServer(pets, { port: 0, onWarning: (message) => warnings.push(message) })
  expect(warnings).toEqual([
    'The option port needs startMockServer, from mockdash/node, and is ignored.',
  ])
})

test.each([
  ['nothing', undefined, 'an object of definitions'],
  ['a path', 'openapi.yaml', 'loadContract'],
  ['a promise', Promise.resolve(pets), '`await`'],
  ['a lone endpoint', pets.getPet, 'an object of definitions'],
  ['a list of endpoints', [pets.getPet], 'an object of definitions'],
  ['nested endpoints', { default: pets }, 'nested in "default"'],
  ['a parsed document', { openapi: '3.1.0', paths: {} }, 'Give its path'],
])('%s is no contract', (_, contract, message) => {
  expect(() => createMockServer(contract)).toThrow(message)
})

test('a URL object is a source, and not an empty contract', async () => {
  const document = {
    openapi: '3.1.0',
    paths: { '/a': { get: { operationId: 'delete', responses: { 204: {} } } } },
  }
  const folder = tempFolder({ 'api.json': JSON.stringify(document) })
  const { server, get } = await serve(pathToFileURL(join(folder, 'api.json')))
  expect((await get('/a')).status).toBe(204)
  expect(server.calls('delete')).toHaveLength(1)
})

test('the bare address points to the dashboard', async () => {
  const { get } = await serve(pets)
  expect((await get('/')).body.detail).toContain('The dashboard is at /__mockdash')
  expect((await get('/other')).body.detail).not.toContain('dashboard')
})
