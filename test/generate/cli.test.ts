import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { runCli, spawnCli } from '../support/cli.js'
import { tempFolder, writeFiles } from '../support/files.js'
import { openApi } from '../support/openapi.js'
import { shop } from './shop.js'

function project(files = {}) {
  const cwd = tempFolder({ 'shop.json': shop, ...files })
  const run = (...args: string[]) => runCli(['generate', 'shop.json', ...args], { cwd })
  return { cwd, run, read: (name: string) => readFileSync(join(cwd, name), 'utf8') }
}

test('makes missing folders, and says what it wrote', async () => {
  const { run, read } = project()
  const { code, stdout, stderr } = await run('-o', 'src/gen/api.ts')
  expect([code, stdout]).toEqual([
    0,
    '✔ Wrote src/gen/api.ts (4 endpoints, 1 stream, 8 models, 1 webhook)\n',
  ])
  expect(stderr).toBe('')
  expect((await run('-o', '-')).stdout).toBe(read('src/gen/api.ts'))
})

test("takes mock-dash's flags", async () => {
  const { run, read } = project()
  await run('-p', '/nothing,/api/v1', '-prbd', '--names', 'path')
  const code = read('mock-dash-schema.ts')
  expect(code).toMatch(
    /export const getApiPetsPetid = defineEndpoint\(\{\s+method: 'GET',\s+path: '\{api\}\/pets\/:petId'/,
  )
  expect(code).toContain("alias: { api: '/api/v1' }")
  expect(code).toContain('export const petownerModel = z.object({ email: z.email() })')
})

test('a switch may come before the source', async () => {
  const { cwd } = project()
  expect((await runCli(['generate', '--allow-refs', 'shop.json'], { cwd })).code).toBe(0)
})

test('--check finds a stale file, and leaves it', async () => {
  const { cwd, run, read } = project()
  expect((await run('-o', 'api.ts', '--check')).code).toBe(1)
  expect(existsSync(join(cwd, 'api.ts'))).toBe(false)
  await run('-o', 'api.ts')
  writeFiles(cwd, { 'api.ts': read('api.ts').replaceAll('\n', '\r\n') })
  expect((await run('-o', 'api.ts', '--check')).code).toBe(0)
  writeFiles(cwd, { 'shop.json': openApi({}) })
  expect(await run('-o', 'api.ts', '--check')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('api.ts is stale'),
  })
})

test("replaces somebody's own file only with --force", async () => {
  const { run, read } = project({ 'api.ts': 'mine' })
  expect(await run('-o', 'api.ts')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('--force'),
  })
  expect(read('api.ts')).toBe('mine')
  await run('-o', 'api.ts', '--force')
  expect(read('api.ts')).toContain('defineEndpoint')
})

test('--split writes a file for each tag, and removes only what it no longer needs', async () => {
  const { cwd, run } = project({ 'api/notes.ts': 'mine' })
  const names = () => readdirSync(join(cwd, 'api')).join(' ')
  await run('-o', 'api', '--split')
  expect(names()).toBe('index.ts models.ts notes.ts pets.ts shared.ts store-front.ts webhooks.ts')
  await run('-o', 'api', '--split', '--include', 'store front')
  expect(names()).toBe('index.ts models.ts notes.ts store-front.ts')
})

test('--split removes what it no longer needs where imports have no extension', async () => {
  const tsconfig = { compilerOptions: { module: 'esnext', moduleResolution: 'bundler' } }
  const { cwd, run, read } = project({ 'tsconfig.json': tsconfig })
  await run('-o', 'api', '--split')
  expect(read('api/index.ts')).toContain("export * from './pets'")
  await run('-o', 'api', '--split', '--include', 'store front')
  expect(readdirSync(join(cwd, 'api'))).toEqual(['index.ts', 'models.ts', 'store-front.ts'])
})

test('--watch follows edits, and a broken one leaves the file whole', async () => {
  const { cwd, read } = project()
  const cli = spawnCli(['generate', 'shop.json', '-o', 'api.ts', '--watch'], { cwd })
  await cli.waitFor('4 endpoints')
  const before = read('api.ts')
  writeFiles(cwd, { 'shop.json': '{ "openapi": ' })
  await cli.waitFor('left as it was')
  expect(read('api.ts')).toBe(before)
  writeFiles(cwd, { 'shop.json': openApi({ '/new': { get: {} } }) })
  await cli.waitFor('1 endpoint,')
  expect(read('api.ts')).toContain('getNew')
})

test.each([
  [['--names', 'long'], 2, '"long" must be id, short or path'],
  [['-o', '-', '--split'], 2, '--split needs a path'],
  [['--include', 'pet'], 1, 'its tags are pets, Store Front'],
  [['-o', 'shop.json', '--force'], 1, 'is no TypeScript file'],
  [['-o', 'shop.json/api.ts'], 1, 'choose another --out'],
])('%j is refused', async (args, code, message) => {
  expect(await project().run(...args)).toMatchObject({
    code,
    stderr: expect.stringContaining(message),
  })
})

test("a folder's modules are not run, and one that has only those is told to add a document", async () => {
  const cwd = tempFolder({ 'specs/api.ts': "import 'mockdash'\nthrow new Error('It ran')" })
  const { code, stderr } = await runCli(['generate', 'specs'], { cwd })
  expect([code, stderr]).toEqual([
    1,
    'error specs: holds no API document; add an OpenAPI, AsyncAPI, OpenRPC or EndpointGen document\n',
  ])
  writeFiles(cwd, { 'specs/shop.json': shop })
  expect((await runCli(['generate', 'specs'], { cwd })).code).toBe(0)
})
