import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { defineEndpoint } from 'mockdash'
import { startMockServer } from 'mockdash/node'
import { expect, onTestFinished, test } from 'vitest'
import * as z from 'zod'
import { inProject, tempFolder } from '../support/files.js'
import { club } from './released/club.js'

const RELEASED = readFileSync(inProject('test/world/released/club.state.json'), 'utf8')
const stateFile = (text = RELEASED) => join(tempFolder({ 'state.json': text }), 'state.json')

async function start(state, world) {
  const warnings = []
  const onWarning = (message) => warnings.push(message)
  const server = await startMockServer(club, { state, world, onWarning })
  onTestFinished(server.close)
  return { server, warnings, get: async (path) => (await server.fetch(path)).json() }
}

test('a record is found by the id property that an earlier version did not know', async () => {
  const { get, warnings } = await start(stateFile())
  expect(await get('/members/46')).toEqual({ pk: 46, nick: 'Ada' })
  expect(await get('/members')).toContainEqual({ pk: 46, nick: 'Ada' })
  expect(warnings).toEqual([expect.stringContaining('of "members" now go by pk (2)')])
})

test('an edited record keeps the id at which it was edited', async () => {
  const { get } = await start(stateFile())
  expect(await get('/members/7')).toEqual({ pk: 7, nick: 'Bo' })
})

test('a corrected id moves a record, and the records beneath it', async () => {
  const { get } = await start(stateFile(), { resources: { teams: { id: 'tag' } } })
  expect(await get('/teams/owls')).toEqual({ id: 26, tag: 'owls', motto: 'Who' })
  expect(await get('/teams/owls/matches')).toEqual([{ id: 1, rival: 'Larks' }])
})

test('a corrected name moves the records', async () => {
  const { server, get } = await start(stateFile(), {
    operations: { getTeam: { resource: 'sides' } },
  })
  expect(await get('/teams/26')).toMatchObject({ motto: 'Who' })
  expect(server.world.resources().map(({ name }) => name)).toContain('sides')
})

test('the move is saved at once, and a deletion after it lasts', async () => {
  const state = stateFile()
  const first = await start(state)
  expect(readFileSync(state, 'utf8')).toContain('{"id":"46","created":true')
  await first.server.fetch('/members/46', { method: 'DELETE' })
  await first.server.close()
  const second = await start(state)
  expect((await second.server.fetch('/members/46')).status).toBe(404)
  expect(second.warnings).toEqual([])
})

test('two records with the same new id are both kept', async () => {
  const state = JSON.parse(RELEASED)
  state.collections[0].records.push({ id: '27', created: true, value: { pk: 46, nick: 'Cy' } })
  const { get } = await start(stateFile(JSON.stringify(state)))
  expect(await get('/members/46')).toEqual({ pk: 46, nick: 'Ada' })
  expect(await get('/members/27')).toEqual({ pk: 27, nick: 'Cy' })
})

test('a record that was stored with its inner envelope loses that', async () => {
  const account = z.object({ id: z.int(), name: z.string() })
  const response = z.object({ data: z.object({ account }) })
  const read = defineEndpoint({ method: 'GET', path: '/accounts/:id', response })
  const records = [{ id: '7', value: { account: { id: 20410, name: 'Savings' } } }]
  const collections = [{ resource: 'accounts', parent: [], records }]
  const state = stateFile(JSON.stringify({ ...JSON.parse(RELEASED), collections }))
  const server = await startMockServer({ read }, { state, onWarning: () => {} })
  onTestFinished(server.close)
  const { data } = await (await server.fetch('/accounts/7')).json()
  expect(data).toEqual({ account: { id: 7, name: 'Savings' } })
})

test('records stay where an earlier version showed them', async () => {
  const Note = z.object({ id: z.int(), text: z.string(), bookId: z.int().nullable() })
  const Book = z.object({ id: z.int(), title: z.string() })
  const get = (path, response) => defineEndpoint({ method: 'GET', path, response })
  const api = {
    book: get('/books/:id', Book),
    note: get('/notes/:id', Note),
    notesOfBook: get('/books/:id/notes', z.array(Note)),
    draft: get('/books/:bookId/drafts/:id', Book),
  }
  const note = { id: 90, text: 'Mine', bookId: null }
  const draft = { id: 5, title: 'Second try' }
  const collections = [
    {
      resource: 'notes',
      parent: [],
      records: [{ id: '90', created: true, under: 'notes/3', value: note }],
    },
    { resource: 'drafts', parent: ['3', '1'], records: [{ id: '5', value: draft }] },
    { resource: 'books', parent: [], records: [{ id: 'first', value: { id: 7, title: 'Emma' } }] },
  ]
  const state = stateFile(JSON.stringify({ ...JSON.parse(RELEASED), collections }))
  const server = await startMockServer(api, { state, onWarning: () => {} })
  onTestFinished(server.close)
  const read = async (path) => (await server.fetch(path)).json()
  expect(await read('/books/3/notes')).toContainEqual(note)
  expect(await read('/books/3/drafts/5')).toEqual(draft)
  expect(await read('/books/first')).toMatchObject({ title: 'Emma' })
})
