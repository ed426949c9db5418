import { defineEndpoint } from 'mockdash'
import { expect, test } from 'vitest'
import * as z from 'zod'
import { tempFolder } from '../support/files.js'
import { serve } from '../support/server.js'

const Tool = z.object({ id: z.int(), category: z.string() })
const api = {
  listTools: defineEndpoint({
    method: 'GET',
    path: '/tools',
    auth: { type: 'apiKey', in: 'query', name: 'appKey' },
    input: { query: { category: z.string().optional(), pageSize: z.int().optional() } },
    response: z.array(Tool),
  }),
}

async function notesOf({ get }: Awaited<ReturnType<typeof serve>>, ...paths: string[]) {
  for (const path of paths) expect((await get(path)).status).toBe(200)
  const { body: journal } = await get('/__mockdash/journal')
  return journal.map(({ notes }) => notes)
}

test('a misspelt filter gets a note, also when its answer is reused', async () => {
  const path = '/tools?categroy=saws'
  const note =
    'GET /tools ignores the query parameter categroy, which it does not declare. Did you mean "category"?'
  expect(await notesOf(await serve(api), path, path, path)).toEqual([[note], [note], [note]])
})

test('where no name is near, the note says where to add it', async () => {
  expect(await notesOf(await serve(api), '/tools?colour=red')).toEqual([
    [
      'GET /tools ignores the query parameter colour, which it does not declare. If the real API takes it, add it to the contract.',
    ],
  ])
})

test('declared names, credentials, preferences and cache busters get none', async () => {
  const path = '/tools?PageSize=2&appKey=a&access_token=b&__seed=2&_=17&1699999999'
  expect(await notesOf(await serve(api), path)).toEqual([undefined])
})

test('a mock may read any parameter, and so does a db.json', async () => {
  const mocked = await serve(api)
  mocked.server.mock(api.listTools, [])
  expect(await notesOf(mocked, '/tools?colour=red')).toEqual([undefined])

  const folder = tempFolder({ 'db.json': { tools: [{ id: 1, size: { mm: 3 } }] } })
  const plain = await serve(`${folder}/db.json`)
  expect(await notesOf(plain, '/tools?size.mm_gte=2')).toEqual([undefined])
})

test('a client cannot fill the log with ever new names', async () => {
  const paths = Array.from({ length: 30 }, (_, index) => `/tools?name${index}=1`)
  const notes = await notesOf(await serve(api), ...paths)
  expect(notes.filter(Boolean)).toHaveLength(20)
})
