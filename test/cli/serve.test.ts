import { execSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { expect, test } from 'vitest'
import { runCli, serveCli } from '../support/cli.js'
import { tempFolder, writeFiles } from '../support/files.js'
import { openSocket } from '../support/server.js'

const document = (word: string) => `
openapi: 3.1.0
info: { title: Words, version: '1' }
servers: [{ url: /v1 }]
paths:
  /word/{day}:
    get:
      operationId: getWord
      parameters:
        - { name: day, in: path, required: true, schema: { type: string, format: date } }
        - { name: X-Key, in: header, required: true, schema: { type: string, pattern: "^it's$" } }
      responses:
        200: { description: ok, content: { application/json: { schema: { type: string }, example: ${word} } } }
`
const word = async (url: string, query = '') =>
  (await fetch(`${url}/word/2030-01-31${query}`, { headers: { 'x-key': "it's" } })).json()

test("the banner's curl line works, and each request gets a line with the reason for a refusal", async () => {
  const cli = await serveCli(['api.yaml', '--auth'], {
    cwd: tempFolder({ 'api.yaml': document('first') }),
  })
  await cli.waitFor(/Try +curl/)
  expect(cli.output()).toContain('Words: 1 endpoint (api.yaml, OpenAPI 3.1)')
  expect(
    execSync(`${/curl .*/.exec(cli.output())?.[0]} -s --noproxy '*'`, { encoding: 'utf8' }),
  ).toBe('"first"')
  await fetch(`${cli.url}/word/soon?api_key=hush`)
  await cli.waitFor(
    /200 {2}GET \/v1\/word\/.*\n.*400 {2}GET \/word\/soon\?api_key=\*\*\* .*param\.day: .*header\.X-Key: Required/,
  )
})

test('the log names the line at which a mock threw', async () => {
  const mocks =
    "import { defineMocks } from 'mockdash'\n\nexport default defineMocks({ getWord: (ctx) => ctx.no.such })"
  const cli = await serveCli(['api.yaml'], {
    cwd: tempFolder({ 'api.yaml': document('first'), 'mocks/a.ts': mocks }),
  })
  await word(cli.url)
  await cli.waitFor(/500 .*getWord failed: .* at mocks.a\.ts:3\n/)
})

test('it reloads, and a broken edit keeps the last good version', async () => {
  const cwd = tempFolder({ 'specs/api.yaml': document('first') })
  const cli = await serveCli([], { cwd })
  writeFiles(cwd, { 'specs/api.yaml': document('[') })
  await cli.waitFor(/error specs\/api\.yaml:\d+:\d+.*Still serving the last good version/s)
  expect(await word(cli.url)).toBe('first')
  writeFiles(cwd, { 'specs/api.yaml': document('second') })
  await cli.waitFor('reloaded specs/api.yaml')
  expect(await word(cli.url)).toBe('second')
})

test('mocks and scenarios load and reload beside a plain document, where nothing is installed', async () => {
  const mocks = (key: string, value: string) =>
    `import { defineMocks } from 'mockdash'\nimport { word } from '${value}'\nexport default defineMocks({ '${key}': word })`
  const cwd = tempFolder({
    'api.yaml': document('first'),
    'mocks/deep/words.ts': mocks('GET /word/{day}', '../word'),
    'mocks/word.ts': 'export const word: string = "mocked"',
    'mocks/browser.ts': 'throw new Error("belongs to another tool")',
    'mocks/scenarios/loud.ts':
      "import { defineMocks } from 'mockdash'\nexport default defineMocks({ getWord: 'LOUD' })",
  })
  const cli = await serveCli(['api.yaml'], { cwd })
  expect([await word(cli.url), await word(cli.url, '?__scenario=loud')]).toEqual(['mocked', 'LOUD'])
  writeFiles(cwd, { 'mocks/word.ts': 'export const word = "edited"' })
  await expect.poll(() => word(cli.url), { timeout: 15_000 }).toBe('edited')
  writeFiles(cwd, { 'mocks/deep/words.ts': mocks('getWords', '../word') })
  await cli.waitFor(
    'mocks/deep/words.ts: "getWords" matches nothing in the contract. Did you mean "getWord"?',
  )
})

test('flags reach the server', async () => {
  const cwd = tempFolder({ 'api.yaml': document('first') })
  const flags = [
    '--quiet',
    '-d',
    '--no-validate',
    '--no-watch',
    '--base',
    '/api',
    '--seed',
    '5',
    '--locale',
    'de',
    '--now',
    '2040-01-01',
    '--cors',
    'https://a.example',
  ]
  const cli = await serveCli(['api.yaml', ...flags], { cwd })
  const dynamic = await word(`${cli.url}/api`)
  expect([dynamic === 'first', dynamic === (await word(`${cli.url}/api`, '?__seed=5'))]).toEqual([
    false,
    true,
  ])
  expect((await fetch(`${cli.url}/api/word/soon`)).status).toBe(200)
  expect(
    (await fetch(`${cli.url}/api/word/soon`, { headers: { origin: 'https://b.example' } })).status,
  ).toBe(403)
  expect(cli.output()).toBe(`mockdash ${cli.url}\n`)
})

test('the demo serves HTTP, its mocks and RPC, and Ctrl-C ends it with a stream open', async () => {
  const cli = await serveCli([])
  const product = await (await fetch(`${cli.url}/products/7?__scenario=sold-out`)).json()
  expect(product).toMatchObject({ id: 7, stock: 0 })
  const client = await openSocket(cli.url)
  expect(await client.exchange({ method: 1, seq: 1, params: { message: 'hello' } })).toEqual({
    type: 'Immediate',
    method: 1,
    seq: 1,
    params: { message: 'echo: hello' },
  })
  await fetch(`${cli.url}/orders/events`)
  cli.child.kill('SIGINT')
  expect(await cli.exited).toMatchObject({ code: 0, stderr: '' })
})

test('a port in use is one clear message', async () => {
  const cwd = tempFolder({ 'api.yaml': document('first') })
  const { port } = new URL((await serveCli(['api.yaml'], { cwd })).url)
  expect(await runCli(['serve', 'api.yaml', '-p', port], { cwd })).toEqual({
    code: 1,
    stdout: '',
    stderr: expect.stringMatching(/^error Port \d+ is in use.*--port.*\n$/),
  })
})

test.each([
  [['serve', 'missing.yaml'], 1, /missing\.yaml: /],
  [['serve', 'notes.json'], 1, /notes\.json: /],
  [['serve'], 1, /specs\/: there is no such folder/],
  [['serve', 'api.yaml', '--mocks', 'nowhere'], 1, /nowhere: there is no such folder/],
  [['serve', 'api.yaml', '--scenario', 'none'], 1, /no scenario "none"\. Known: empty/],
  [['serve', 'api.yaml', '--locale', 'xx'], 1, /"xx"/],
  [['serve', 'api.yaml', '--cert', 'api.yaml', '--key', 'api.yaml'], 1, /Give a PEM certificate/],
  [['serve', 'api.yaml', '--port', 'high'], 2, /--port: "high" must be a whole number/],
  [['serve', 'api.yaml', '--error-rate', '10'], 2, /--error-rate: "10" must be a share/],
  [['serve', 'api.yaml', '--prot', '3'], 2, /Unknown option `--prot`\. Did you mean --port\?/],
  [['generate', 'a.yaml', 'b.yaml'], 2, /"b\.yaml" is one argument too many/],
  [['serve', 'api.yaml', '--colour'], 2, /Unknown option `--colour`/],
  [['sevre'], 2, /no command "sevre"/],
])('%j exits with %i and no stack trace', async (args, code, message) => {
  const ran = await runCli(args, {
    cwd: tempFolder({ 'api.yaml': document('first'), 'notes.json': { a: 1 } }),
  })
  expect(ran).toMatchObject({ code, stderr: expect.stringMatching(message) })
  expect(ran.stderr).not.toMatch(/^\s+at /m)
})

test('--version gives that of the package', async () => {
  expect((await runCli(['--version'])).stdout).toContain(
    `/${JSON.parse(readFileSync('package.json', 'utf8')).version} `,
  )
})

test('one file of specs/ is served without the mocks of the others, and a stream is logged as one', async () => {
  const cwd = fileURLToPath(new URL('../..', import.meta.url))
  const cli = await serveCli(['specs/shop.ts', '--no-watch'], { cwd })
  await cli.waitFor(/services\.ts is left out, since its contract is not served/)
  const soldOut = await fetch(`${cli.url}/products/1?__scenario=sold-out`)
  expect((await soldOut.json()).stock).toBe(0)

  await (await fetch(`${cli.url}/orders/events`)).body?.cancel()
  await cli.waitFor(/200 {2}GET \/orders\/events {2}stream /)
})

test("with --strict-auth, the banner's curl line is for an endpoint that needs no sign-in", async () => {
  const responses = { 204: { description: '' } }
  const api = {
    openapi: '3.1.0',
    components: { securitySchemes: { bearer: { type: 'http', scheme: 'bearer' } } },
    paths: {
      '/secrets': { get: { security: [{ bearer: [] }], responses } },
      '/news': { get: { responses } },
    },
  }
  const cli = await serveCli(['api.json', '--strict-auth'], {
    cwd: tempFolder({ 'api.json': api }),
  })
  await cli.waitFor(/Try +curl \S+\/news\n/)
})
