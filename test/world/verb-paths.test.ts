import { defineEndpoint } from 'mockdash'
import { expect, test } from 'vitest'
import * as z from 'zod'
import { idsOf, open } from './open.js'

const Nothing = z.void()
const id = z.int()
const at = (method, path, response, input?) => defineEndpoint({ method, path, response, input })

const Customer = z.object({ id, name: z.string() })
const customers = {
  list: at('GET', '/Customer/GetAll', z.array(Customer)),
  read: at('GET', '/Customer/GetById', Customer, { query: { Id: id } }),
  create: at('POST', '/Customer/Create', Customer, { json: Customer.omit({ id: true }) }),
  update: at('PUT', '/Customer/Update', Customer, { json: Customer }),
  remove: at('POST', '/Customer/Delete', Nothing, { query: { Id: id } }),
}

test('paths that are verbs share one resource', async () => {
  const { read, send, get } = await open(customers)
  await send('POST', '/Customer/Create', { name: 'Ann' })
  await send('PUT', '/Customer/Update', { id: 26, name: 'Ann Berg' })
  expect(await read('/Customer/GetById?Id=26')).toEqual({ id: 26, name: 'Ann Berg' })
  await send('POST', '/Customer/Delete?Id=2')
  expect(idsOf(await read('/Customer/GetAll')).slice(0, 2)).toEqual([1, 3])
  expect((await get('/Customer/GetById?Id=2')).status).toBe(404)
})

test("the resource has the noun's name, and still answers to that of its list", async () => {
  const { server } = await open(customers)
  expect(server.world.resources().map(({ name }) => name)).toEqual(['Customer'])
  expect(server.world.list('GetAll')).toEqual(server.world.list('Customer'))
})

const Metadata = z.object({ title: z.string(), year: z.int() })
const Show = z.object({
  id,
  status: z.enum(['open', 'archived']),
  metadata: Metadata,
  tags: z.array(z.string()),
})
const Episode = z.object({ id, showId: id, title: z.string() })
const Tags = z.object({ names: z.array(z.string()) })
const shows = {
  list: at('GET', '/shows', z.array(Show)),
  read: at('GET', '/shows/:id', Show),
  create: at('PUT', '/shows', Show, { json: Show.omit({ id: true }).partial() }),
  edit: at('POST', '/shows/edit/:id', Show, { json: Show.partial() }),
  patchPart: at('PATCH', '/shows/:id/metadata', Nothing, { json: Metadata.partial() }),
  setStatus: at('PUT', '/shows/:id/status', Nothing, { json: Show.pick({ status: true }) }),
  archive: at('POST', '/shows/:id/archive', Nothing),
  tag: at('POST', '/shows/:id/tags', Nothing, { json: Tags }),
  untag: at('DELETE', '/shows/:id/tags', Nothing, { json: Tags }),
  addEpisode: at('POST', '/shows/:id/episodes', Episode, { json: Episode.pick({ title: true }) }),
  episode: at('GET', '/episodes/:id', Episode),
}
const show = { id: 1, status: 'open', metadata: { title: 'Old', year: 2001 }, tags: ['a'] }

test.each([
  ['POST', '/shows/edit/1', { tags: [] }, { tags: [] }],
  ['PATCH', '/shows/1/metadata', { title: 'New' }, { metadata: { title: 'New', year: 2001 } }],
  ['PUT', '/shows/1/status', { status: 'archived' }, { status: 'archived' }],
  ['POST', '/shows/1/archive', undefined, { status: 'archived' }],
  ['POST', '/shows/1/tags', { names: ['b'] }, { tags: ['a', 'b'] }],
  ['DELETE', '/shows/1/tags', { names: ['a'] }, { tags: [] }],
])('%s %s shows in the whole record', async (method, path, body, changed) => {
  const { server, read, send } = await open(shows)
  server.world.replace('shows', [show])
  await send(method, path, body)
  expect(await read('/shows/1')).toEqual({ ...show, ...changed })
})

test('a part that has a read of its own is changed in both places', async () => {
  const { read, send } = await open({ ...shows, part: at('GET', '/shows/:id/metadata', Metadata) })
  await send('PATCH', '/shows/1/metadata', { title: 'New' })
  expect((await read('/shows/1/metadata')).title).toBe('New')
  expect((await read('/shows/1')).metadata.title).toBe('New')
})

test('a record is created by PUT, or under another path than its own', async () => {
  const { read, send } = await open(shows)
  await send('PUT', '/shows', { tags: ['new'] })
  expect((await read('/shows')).at(-1)).toMatchObject({ id: 26, tags: ['new'] })
  await send('POST', '/shows/26/episodes', { title: 'Pilot' })
  expect(await read('/episodes/26')).toEqual({ id: 26, showId: 26, title: 'Pilot' })
})
