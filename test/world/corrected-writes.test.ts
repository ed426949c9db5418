import { join } from 'node:path'
import { defineEndpoint } from 'mockdash'
import { startMockServer } from 'mockdash/node'
import { expect, onTestFinished, test } from 'vitest'
import * as z from 'zod'
import { tempFolder, writeFiles } from '../support/files.js'

// What is stored beside a record must follow it when a correction gives it another name or id.

const User = z.object({ id: z.int(), nick: z.string(), email: z.email() })
const Song = z.object({
  id: z.int(),
  code: z.uuid(),
  rank: z.int().min(1).max(40),
  title: z.string(),
  liked: z.boolean(),
})
const Note = z.object({ id: z.int(), text: z.string() })
const Job = z.object({ id: z.int(), status: z.enum(['queued', 'running', 'completed']) })
const Login = z.object({ email: z.email(), password: z.string() })
const Token = z.object({ token: z.string() })

const route = (text: string, response, input?: object) => {
  const [method, path] = text.split(' ')
  return defineEndpoint({ method, path, input, response })
}

const api = {
  signUp: route('POST /register', Token, { json: Login.extend({ nick: z.string() }) }),
  signIn: route('POST /login', Token, { json: Login }),
  me: route('GET /me', User),
  user: route('GET /users/:id', User),
  songs: route('GET /songs', z.array(Song)),
  addSong: route('POST /songs', Song, { json: Song.pick({ title: true }) }),
  song: route('GET /songs/:id', Song),
  editSong: route('PATCH /songs/:id', Song, { json: Song.pick({ title: true }) }),
  dropSong: route('DELETE /songs/:id', z.void()),
  like: route('POST /songs/:id/like', z.void()),
  unlike: route('DELETE /songs/:id/like', z.void()),
  putCover: route('PUT /songs/:id/cover', z.void(), { form: { file: z.file() } }),
  cover: route('GET /songs/:id/cover', z.file()),
  note: route('GET /notes/:id', Note),
  notes: route('GET /songs/:id/notes', z.array(Note)),
  addNote: route('POST /songs/:id/notes', Note, { json: Note.omit({ id: true }) }),
  verses: route('GET /songs/:id/verses', z.array(z.object({ id: z.int(), line: z.string() }))),
  addVerse: route('POST /songs/:id/verses', z.void(), { json: z.object({ line: z.string() }) }),
  startJob: route('POST /exports', Job, { json: z.object({}) }),
  job: route('GET /exports/:id', Job),
}

const RENAMED = { operations: { song: { resource: 'tracks' }, job: { resource: 'runs' } } }
const BY_CODE = { resources: { songs: { id: 'code' } } }
const ANN = { email: 'ann@example.com', password: 'correct horse' }

/** Each call stops the server and starts it on the same state file, with other corrections. */
function restarts() {
  const state = join(tempFolder(), 'state.json')
  let server: Awaited<ReturnType<typeof startMockServer>>
  onTestFinished(() => server.close())
  return async (world?: object) => {
    await server?.close()
    server = await startMockServer(api, { state, world, onWarning: () => {} })
    const send = (text: string, json?: object, token?: string) => {
      const [method, path] = text.split(' ')
      const headers = { 'content-type': 'application/json' }
      if (token) headers.authorization = `Bearer ${token}`
      return server.fetch(path, { method, headers, body: json && JSON.stringify(json) })
    }
    const call = async (...request) => (await send(...request)).json()
    return { server, send, call }
  }
}

async function likeAsAnn({ call, send }) {
  const { token } = await call('POST /register', { ...ANN, nick: 'ann' })
  const song = await call('POST /songs', { title: 'Mine' })
  await send(`POST /songs/${song.id}/like`, {}, token)
  return song
}

test.each([
  ['its resource is renamed', RENAMED, 'id'],
  ['its record gets another id', BY_CODE, 'code'],
  ['its user gets another id', { resources: { users: { id: 'nick' } } }, 'id'],
])('a like lasts when %s', async (_, world, key) => {
  const restart = restarts()
  const song = await likeAsAnn(await restart())
  const { call } = await restart(world)
  const { token } = await call('POST /login', ANN)
  expect(await call(`GET /songs/${song[key]}`, undefined, token)).toMatchObject({
    title: 'Mine',
    liked: true,
  })
  expect(await call(`GET /songs/${song[key]}`)).toMatchObject({ liked: false })
})

test('a password follows its user', async () => {
  const restart = restarts()
  await likeAsAnn(await restart())
  const { send } = await restart({ resources: { users: { id: 'nick' } } })
  expect((await send('POST /login', { ...ANN, password: 'a guess' })).status).toBe(401)
})

test('an upload and a running job follow a renamed resource', async () => {
  const restart = restarts()
  const before = await restart()
  const body = new FormData()
  body.set('file', new File(['my cover'], 'cover.txt'))
  await before.server.fetch('/songs/3/cover', { method: 'PUT', body })
  const job = await before.call('POST /exports', {})

  const { send, call } = await restart(RENAMED)
  expect(await (await send('GET /songs/3/cover')).text()).toBe('my cover')
  for (let poll = 0; poll < 4; poll++) await call(`GET /exports/${job.id}`)
  expect(await call(`GET /exports/${job.id}`)).toMatchObject({ status: 'completed' })
})

test('what was written beneath a generated record follows it, and so does a deletion', async () => {
  const restart = restarts()
  const before = await restart()
  await before.send('POST /songs/3/verses', { line: 'La la' })
  await before.send('POST /songs/3/notes', { text: 'Too slow' })
  await before.send('DELETE /songs/4')

  const { call } = await restart(BY_CODE)
  const songs = await call('GET /songs')
  expect(songs.map(({ id }) => id)).not.toContain(4)
  const { code } = songs.find(({ id }) => id === 3)
  const has = (values: object) => expect.objectContaining(values)
  expect(await call(`GET /songs/${code}/verses`)).toContainEqual(has({ line: 'La la' }))
  expect(await call(`GET /songs/${code}/notes`)).toContainEqual(has({ text: 'Too slow' }))
})

test('an edited record moves back when the correction of its id is removed', async () => {
  const restart = restarts()
  const before = await restart(BY_CODE)
  const [{ id, code }] = await before.call('GET /songs')
  await before.send(`PATCH /songs/${code}`, { title: 'Edited' })
  const { call } = await restart()
  expect(await call(`GET /songs/${id}`)).toMatchObject({ code, title: 'Edited' })
})

test('children stay beneath their parent while a correction lasts, and when it is removed', async () => {
  const byRank = { resources: { songs: { id: 'rank' } } }
  const restart = restarts()
  const before = await restart(byRank)
  const songs = await before.call('GET /songs')
  for (const { rank } of songs)
    await before.send(`POST /songs/${rank}/verses`, { line: `#${rank}` })

  for (const [world, key] of [
    [byRank, 'rank'],
    [undefined, 'id'],
  ] as const) {
    const { call } = await restart(world)
    for (const song of songs) {
      const lines = (await call(`GET /songs/${song[key]}/verses`)).map(({ line }) => line)
      expect(lines).toContain(`#${song.rank}`)
    }
  }
})

test('writes follow a correction that comes and goes while the server runs', async () => {
  const folder = tempFolder({ 'mockdash.config.json': {} })
  const config = join(folder, 'mockdash.config.json')
  const server = await startMockServer(api, { config, watch: true, onWarning: () => {} })
  onTestFinished(server.close)
  const titleAt = async (id) => (await (await server.fetch(`/songs/${id}`)).json()).title
  const { id, code } = server.world.update('songs', 3, { title: 'Edited' })

  writeFiles(folder, { 'mockdash.config.json': { world: BY_CODE } })
  await expect.poll(() => titleAt(code), { timeout: 10_000 }).toBe('Edited')
  writeFiles(folder, { 'mockdash.config.json': {} })
  await expect.poll(() => titleAt(id), { timeout: 10_000 }).toBe('Edited')
})
