import { execFileSync, spawnSync } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { writeFiles } from '../support/files.js'
import { json, model, openApi, text } from '../support/openapi.js'
import { environment, pack } from './support.js'

const root = mkdtempSync(join(tmpdir(), 'mockdash-tools-'))
afterAll(() => rmSync(root, { recursive: true, force: true }))

let tarball: string
beforeAll(() => {
  tarball = pack(root)
})

const CLI = 'node_modules/mockdash/dist/cli.js'

function node(cwd: string, ...args: string[]) {
  const options = { cwd, env: environment(), encoding: 'utf8' } as const
  const { status, stdout, stderr } = spawnSync(process.execPath, args, options)
  expect(status, stdout + stderr).toBe(0)
  return stdout
}

function install(name: string, packages: string[], files = {}) {
  const cwd = join(root, name)
  writeFiles(cwd, { 'package.json': { name, private: true }, ...files })
  const flags = ['--ignore-scripts', '--no-audit', '--no-fund', '--prefer-offline']
  execFileSync('npm', ['install', ...flags, ...packages], {
    cwd,
    env: environment(),
    stdio: 'pipe',
  })
  return cwd
}

const object = (properties, rest = {}) => ({
  type: 'object',
  properties,
  required: Object.keys(properties),
  ...rest,
})

const posting = (operationId, schema) => ({
  post: {
    operationId,
    requestBody: { required: true, ...json(schema) },
    responses: { 200: json(schema) },
  },
})

const PETS = openApi(
  {
    '/pets/{id}': {
      get: {
        operationId: 'getPet',
        parameters: [{ name: 'id', in: 'path', schema: { type: 'integer', format: 'int64' } }],
        responses: { 200: json(model('Pet')) },
      },
    },
    '/contacts': posting('addContact', {
      oneOf: [object({ mail: text }), object({ phone: text })],
    }),
    '/names': posting('addName', object({ name: { ...text, not: { enum: ['root'] } } })),
    '/sums': posting('addSum', { anyOf: [object({ a: text }), object({ b: text })] }),
  },
  {
    components: {
      schemas: {
        Pet: object(
          { id: { type: 'integer', format: 'int64' }, host: { ...text, format: 'hostname' } },
          { description: 'A pet' },
        ),
      },
    },
  },
)

const WITH_OLD_ZOD = `
import assert from 'node:assert/strict'
import { createApiClient, createMockServer } from 'mockdash'
import { loadContract } from 'mockdash/node'

for (const api of [await loadContract('pets.json'), await loadContract('pets.json')]) {
  const { call } = createApiClient({ apiSchema: api, fetch: createMockServer(api).fetch })
  const id = '1234567891234567891'
  assert.equal((await call.getPet.orThrow({ param: { id } })).id, id)
  await call.addContact.orThrow({ json: { mail: 'a' } })
  await assert.rejects(call.addContact.orThrow({ json: { mail: 'a', phone: 'b' } }), /Invalid/)
  await call.addName.orThrow({ json: { name: 'ada' } })
  await assert.rejects(call.addName.orThrow({ json: { name: 'root' } }), /Invalid/)
  assert.deepEqual(api.addSum.response.parse({ a: '1', b: '2' }), { a: '1', b: '2' })
}
`

test.each(['4.0.0', '3.25.76'])('the library and the CLI work beside zod %s', (version) => {
  const files = { 'pets.json': PETS, 'use.mjs': WITH_OLD_ZOD }
  const cwd = install(`zod-${version}`, [tarball, `zod@${version}`], files)
  node(cwd, 'use.mjs')
  expect(node(cwd, CLI, 'export', 'pets.json')).toContain('"getPet"')
})

const UPLOAD = `
const input = { form: { file: z.file() } }
const api = {
  upload: defineEndpoint({ method: 'POST', path: '/files', input, response: z.string() }),
  note: defineEndpoint({ method: 'POST', path: '/notes', input: { json: z.int() }, response: z.int() }),
}
const server = createMockServer(api)
server.mock(api.upload, ({ inputs }) => inputs.form.file.type + ' ' + inputs.form.file.size)
server.mock(api.note, ({ inputs }) => inputs.json)
const { call } = createApiClient({ apiSchema: api, fetch: server.fetch })

test('JSON arrives', async () => expect(await call.note.orThrow({ json: 7 })).toBe(7))

test('a Blob arrives', async () =>
  expect(await call.upload.orThrow({ form: { file: new Blob(['abc'], { type: 'image/png' }) } })).toBe('image/png 3'))

test('a file arrives', async () =>
  expect(await call.upload.orThrow({ form: { file: new File(['abcd'], 'a', { type: 'image/gif' }) } })).toBe('image/gif 4'))
`

const NAMES = '{ createApiClient, createMockServer, defineEndpoint }'

const IN_VITEST = `
import ${NAMES} from 'mockdash'
import { expect, test } from 'vitest'
import * as z from 'zod'
${UPLOAD}`

const IN_JEST = `
const ${NAMES} = require('mockdash')
const { fake } = require('mockdash/fake')
const { loadContract, startMockServer } = require('mockdash/node')
const z = require('zod')
${UPLOAD}
test('a locale loads by name', () => expect(fake(z.email(), { locale: 'de' })).toMatch('@'))

test('a document is served', async () => {
  const { url, close } = await startMockServer(await loadContract('pets.json'))
  expect((await (await fetch(url + '/pets/7')).json()).id).toBe(7)
  expect((await fetch(url + '/__mockdash/')).status).toBe(200)
  await close()
})
`

const IN_JEST_JSDOM = `
const { defineEnum } = require('mockdash')
test('a contract can be defined', () => expect(defineEnum('Role', ['Admin']).is('Admin')).toBe(true))
`

const WRAPPERS = `
import { createApiClient, createMockServer } from 'mockdash'
import * as api from './api/index'

export const client = createApiClient({ apiSchema: api, baseURL: '/api' })
export const server = createMockServer(api)
export const addScores = () => client.call.addScores({ json: { player: 'Ada', round1: 3 } })
export const { addWide, addDeep } = client.call
`

/** Models that each hold the next under these keys. */
function chain(name: string, length: number, keys: string[]) {
  const levels = Array.from({ length }, (_, level) => {
    const next = level + 1 < length ? model(`${name}${level + 1}`) : text
    return [`${name}${level}`, object(Object.fromEntries(keys.map((key) => [key, next])))]
  })
  return Object.fromEntries(levels)
}

describe('in other tools', () => {
  let cwd: string
  beforeAll(() => {
    const runners = ['jest@29', 'jest-environment-jsdom@29', 'vitest@4', 'jsdom@26', 'happy-dom@20']
    cwd = install('tools', [tarball, 'zod@4', ...runners], { 'pets.json': PETS })
  })

  test("Jest's CommonJS mode, on Node and in jsdom", () => {
    writeFiles(cwd, { 'jest/node.test.js': IN_JEST, 'jest/jsdom.test.js': IN_JEST_JSDOM })
    for (const name of ['node', 'jsdom']) {
      node(
        cwd,
        'node_modules/jest/bin/jest.js',
        `--env=${name}`,
        '--testTimeout=120000',
        `jest/${name}`,
      )
    }
  })

  test.each(['jsdom', 'happy-dom'])('Vitest with %s', (name) => {
    writeFiles(cwd, { [`dom/${name}.test.mjs`]: IN_VITEST })
    node(cwd, 'node_modules/vitest/vitest.mjs', 'run', '--environment', name, `dom/${name}`)
  })

  test('a split contract of deep models compiles with declarations, for a bundler', () => {
    const paths = {
      '/scores': posting(
        'addScores',
        object({ player: text }, { additionalProperties: { type: 'integer' } }),
      ),
      '/wide': posting('addWide', model('Wide0')),
      '/deep': posting('addDeep', model('Deep0')),
    }
    const schemas = { ...chain('Wide', 12, ['a', 'b', 'c']), ...chain('Deep', 120, ['next']) }
    const compilerOptions = {
      strict: true,
      target: 'es2022',
      module: 'esnext',
      moduleResolution: 'bundler',
      skipLibCheck: true,
      declaration: true,
      types: [],
      outDir: 'out',
      rootDir: '.',
    }
    writeFiles(cwd, {
      'app/api.json': openApi(paths, { components: { schemas } }),
      'app/use.ts': WRAPPERS,
      'app/tsconfig.json': { compilerOptions },
    })
    node(cwd, CLI, 'generate', 'app/api.json', '--split', '-o', 'app/api')
    expect(readFileSync(join(cwd, 'app/api/index.ts'), 'utf8')).toContain("from './models'")
    node(cwd, resolve('node_modules/typescript/bin/tsc'), '-p', 'app')
  })
})

const NEXT_ROUTE = `
import { createApiClient, createMockServer } from 'mockdash'
import * as api from '../../api'

export const dynamic = 'force-static'

export async function GET() {
  const { call } = createApiClient({ apiSchema: api, fetch: createMockServer(api).fetch })
  return Response.json(await call.getPet.orThrow({ param: { id: 7 } }))
}
`

test('Next.js builds a split contract, and runs its client and its mock server', () => {
  const packages = [tarball, 'zod@4', 'next@16', 'react@19', 'react-dom@19', 'typescript@5']
  const cwd = install('next', [...packages, '@types/react@19', '@types/node@20'], {
    'pets.json': PETS,
    'app/pet/route.ts': NEXT_ROUTE,
    'tsconfig.json': {
      compilerOptions: {
        strict: true,
        module: 'esnext',
        moduleResolution: 'bundler',
        skipLibCheck: true,
      },
    },
  })
  node(cwd, CLI, 'generate', 'pets.json', '--split', '-o', 'api')
  node(cwd, 'node_modules/next/dist/bin/next', 'build')
  const built = readFileSync(join(cwd, '.next/server/app/pet.body'), 'utf8')
  expect(JSON.parse(built)).toMatchObject({ id: 7 })
})

test("Yarn's PnP loads a locale by name", () => {
  const yarn = join(
    install('yarn', ['@yarnpkg/cli-dist@4']),
    'node_modules/@yarnpkg/cli-dist/bin/yarn.js',
  )
  const registry = execFileSync('npm', ['config', 'get', 'registry'], { encoding: 'utf8' }).trim()
  const cwd = join(root, 'pnp')
  writeFiles(cwd, {
    'package.json': { private: true, dependencies: { mockdash: `file:${tarball}`, zod: '^4' } },
    '.yarnrc.yml': JSON.stringify({
      npmRegistryServer: registry,
      unsafeHttpWhitelist: [new URL(registry).hostname],
      enableImmutableInstalls: false,
      enableTelemetry: false,
      enableScripts: false,
      globalFolder: join(root, 'yarn-cache'),
    }),
    'use.mjs': `import { fake } from 'mockdash/fake'
      import * as z from 'zod'
      console.log(fake(z.email(), { locale: 'de' }))`,
  })
  node(cwd, yarn, 'install')
  expect(node(cwd, yarn, 'node', 'use.mjs')).toContain('@')
})
