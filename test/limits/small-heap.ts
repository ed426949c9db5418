import { expect } from 'vitest'
import { runCli, serveCli } from '../support/cli.js'
import { tempFolder } from '../support/files.js'

export const MEGABYTE = 1024 * 1024

/** Far above what any case takes on a busy machine, and far below what an unbounded one would. */
const PATIENCE_MS = 15_000

const nodeArgs = ['--max-old-space-size=256']

export const json = (schema: object) => ({ content: { 'application/json': { schema } } })
export const answering = (schema: object) => ({
  get: { responses: { 200: { description: '', ...json(schema) } } },
})
export const taking = (schema: object, types = ['application/json']) => ({
  post: {
    requestBody: { content: Object.fromEntries(types.map((type) => [type, { schema }])) },
    responses: { 204: { description: '' } },
  },
})

export const documentWith = (paths: object, schemas: object = {}) => ({
  openapi: '3.1.0',
  info: { title: 'Limits', version: '1' },
  paths: {
    '/alive': answering({ type: 'object', properties: { ok: { const: true } }, required: ['ok'] }),
    ...paths,
  },
  components: { schemas },
})

/** What the CLI says as it refuses to serve a file, with a small heap. */
export async function refusalOf(name: string, content: string | Uint8Array) {
  const { code, stderr } = await runCli(['serve', name, '--port', '0'], {
    cwd: tempFolder({ [name]: content }),
    nodeArgs,
  })
  expect(code).toBe(1)
  expect(stderr).not.toMatch(/^\s+at /m)
  return stderr
}

/** Serves a document, or the text of a module, with a small heap. Each `ask` also checks that the server lives on. */
export async function serveSmall(source: object | string, flags: string[] = []) {
  const name = typeof source === 'string' ? 'api.ts' : 'api.json'
  const cli = await serveCli([name, '--quiet', ...flags], {
    cwd: tempFolder({ [name]: source }),
    nodeArgs,
  })
  const send = async (path: string, init?: RequestInit) => {
    const response = await fetch(cli.url + path, {
      ...init,
      signal: AbortSignal.timeout(PATIENCE_MS),
    })
    return { status: response.status, headers: response.headers, text: await response.text() }
  }
  const expectAlive = async () => {
    expect((await send('/alive')).text).toBe('{"ok":true}')
    expect(cli.output()).not.toContain('The server goes on')
  }
  const ask = async (path: string, init?: RequestInit) => {
    const answer = await send(path, init)
    await expectAlive()
    return answer
  }
  const post = (path: string, body: string, type = 'application/json') =>
    ask(path, { method: 'POST', body, headers: { 'content-type': type } })
  return { ...cli, send, ask, post, expectAlive }
}

export const listOf = (item: string, count: number) => `[${`${item},`.repeat(count - 1)}${item}]`
export const nested = (levels: number) => '['.repeat(levels) + ']'.repeat(levels)
export const refusal = (status: number, words: string) => ({
  status,
  text: expect.stringContaining(words),
})
