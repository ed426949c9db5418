import { expect, test } from 'vitest'
import { runCli, serveCli } from '../support/cli.js'
import { inProject, tempFolder } from '../support/files.js'

const API = inProject('test/support/library.ts')
const SOURCE = { 'api.ts': `export { library as default } from ${JSON.stringify(API)}` }

const donate = (url) =>
  fetch(`${url}/front-desk`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: '{"title":"Emma","price":4321}',
  })

test('it says what each operation does and why, and what has no effect', async () => {
  const { stdout } = await runCli(['explain', 'api.ts'], { cwd: tempFolder(SOURCE) })
  expect(stdout).toMatch(
    /list +GET \/books {2}\(a GET that answers with a list\)\n +envelope +books/,
  )
  expect(stdout).toMatch(/no effect +leaf, portion, priceCeiling/)
  expect(stdout).toMatch(/Plain fakes.*POST \/front-desk[^\n]*\n +not kept/s)
})

test('--operation and --json give one operation with its resource', async () => {
  const args = ['explain', 'api.ts', '--operation', 'getBook', '--json']
  const { stdout } = await runCli(args, { cwd: tempFolder(SOURCE) })
  expect(JSON.parse(stdout)).toMatchObject({
    resources: [{ name: 'books', id: 'id' }],
    operations: [{ key: 'GET /books/:id', resource: 'books', action: 'read' }],
  })
})

test('the log says once what was left undone, and its lines of config mend that', async () => {
  const cli = await serveCli(['api.ts'], { cwd: tempFolder(SOURCE) })
  for (const _ of [1, 2]) {
    await donate(cli.url)
    await fetch(`${cli.url}/books?priceCeiling=4321`)
  }
  await cli.waitFor(/(200 {2}GET \/books.*){2}/s)
  const entries = [...cli.output().matchAll(/world: \{ operations: \{ (.*) \} \}$/gm)]
  expect(entries).toHaveLength(2)
  const journal = await (await fetch(`${cli.url}/__mockdash/journal`)).json()
  expect(journal.map(({ notes }) => notes?.length)).toEqual([1, 1, 1, 1])

  const config = `export default { world: { operations: { ${entries.map(([, entry]) => entry)} } } }`
  const mended = await serveCli(['api.ts'], {
    cwd: tempFolder({ ...SOURCE, 'mockdash.config.ts': config }),
  })
  await donate(mended.url)
  const { books } = await (await fetch(`${mended.url}/books?priceCeiling=4321`)).json()
  expect(books).toMatchObject([{ title: 'Emma' }])
  expect(mended.output()).not.toContain('warning')
})

test("it shows a job's steps, and how a stream's messages go on", async () => {
  const properties = { id: { type: 'integer' }, status: { enum: ['queued', 'done'] } }
  const job = { type: 'object', properties }
  const tick = { type: 'object', properties: { price: { type: 'number' } } }
  const reading = (type, schema) => ({
    get: { responses: { 200: { description: '', content: { [type]: { schema } } } } },
  })
  const paths = {
    '/exports/{id}': reading('application/json', job),
    '/ticks': reading('text/event-stream', tick),
  }
  const cwd = tempFolder({ 'api.json': JSON.stringify({ openapi: '3.1.0', paths }) })
  const { stdout } = await runCli(['explain', 'api.json'], { cwd })
  expect(stdout).toMatch(/when polled +queued → done/)
  expect(stdout).toMatch(/ends +when the client leaves\n +messages +price \(reading\)/)
})

test('it shows a login, though no path lists the users', async () => {
  const api = `import { defineEndpoint } from 'mockdash'
    import * as z from 'zod'
    export const logIn = defineEndpoint({
      method: 'POST',
      path: '/login',
      input: { json: z.object({ email: z.email(), password: z.string() }) },
      response: z.object({ token: z.string() }),
    })`
  const { stdout } = await runCli(['explain', 'api.ts'], { cwd: tempFolder({ 'api.ts': api }) })
  expect(stdout).toMatch(/The signed-in user\n +logIn +POST \/login/)
})

test('it shows what keeps a user from logging in', async () => {
  const blog = JSON.stringify(inProject('test/accounts/blog.ts'))
  const cwd = tempFolder({ 'api.ts': `export { blog as default } from ${blog}` })
  const { stdout } = await runCli(['explain', 'api.ts'], { cwd })
  expect(stdout).toContain('no login if active is false')
})
