import { defineEndpoint, defineMocks } from 'mockdash'
import type { StartOptions } from 'mockdash/node'
import { describe, expect, test } from 'vitest'
import * as z from 'zod'
import { serve } from '../support/server.js'

// The server reuses its answer to a URL that is read again and again. No caller may notice that.

/** More reads than the server needs to start reusing an answer. */
const REPEATS = 4

const Note = z.object({ id: z.int(), text: z.string() })
type Headers = Record<string, string>

function notesApi(rules: object = {}) {
  return {
    listNotes: defineEndpoint({
      method: 'GET',
      path: '/notes',
      input: { query: { limit: z.int().optional() } },
      response: z.array(Note),
    }),
    getNote: defineEndpoint({ method: 'GET', path: '/notes/:id', response: Note, ...rules }),
    addNote: defineEndpoint({
      method: 'POST',
      path: '/notes',
      input: { json: Note.pick({ text: true }) },
      response: Note,
    }),
    removeNote: defineEndpoint({
      method: 'DELETE',
      path: '/notes/:id',
      status: 204,
      response: z.void(),
    }),
  }
}

async function serveNotes(rules?: object, options?: StartOptions) {
  const served = await serve(notesApi(rules), { count: 3, ...options })
  /** Reads a path until its answer may be reused, and gives that answer's body. */
  const repeat = async (path: string, headers?: Headers) => {
    const first = await served.get(path, headers)
    expect(first.status).toBe(200)
    for (let count = 1; count < REPEATS; count++)
      expect((await served.get(path, headers)).text).toBe(first.text)
    return first.body
  }
  const signIn = async (claims: object) => {
    const { body } = await served.post('/__mockdash/token', claims)
    return { authorization: `Bearer ${body.token}` }
  }
  return { ...served, repeat, signIn }
}

describe('with auth on, an answer that one caller got is refused to', () => {
  test.each<[string, unknown, Headers]>([
    ['a bearer token', 'bearer', { authorization: 'Bearer any' }],
    ['a password', 'basic', { authorization: `Basic ${btoa('ada:secret')}` }],
    ['a key in a header', { type: 'apiKey', in: 'header', name: 'x-key' }, { 'x-key': 'any' }],
    ['a key in a cookie', { type: 'apiKey', in: 'cookie', name: 'key' }, { cookie: 'key=any' }],
    [
      'what a function asks for',
      (request: Request) => request.headers.has('x-pass'),
      { 'x-pass': 'any' },
    ],
  ])('a caller without %s', async (_, auth, credentials) => {
    const { repeat, get } = await serveNotes({ auth }, { auth: true })
    await repeat('/notes/1', credentials)
    expect((await get('/notes/1')).status).toBe(401)
  })

  test.each([
    ['lacks the role', { roles: ['Guest'], scope: 'read' }, 403],
    ['lacks the scope', { roles: ['Admin'], scope: 'write' }, 403],
    ['has expired', { roles: ['Admin'], scope: 'read', exp: 1 }, 401],
  ])('a token that %s', async (_, claims, status) => {
    const rules = { auth: { type: 'bearer', scopes: ['read'] }, roles: ['Admin'] }
    const { repeat, get, signIn } = await serveNotes(rules, { auth: true })
    await repeat('/notes/1', await signIn({ roles: ['Admin'], scope: 'read' }))
    expect((await get('/notes/1', await signIn(claims))).status).toBe(status)
  })

  test('a page on another origin', async () => {
    const { repeat, get } = await serveNotes({ origins: ['https://app.example'] }, { auth: true })
    await repeat('/notes/1', { origin: 'https://app.example' })
    expect((await get('/notes/1', { origin: 'https://other.example' })).status).toBe(403)
  })

  test.each([
    ['authenticate', 401],
    ['authorize', 403],
  ])('the same caller, once %s says no', async (option, status) => {
    let isWelcome = true
    const mocks = defineMocks({}, { [option]: () => isWelcome })
    const { repeat, get } = await serveNotes({ auth: 'bearer' }, { auth: true, mocks })
    const credentials = { authorization: 'Bearer any' }
    await repeat('/notes/1', credentials)
    isWelcome = false
    expect((await get('/notes/1', credentials)).status).toBe(status)
  })
})

describe('a repeated read', () => {
  test('is refused to an origin that --cors does not list', async () => {
    const { repeat, get } = await serveNotes({}, { cors: ['https://app.example'] })
    await repeat('/notes/1')
    expect((await get('/notes/1', { origin: 'https://other.example' })).status).toBe(403)
  })

  test.each([
    ['header', { 'x-tenant': '7' }],
    ['cookie', { cookie: 'x-tenant=7' }],
  ])('still needs its required %s', async (place, headers) => {
    const { repeat, get } = await serveNotes({ input: { [place]: { 'x-tenant': z.int() } } })
    await repeat('/notes/1', headers)
    expect((await get('/notes/1')).status).toBe(400)
  })

  test.each(['before', 'after'])('runs the %s hook each time', async (hook) => {
    let runs = 0
    const { repeat } = await serveNotes(
      {},
      { mocks: defineMocks({}, { [hook]: () => void runs++ }) },
    )
    await repeat('/notes/1')
    expect(runs).toBe(REPEATS)
  })

  test('runs the mock of a file each time', async () => {
    let runs = 0
    const getNote = () => {
      runs++
      return { id: 1, text: 'Mocked' }
    }
    const { repeat } = await serveNotes({}, { mocks: defineMocks({ getNote }) })
    await repeat('/notes/1')
    expect(runs).toBe(REPEATS)
  })

  test('forgets a mock and a forced answer that were removed', async () => {
    const { server, repeat } = await serveNotes()
    const note = await repeat('/notes/1')
    const other = { id: 1, text: 'Other' }
    for (const set of [
      () => server.mock('getNote', other),
      () => server.force('getNote', { body: other }),
    ]) {
      const remove = set()
      expect(await repeat('/notes/1')).toEqual(other)
      remove()
      expect(await repeat('/notes/1')).toEqual(note)
    }
  })

  test('shows the data of the scenario in force', async () => {
    const notes = [{ id: 9, text: 'Alone' }]
    const { server, repeat } = await serveNotes(
      {},
      { scenarios: { lonely: defineMocks({}, { data: { notes } }) } },
    )
    const usual = await repeat('/notes')
    expect(await repeat('/notes', { prefer: 'scenario=lonely' })).toEqual(notes)
    server.configure({ scenario: 'empty' })
    expect(await repeat('/notes')).toEqual([])
    server.configure({ scenario: '' })
    expect(await repeat('/notes')).toEqual(usual)
  })

  test('keeps seeds apart', async () => {
    const { repeat } = await serveNotes({ response: Note.extend({ revision: z.uuid() }) })
    const usual = await repeat('/notes/1')
    expect(await repeat('/notes/1', { prefer: 'seed=3' })).not.toEqual(usual)
    expect(await repeat('/notes/1')).toEqual(usual)
  })

  test('keeps queries apart', async () => {
    const { repeat } = await serveNotes()
    const notes = await repeat('/notes')
    expect(await repeat('/notes?limit=1')).toEqual(notes.slice(0, 1))
  })

  test('is held to its Accept header', async () => {
    const { repeat, get } = await serveNotes()
    await repeat('/notes/1', { accept: 'application/json' })
    expect((await get('/notes/1', { accept: 'text/csv' })).status).toBe(406)
  })

  test.each([
    ['header', (scope: string) => ({ 'x-mockdash-scope': scope })],
    ['cookie', (scope: string) => ({ cookie: `x-mockdash-scope=${scope}` })],
  ])('keeps apart two scopes with as many writes, by %s', async (_, inScope) => {
    const { repeat, post } = await serveNotes()
    await post('/notes', { text: 'Left' }, inScope('left'))
    await post('/notes', { text: 'Right' }, inScope('right'))
    expect((await repeat('/notes/4', inScope('left'))).text).toBe('Left')
    expect((await repeat('/notes/4', inScope('right'))).text).toBe('Right')
  })

  test.each([
    ['a forced answer', 'PUT', '/__mockdash/forced/getNote', { status: 500 }],
    ['an error rate', 'PATCH', '/__mockdash/conditions', { errorRate: 1 }],
  ])('meets %s in that scope alone', async (_, method, path, json) => {
    const { repeat, ask, get } = await serveNotes()
    const headers = { 'x-mockdash-scope': 'failing' }
    await repeat('/notes/1', headers)
    await ask(path, { method, headers, body: JSON.stringify(json) })
    expect((await get('/notes/1', headers)).status).toBe(500)
    expect((await get('/notes/1')).status).toBe(200)
  })

  test('follows every kind of write', async () => {
    const { server, repeat, ask, post } = await serveNotes()
    const usual = await repeat('/notes')
    await post('/notes', { text: 'New' })
    expect(await repeat('/notes')).toHaveLength(4)
    await ask('/notes/1', { method: 'DELETE' })
    expect(await repeat('/notes')).toHaveLength(3)
    server.world.update('notes', 4, { text: 'Edited' })
    expect(await repeat('/notes')).toContainEqual({ id: 4, text: 'Edited' })
    await post('/__mockdash/world/notes', { text: 'Steered' })
    expect(await repeat('/notes')).toContainEqual({ id: 5, text: 'Steered' })
    server.world.replace('notes', [])
    expect(await repeat('/notes')).toEqual([])
    server.world.reset('notes')
    expect(await repeat('/notes')).toEqual(usual)
  })
})
