import { execFileSync, spawn, spawnSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { writeFiles } from '../support/files.js'
import { environment, pack } from './support.js'

const root = mkdtempSync(join(tmpdir(), 'mockdash-install-'))
afterAll(() => rmSync(root, { recursive: true, force: true }))

const PEERS = ['react@19', '@tanstack/react-query@5', 'vite@8']
const OPENAPI = `
openapi: 3.1.0
info: { title: Pets, version: '1' }
paths:
  /pets/{id}:
    get:
      operationId: getPet
      parameters: [{ name: id, in: path, required: true, schema: { type: integer } }]
      responses:
        200:
          description: ok
          content: { application/json: { schema: { type: object, required: [id], properties: { id: { type: integer } } } } }
`
const ENTRIES = `
import assert from 'node:assert/strict'
import { createRequire } from 'node:module'
import { createApiClient } from 'mockdash'
import { fake } from 'mockdash/fake'
import { loadContract, startMockServer } from 'mockdash/node'
import { createQueryOptions } from 'mockdash/query'
import { fieldErrors } from 'mockdash/react'
import * as vite from 'mockdash/vite'
import * as z from 'zod'

const api = await loadContract('api.ts')
const server = await startMockServer(api, { https: false })
assert.equal((await createApiClient({ apiSchema: api, baseURL: server.url }).call.getPet.orThrow({ param: { id: 7 } })).id, 7)
assert.equal((await fetch(server.url + '/__mockdash/')).status, 200)
await server.close()
assert.match(fake(z.email(), { locale: 'de' }), /@/)
assert.equal(typeof createQueryOptions, 'function')
assert.equal(typeof fieldErrors, 'function')
assert.equal(typeof vite.mockdash, 'function')
`
const REQUIRED = `require('node:assert').equal(typeof require('mockdash').defineEndpoint, typeof require('mockdash/node').startMockServer)`

/** A git install is built by `prepare`, which npm 11 reports for any source but a registry. No other script may appear. */
const PREPARE_NOTICE =
  /^npm warn install-scripts 1 package .*\n.* mockdash@\S+ \(prepare: .*\n.*\n.*\n/m

/** Runs a command, and holds it to success without a warning. */
function run(cwd: string, [command = '', ...args]: string[], nodeFolder?: string) {
  const { status, stdout, stderr } = spawnSync(command, args, {
    cwd,
    env: environment(nodeFolder),
    encoding: 'utf8',
  })
  expect(status, stdout + stderr).toBe(0)
  expect((stdout + stderr).replace(PREPARE_NOTICE, '')).not.toMatch(/warn|deprecat/i)
  return stdout
}

function install(name: string, packages: string[]) {
  const folder = join(root, name)
  writeFiles(folder, {
    'package.json': { name, private: true },
    'openapi.yaml': OPENAPI,
    'entries.mjs': ENTRIES,
    'required.cjs': REQUIRED,
  })
  run(folder, ['npm', 'install', '--no-audit', '--no-fund', ...packages])
  return folder
}

/** The folder of a Node binary of that major version. */
function nodeFolderFor(major: number) {
  if (process.versions.node.startsWith(`${major}.`)) return dirname(process.execPath)
  const name = `node-${process.platform}-${process.arch}`
  const folder = resolve(`node_modules/.cache/node-${major}`)
  mkdirSync(folder, { recursive: true })
  execFileSync(
    'npm',
    [
      'install',
      '--prefix',
      folder,
      '--ignore-scripts',
      '--no-audit',
      '--no-fund',
      `${name}@${major}`,
    ],
    { env: environment() },
  )
  return join(folder, 'node_modules', name, 'bin')
}

async function expectServes(cwd: string, nodeFolder?: string) {
  const child = spawn('npx', ['mockdash', 'serve', 'openapi.yaml', '--port', '0'], {
    cwd,
    env: environment(nodeFolder),
    detached: true,
  })
  onTestFinished(() => void process.kill(-(child.pid as number), 'SIGKILL'))
  let printed = ''
  for (const stream of [child.stdout, child.stderr]) {
    stream.on('data', (text) => {
      printed += text
    })
  }
  await expect.poll(() => printed, { timeout: 60_000 }).toContain('curl')
  const url = /http:\/\/127\.0\.0\.1:\d+/.exec(printed)?.[0]
  expect(await (await fetch(`${url}/pets/7`)).json()).toEqual({ id: 7 })
  const page = await fetch(`${url}/__mockdash/`)
  const script = /src="([^"]+\.js[^"]*)"/.exec(await page.text())?.[1] ?? 'missing'
  expect((await fetch(new URL(script, page.url))).headers.get('content-type')).toContain(
    'javascript',
  )
  expect(printed).not.toMatch(/warn/i)
}

describe('from npm pack', () => {
  let tarball: string
  let folder: string
  beforeAll(() => {
    tarball = pack(root)
    folder = install('packed', [tarball, ...PEERS])
  })

  test.each([20, 22, 24])('the CLI and each entry work on Node %i', async (major) => {
    const nodeFolder = nodeFolderFor(major)
    expect(run(folder, ['node', '--version'], nodeFolder)).toMatch(`v${major}.`)
    rmSync(join(folder, 'api.ts'), { force: true })
    run(folder, ['npx', 'mockdash', 'generate', 'openapi.yaml', '-o', 'api.ts'], nodeFolder)
    expect(readFileSync(join(folder, 'api.ts'), 'utf8')).toContain('export const getPet')
    for (const program of ['entries.mjs', 'required.cjs'])
      run(folder, ['node', program], nodeFolder)
    await expectServes(folder, nodeFolder)
  })

  test('publint and arethetypeswrong pass', () => {
    run('.', ['npx', 'publint', 'run', '--strict', tarball])
    expect(
      spawnSync('npx', ['attw', '--profile', 'esm-only', tarball], { encoding: 'utf8' }),
    ).toMatchObject({
      status: 0,
    })
  })
})

test('from a git URL, the last commit builds itself and serves', () =>
  expectServes(install('cloned', [`git+${pathToFileURL('.')}`])))
