import { join } from 'node:path'
import { expect, test } from 'vitest'
import { createModuleLoader } from '../../src/node/sources/import-module.js'
import { tempFolder, writeFiles } from '../support/files.js'
import { endpointCode, moduleWith } from '../support/sources.js'

const importIn = (folder: string, files: string[] = []) =>
  createModuleLoader({ onFile: (path) => files.push(path) }).import(join(folder, 'api.ts'))

test('each loader sees every kind of imported file afresh, and reports it', async () => {
  const parts = (value: number) => ({
    'a.ts': `export const a: number = await Promise.resolve(${value})`,
    'lib/b.mjs': `export default ${value}`,
    'c.cjs': `module.exports = { c: require('./d.json').d }`,
    'd.json': { d: value },
    'lib/index.ts': `export { default as b } from './b.mjs'`,
  })
  const folder = tempFolder({
    'api.ts': `import { a } from './a.js'; import { b } from './lib'; import { c } from './c.cjs'; import json from './d.json'
      export const all = [a, b, c, json.d]`,
    ...parts(1),
  })
  const files: string[] = []
  expect(await importIn(folder, files)).toEqual({ all: [1, 1, 1, 1] })
  expect(new Set(files)).toEqual(
    new Set(['api.ts', ...Object.keys(parts(1))].map((name) => join(folder, name))),
  )
  writeFiles(folder, parts(2))
  expect(await importIn(folder)).toEqual({ all: [2, 2, 2, 2] })
})

test('one loader evaluates each file once, also when asked for two at a time', async () => {
  const folder = tempFolder({
    'api.ts': moduleWith(`export const ping = ${endpointCode('/ping')}`),
    'mocks.ts': `import { ping } from './api.js'\nexport const mocked = ping`,
  })
  const loader = createModuleLoader()
  const [api, mocks] = await Promise.all(
    ['api.ts', 'mocks.ts'].map((name) => loader.import(join(folder, name))),
  )
  expect(api.ping).toMatchObject({ kind: 'endpoint' })
  expect(mocks.mocked).toBe(api.ping)
})

test('a CommonJS contract can require the provided packages', async () => {
  const code = `const { defineEndpoint } = require('mockdash'), { z } = require('zod')\nexports.ping = ${endpointCode('/ping')}`
  const exports = await createModuleLoader().import(
    join(tempFolder({ 'api.cjs': code }), 'api.cjs'),
  )
  expect(exports).toMatchObject({ ping: { kind: 'endpoint' } })
})

test('exports keep their order, and cycles work', async () => {
  const folder = tempFolder({
    'api.ts': `import { late } from './other.js'\nexport const m = 1, z = 2, a = late()`,
    'other.ts': `import { z } from './api.js'\nexport const late = () => z + 1`,
  })
  expect(Object.entries(await importIn(folder)).join(' ')).toBe('m,1 z,2 a,3')
})

test("it provides zod and Node's modules, prefers installed packages, and follows tsconfig paths", async () => {
  const folder = tempFolder({
    'api.ts': `import * as mini from 'zod/mini'; import { own } from 'mockdash'; import path from 'node:path'; import { near } from '@/near'
      export const all = [mini.parse(mini.string(), 'a'), own, path.extname('a.b'), near]`,
    'node_modules/mockdash/package.json': {
      name: 'mockdash',
      type: 'module',
      exports: './index.js',
    },
    'node_modules/mockdash/index.js': `export const own = 'installed'`,
    'tsconfig.json': { compilerOptions: { paths: { '@/*': ['./src/*'] } } },
    'src/near.ts': `export const near = 'near'`,
  })
  const files: string[] = []
  expect(await importIn(folder, files)).toEqual({ all: ['a', 'installed', '.b', 'near'] })
  expect(files.join()).not.toContain('node_modules')
})

test.each([
  [
    'a syntax error',
    'export const a = 1\nexport const b = = 2',
    /part\.ts:2:18: syntax error: Unexpected token/,
  ],
  ['a throw', 'type A = 1\n\nthrow new Error("no token")', /part\.ts:3: no token$/],
  [
    'a wrong definition',
    moduleWith(`export const a = ${endpointCode('pets')}`),
    /part\.ts:3: GET pets: path must/,
  ],
  ['a missing package', `import 'left-out'`, /part\.ts:1: cannot find 'left-out'; install it/],
])('%s names its file and line', async (_, code, message) => {
  const folder = tempFolder({ 'api.ts': `import './part.js'`, 'part.ts': code })
  const files: string[] = []
  await expect(importIn(folder, files)).rejects.toMatchObject({
    name: 'SourceError',
    message: expect.stringMatching(message),
  })
  expect(files).toContain(join(folder, 'part.ts'))
})

test('a missing import is reported, so that its creation is seen', async () => {
  const folder = tempFolder({ 'api.ts': `import './later.js'` })
  const files: string[] = []
  await expect(importIn(folder, files)).rejects.toThrow("cannot find './later.js'")
  expect(files).toContain(join(folder, 'later.ts'))
  writeFiles(folder, { 'later.ts': '' })
  expect(await importIn(folder)).toEqual({})
})

// A large module goes to another compiler, which must give the same results.
const padding = `// ${'-'.repeat(30_000)}\n`

test.each([
  ['types and enums', 'enum Size { S = 3 }\nexport const value: number = Size.S', 3],
  ['a default import', "import data from './data.json'\nexport const value = data.n", 4],
  ['an await at its top', 'export const value = await Promise.resolve(5)', 5],
  ['an import that waits', "export { slow as value } from './slow.js'", 6],
  ['a namespace', 'namespace N { export const n = 7 }\nexport const value = N.n', 7],
  ['import.meta', 'export const value = typeof import.meta.url', 'string'],
])('a large module may have %s', async (_what, code, value) => {
  const folder = tempFolder({
    'api.ts': padding + code,
    'data.json': { n: 4 },
    'slow.ts': 'export const slow = await Promise.resolve(6)',
  })
  expect(await importIn(folder)).toEqual({ value })
})

test.each([
  ['export const a = missing', /api\.ts:2: missing is not defined/],
  ['export const = 1', /api\.ts:2:\d+: syntax error/],
])('an error in a large module names its line: %s', async (code, message) => {
  await expect(importIn(tempFolder({ 'api.ts': padding + code }))).rejects.toThrow(message)
})
