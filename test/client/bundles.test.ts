// The built package, bundled as for a browser. Each bundle runs in a process of its own, which has seen no other.
import { execFile } from 'node:child_process'
import { promisify } from 'node:util'
import { build } from 'esbuild'
import { expect, test } from 'vitest'
import { serveCli } from '../support/cli.js'
import { linkPackages, tempFolder, writeFiles } from '../support/files.js'

const PRELUDE = `
  import * as z from 'zod'
  import WebSocket from 'ws'
  import * as m from 'mockdash'
  const connect = (apiSchema) => m.createApiClient({ apiSchema, baseURL: process.argv[2], WebSocket }).call
  const first = async (items) => { for await (const item of items) return item }
`

const GET = `m.defineEndpoint({ method: 'GET', path: '/one', response: z.literal(1) })`
const SSE = `m.defineStream({ path: '/sse', transport: 'sse', events: { tick: z.literal(1) } })`
const ROWS = `m.defineGet('/rows', { response: m.defineJSONStream(z.literal(1)) })`
const BYTES = `m.defineGet('/bytes', { response: m.defineBinaryStream() })`
const SOCKET = `m.defineStream({ path: '/socket', transport: 'websocket', server: [z.literal(1)] })`
const RPC = `m.defineService({
  path: '/rpc', protocol: 'jsonrpc', endpoints: { one: m.defineEndpoint({ response: z.literal(1) }) },
})`
const LITERAL = `{ kind: 'stream', method: 'GET', path: '/sse', transport: 'sse', events: { tick: z.literal(1) } }`
const FIRST_TICK = '(await first(call())).data'

const DRIVER_MARKS = {
  stream: 'Last-Event-ID',
  websocket: 'No message is expected',
  service: 'rpc.unsubscribe',
}

const program = (definition, result) =>
  `${PRELUDE} const { call } = connect({ call: ${definition} }); console.log(${result})`

async function project() {
  const folder = tempFolder({
    'api.ts': `${PRELUDE} export const get = ${GET}, sse = ${SSE}, rows = ${ROWS}, bytes = ${BYTES},
      socket = ${SOCKET}, rpc = ${RPC}`,
  })
  linkPackages(folder, ['zod', 'ws'])
  const { url } = await serveCli(['api.ts'], { cwd: folder })

  const bundle = async (contents) => {
    const { outputFiles } = await build({
      stdin: { contents, resolveDir: folder },
      bundle: true,
      minify: true,
      format: 'esm',
      external: ['zod', 'ws', './contract.mjs', 'mockdash/node'],
      write: false,
    })
    return outputFiles[0].text
  }
  const run = async (code, otherFiles = {}) => {
    writeFiles(folder, { 'main.mjs': code, ...otherFiles })
    return (
      await promisify(execFile)(process.execPath, ['main.mjs', url], { cwd: folder })
    ).stdout.trim()
  }
  return { bundle, run }
}

test.each([
  ['defineEndpoint', GET, 'await call.orThrow()', []],
  ['defineGet', `m.defineGet('/one', { response: z.literal(1) })`, 'await call.orThrow()', []],
  ['defineStream, for events', SSE, FIRST_TICK, ['stream', 'websocket']],
  ['defineStream, for a socket', SOCKET, 'await first(call())', ['stream', 'websocket']],
  ['a copy of what defineStream gave', `{ ...${SSE} }`, FIRST_TICK, ['stream', 'websocket']],
  [
    'defineSSE',
    `m.defineGet('/sse', { response: m.defineSSE({ tick: z.literal(1) }) })`,
    FIRST_TICK,
    ['stream'],
  ],
  ['defineJSONStream', ROWS, 'await first(call())', ['stream']],
  ['defineBinaryStream', BYTES, 'Math.sign((await first(call())).length)', ['stream']],
  [
    'defineWebSocket',
    `m.defineGet('/socket', { response: m.defineWebSocket([z.literal(1)], []) })`,
    'await first(call())',
    ['websocket'],
  ],
  ['defineService', RPC, 'await call.one()', ['service']],
])(
  'a bundle with %s holds the code to call it, and no other',
  async (_, definition, result, held) => {
    const { bundle, run } = await project()
    const code = await bundle(program(definition, result))
    expect(await run(code)).toBe('1')
    expect(Object.keys(DRIVER_MARKS).filter((kind) => code.includes(DRIVER_MARKS[kind]))).toEqual(
      held,
    )
  },
)

test('a contract that is bundled with its own copy of the package can be called', async () => {
  const { bundle, run } = await project()
  const contract = await bundle(`${PRELUDE} export const sse = ${SSE}, rpc = ${RPC}`)
  const app = await bundle(`${PRELUDE} import * as api from './contract.mjs'
    const { sse, rpc } = connect(api)
    console.log((await first(sse())).data, await rpc.one())`)
  expect(app).not.toContain(DRIVER_MARKS.service)
  expect(await run(app, { 'contract.mjs': contract })).toBe('1 1')
})

test('a loaded document can be called, as in a test runner that resolves as a browser does', async () => {
  const { bundle, run } = await project()
  const document = {
    openrpc: '1.2.6',
    info: { title: 'rpc', version: '1' },
    methods: [{ name: 'one', params: [], result: { name: 'one', schema: { const: 1 } } }],
  }
  const app = await bundle(`${PRELUDE} import { loadContract } from 'mockdash/node'
    const service = Object.values(await loadContract('rpc.json')).find(({ kind }) => kind === 'service')
    console.log(await connect({ rpc: { ...service, path: '/rpc' } }).rpc.one())`)
  expect(await run(app, { 'rpc.json': document })).toBe('1')
})

test('a stream written as a literal works in Node, and in a bundle says what is missing', async () => {
  const { bundle, run } = await project()
  const source = program(LITERAL, FIRST_TICK)
  expect(await run(source)).toBe('1')
  await expect(run(await bundle(source))).rejects.toThrow(
    '/sse: its client code is not in this bundle; make it with defineStream or defineService',
  )
})
