import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { runCli, serveCli } from '../support/cli.js'
import { tempFolder } from '../support/files.js'
import { openApi } from '../support/openapi.js'

const manifest = { name: 'app', devDependencies: { mockdash: '*', zod: '*' } }
const document = (path: string) => ({
  openapi: '3.1.0',
  paths: { '/pets/{id}': { get: {} }, [path]: { get: {} } },
})
const contract = (name: string) => `import { defineEndpoint } from 'mockdash'
import * as z from 'zod'
export const ${name} = defineEndpoint({ method: 'GET', path: '/${name}', response: z.int() })`

async function init(files: Parameters<typeof tempFolder>[0], args: string[] = []) {
  const cwd = tempFolder(files)
  const read = (name: string) => readFileSync(join(cwd, name), 'utf8')
  return { cwd, read, ...(await runCli(['init', ...args], { cwd })) }
}

test('a project without an API gets a contract that serves, with dates of today', async () => {
  const { cwd, read, stdout } = await init({ 'package.json': manifest, 'tsconfig.json': {} })
  expect(read('mockdash.config.ts')).toContain("now: 'today'")
  expect(JSON.parse(read('package.json')).scripts).toEqual({ mock: 'mockdash serve' })
  expect(stdout).toMatch(/npm run mock\n.*\n +curl http:\/\/127\.0\.0\.1:4010\/api\/todos\n$/)
  expect(stdout).not.toContain('Install')

  const { url } = await serveCli([], { cwd })
  const headers = { 'content-type': 'application/json' }
  const added = await fetch(`${url}/api/todos`, { method: 'POST', headers, body: '{"title":"Go"}' })
  const todo = await added.json()
  expect(todo).toMatchObject({ title: 'Go', done: false })
  expect(Math.abs(Date.now() - Date.parse(todo.createdAt))).toBeLessThan(2 * 24 * 3600 * 1000)
  expect(await (await fetch(`${url}/api/todos?done=false`)).json()).toContainEqual(todo)
})

test('the nearest document wins, and the other sources are listed', async () => {
  const { read, stdout } = await init({
    'api/old/v1.json': document('/old'),
    "docs/pet's.json": document('/pets'),
    'node_modules/a.json': document('/foreign'),
    'vendor/a.json': document('/foreign'),
    'deno.json': '// Not JSON, and no API\n{}',
    'src/generated.ts': contract('pets'),
  })
  expect(read('mockdash.config.mjs')).toContain(`sources: ["docs/pet's.json"]`)
  expect(stdout).toContain('Not taken: api/old/v1.json, src/generated.ts.')
  expect(stdout).toMatch(/npx mockdash serve\n.*\n.*4010\/pets\n/)
})

test.each([
  [{ 'src/a.ts': contract('a'), 'src/b.ts': contract('b') }, "['src/a.ts', 'src/b.ts']"],
  [{ 'db.json': { posts: [] }, 'data.json': { pets: [{ id: 1 }] } }, "['db.json']"],
  [{ 'data.json': { pets: [{ id: 1 }] } }, "['specs/api.ts']"],
])('of %j it takes %s', async (files, sources) => {
  expect((await init(files)).read('mockdash.config.mjs')).toContain(`sources: ${sources}`)
})

test('package.json keeps its scripts and its layout, and a second run changes nothing', async () => {
  const original = '{\r\n\t"scripts": {\r\n\t\t"mock": "other"\r\n\t}\r\n}\r\n'
  const { cwd, read, stdout } = await init({ 'package.json': original, 'pnpm-lock.yaml': '' })
  const changed = original.replace('"other"', '"other",\r\n\t\t"mockdash": "mockdash serve"')
  expect(read('package.json')).toBe(changed)
  expect(stdout).toContain('pnpm add --save-dev mockdash zod')
  expect(stdout).toContain('pnpm run mockdash')

  const again = await runCli(['init'], { cwd })
  expect(again.code).toBe(0)
  expect(again.stdout).not.toContain('✔')
  expect(read('package.json')).toBe(changed)
})

test('an existing config stays, and is told what it lacks', async () => {
  const config = 'port: 5000\nbase: /mock\n'
  const files = { 'mockdash.config.yaml': config, 'api.json': document('/pets') }
  const { cwd, read, stdout } = await init(files)
  expect(readdirSync(cwd)).toEqual(['api.json', 'mockdash.config.yaml'])
  expect(read('mockdash.config.yaml')).toBe(config)
  expect(stdout).toContain("sources: ['api.json']")
  expect(stdout).toContain('127.0.0.1:5000/mock/pets')
})

test('a Vite project is shown its own line of plugins, or gets the config that it lacks', async () => {
  const config = 'export default {\n  plugins: [vue()],\n}\n'
  const configured = await init({ 'vite.config.js': config })
  expect(configured.stdout).toContain('plugins: [vue(), mockdash()],')
  expect(configured.read('vite.config.js')).toBe(config)

  const bare = await init({ 'package.json': { devDependencies: { vite: '*' } }, 'index.html': '' })
  expect(bare.read('vite.config.mjs')).toContain('plugins: [mockdash()]')
  expect(bare.stdout).not.toContain('Add the plugin')
})

test("no call is suggested that would miss the base in the plugin's options", async () => {
  const config = (options: string) => `import { mockdash } from 'mockdash/vite'
export default { plugins: [mockdash('api.json', ${options})] }`
  const files = { 'api.json': document('/pets') }
  const plain = await init({ ...files, 'vite.config.js': config('{}') })
  expect(plain.stdout).toContain("fetch('/pets')")
  const based = await init({ ...files, 'vite.config.js': config("{ base: '/api' }") })
  expect(based.stdout).toContain('npx vite')
  expect(based.stdout).not.toContain('fetch(')
})

test.each([
  [{}, ['missing.yaml'], /missing\.yaml: no such file/],
  [{ 'api.yaml': 'openapi: 3.1.0\npaths: [' }, [], /api\.yaml:\d+:\d+/],
  [{ 'package.json': '{ "name": }' }, [], /package\.json:1:11/],
  [{ 'package.json': { scripts: 'none' } }, [], /package\.json: .*"scripts"/],
])('with %j and %j nothing is written', async (files, args, message) => {
  const { cwd, code, stderr } = await init(files, args)
  expect(code).toBe(1)
  expect(stderr).toMatch(message)
  expect(readdirSync(cwd)).toEqual(Object.keys(files))
})

test('serve with nothing to serve points to init', async () => {
  expect((await runCli(['serve'], { cwd: tempFolder() })).stderr).toContain('`mockdash init`')
  const cwd = tempFolder({ 'specs/notes.txt': '' })
  expect((await runCli(['serve'], { cwd })).stderr).toContain('`mockdash init`')
})

const PING = openApi({ '/ping': { get: { responses: { 204: { description: '' } } } } })

test('a script that serves already is kept, and its port is the one to call', async () => {
  const scripts = { api: 'npx mockdash serve --port 5000' }
  const cwd = tempFolder({ 'package.json': { scripts }, 'api.json': PING })
  const { stdout } = await runCli(['init'], { cwd })
  expect(stdout).toContain('npm run api')
  expect(stdout).toContain('curl http://127.0.0.1:5000/ping')
})

test('a broken document that is not taken stops nothing', async () => {
  const cwd = tempFolder({ 'api.json': PING, 'old/api.yaml': 'openapi: 3.0.0\npaths: [' })
  const { stdout } = await runCli(['init'], { cwd })
  expect(stdout).toContain('Found api.json')
  expect(stdout).toContain('Not taken: old/api.yaml')
})

test('a source that the config names in another spelling needs no step', async () => {
  const cwd = tempFolder({ 'api.json': PING, 'mockdash.config.json': { sources: ['api.json'] } })
  const { stdout } = await runCli(['init', './api.json'], { cwd })
  expect(stdout).toContain('Kept mockdash.config.json')
  expect(stdout).not.toContain('Name the API')
})

test('the help of init does not list --config, which it refuses', async () => {
  expect((await runCli(['init', '--help'])).stdout).not.toContain('--config')
  expect((await runCli(['serve', '--help'])).stdout).toContain('--config')
})
