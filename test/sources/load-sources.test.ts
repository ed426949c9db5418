import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { describe, expect, test } from 'vitest'
import { apiConfigOf } from '../../src/contract/contract.js'
import { loadContract } from '../../src/node/sources/load-contract.js'
import { tempFolder } from '../support/files.js'
import { documentWith, endpointCode, load, moduleWith } from '../support/sources.js'

describe('a file', () => {
  test('is known by its content', async () => {
    const text =
      'openapi: 3.0\ninfo: { title: A, version: 1.10 }\npaths:\n  /a:\n    get:\n      operationId: a\n      responses:\n        204: { description: Done }\n'
    const { sources, names, api } = await load(join(tempFolder({ 'API.JSON': text }), 'API.JSON'))
    expect([sources[0].format, names, apiConfigOf(api).version]).toEqual([
      'OpenAPI 3.0',
      ['a'],
      '1.10',
    ])
  })

  test.each([
    ['missing.yaml', 'missing.yaml: no such file or folder'],
    ['list.json', 'list.json: is not an API document: give an OpenAPI'],
    ['empty.yaml', 'it is empty'],
    ['unversioned.json', 'add "openapi": "3.1.0"'],
    ['helper.ts', 'helper.ts: exports no API'],
    ['.', 'holds no API'],
  ])('%s is refused, and watched', async (name, message) => {
    const folder = tempFolder({
      'list.json': [1],
      'empty.yaml': '',
      'unversioned.json': { paths: {} },
      'helper.ts': 'export const a = 1',
    })
    const files: string[] = []
    await expect(load(join(folder, name), { onFile: (path) => files.push(path) })).rejects.toThrow(
      message,
    )
    expect(files).toContain(join(folder, name))
  })

  test('may hold only a defineApi', async () => {
    const folder = tempFolder({
      'api.ts': moduleWith(`export const api = defineApi({ title: 'Soon' })`),
    })
    expect(apiConfigOf((await load(join(folder, 'api.ts'))).api).title).toBe('Soon')
  })

  test('gives the definitions of its exports, its default export and its plain objects, each once', async () => {
    const code = `export const a = ${endpointCode('/a')}
      export const apiSchema = { again: a, pets: { list: ${endpointCode('/pets')} }, users: { list: ${endpointCode('/users')} } }
      export default { a, b: ${endpointCode('/b')} }`
    const { names } = await load(join(tempFolder({ 'api.ts': moduleWith(code) }), 'api.ts'))
    expect(names).toEqual(['a', 'b', 'list', 'apiSchema.users.list'])
  })
})

describe('a folder', () => {
  const fails = `export const a = 1\nthrow new Error('must not run')`

  test('gives its documents and contracts, and nothing else', async () => {
    const { sources, names, warnings } = await load(
      tempFolder({
        'a.json': documentWith('a', { $ref: 'parts/shared.json#/components/schemas/A' }),
        'deep/B.YML': documentWith('b'),
        'parts/shared.json': {
          openapi: '3.1.0',
          components: { schemas: { A: { type: 'string' } } },
        },
        'parts/pet.yaml': 'type: object',
        'c.ts': moduleWith(`export const c = ${endpointCode('/c')}`),
        'c.test.ts': moduleWith(fails),
        'script.ts': fails,
        'tsconfig.json': '{ // comment\n}',
        'node_modules/x/api.json': documentWith('x'),
      }),
    )
    expect([names, sources.length, warnings]).toEqual([['a', 'b', 'c'], 3, []])
  })

  test('serves what an index gathers once, under the settings beside it', async () => {
    const { sources, names, api } = await load(
      tempFolder({
        'index.ts': `export * from './pets.js'\nexport * from './users.js'`,
        'pets.ts': moduleWith(`export const pets = ${endpointCode('/pets')}`),
        'users.ts': moduleWith(`export const users = ${endpointCode('/users')}`),
        'shop.ts': moduleWith(`export const shop = defineApi({ basePath: '/v1' })`),
      }),
    )
    expect([sources.length, names, apiConfigOf(api).basePath]).toEqual([
      1,
      ['pets', 'users'],
      '/v1',
    ])
  })

  test('fails for a broken document, and warns of the files of other tools', async () => {
    const good = { 'a.json': documentWith('a') }
    await expect(
      load(tempFolder({ ...good, 'b.yaml': 'openapi: 3.1.0\npaths: [' })),
    ).rejects.toThrow(/b\.yaml:3:1/)
    await expect(load(tempFolder({ ...good, 'b.json': '{"a"' }))).rejects.toThrow('b.json:1:5')
    const { warnings } = await load(tempFolder({ ...good, 'notes.json': '{ // b\n}' }))
    expect(warnings).toEqual([
      {
        place: expect.stringContaining('notes.json:1:3'),
        message: expect.stringContaining('skipped'),
      },
    ])
  })
})

test('loadContract gives one API, and names several', async () => {
  const folder = tempFolder({ 'a.json': documentWith('a'), 'b.json': documentWith('b') })
  expect(await loadContract(pathToFileURL(join(folder, 'a.json')))).toMatchObject({
    a: { method: 'GET', path: '/a' },
  })
  await expect(loadContract(folder)).rejects.toThrow(/several APIs \(.*a\.json, .*b\.json\)/)
})
