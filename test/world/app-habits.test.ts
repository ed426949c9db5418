import { defineEndpoint } from 'mockdash'
import { expect, test } from 'vitest'
import * as z from 'zod'
import { idsOf, open } from './open.js'

const get = (path: string, response: z.ZodType, query = {}) =>
  defineEndpoint({ method: 'GET', path, input: { query }, response })
const write = (
  method: 'POST' | 'PUT' | 'DELETE',
  path: string,
  json: z.ZodType,
  response: z.ZodType = z.void(),
) => defineEndpoint({ method, path, input: { json }, response })

const moment = z.iso.datetime()
const Event = z.object({
  id: z.int(),
  title: z.string(),
  room: z.string(),
  start: moment,
  end: moment,
  tags: z.array(z.int32()),
})
const api = {
  events: get('/events', z.array(Event), { start: moment.optional(), end: moment.optional() }),
  event: get('/events/:id', Event),
  tags: get('/tags', z.array(z.object({ id: z.int32(), label: z.string() }))),
}

test('a copy is a new record with the values of the old one, and those that are sent', async () => {
  const copy = write('POST', '/events/:id/duplicate', Event.pick({ title: true }), Event)
  const { read, send } = await open({ ...api, copy })
  const original = await read('/events/2')
  await send('POST', '/events/2/duplicate', { title: 'Again' })
  expect(await read('/events/26')).toEqual({ ...original, id: 26, title: 'Again' })
  expect(await read('/events/2')).toEqual(original)
})

test('a list of ids in the body says which records change, or go', async () => {
  const Picked = z.object({ eventIds: z.array(z.int()) })
  const { read, send } = await open({
    ...api,
    relocate: write('PUT', '/events/relocate', Picked.extend({ room: z.string() })),
    remove: write('DELETE', '/events/editor', Picked),
  })
  await send('PUT', '/events/relocate', { eventIds: [2, 3], room: 'Attic' })
  await send('DELETE', '/events/editor', { eventIds: [3] })
  expect(idsOf((await read('/events')).filter(({ room }) => room === 'Attic'))).toEqual([2])
})

test('start and end are the window of a calendar', async () => {
  const { read, server } = await open(api)
  const onDay = (id: number) => ({ id, start: `2026-03-0${id}T09:00:00Z` })
  server.world.replace('events', [1, 2, 3, 4].map(onDay))
  const found = await read('/events?start=2026-03-02T00:00:00Z&end=2026-03-04T00:00:00Z')
  expect(idsOf(found)).toEqual([2, 3])
})

test('an end with an operator of its own is about the end', async () => {
  const text = z.string().optional()
  const { read, server } = await open({
    events: get('/events', z.array(Event), { start: text, end: text }),
  })
  const endingOn = (id: number) => ({
    id,
    start: '2026-03-01T08:00:00Z',
    end: `2026-03-0${id}T09:00:00Z`,
  })
  server.world.replace('events', [1, 2, 3].map(endingOn))
  expect(idsOf(await read('/events?end=gte.2026-03-02'))).toEqual([2, 3])
})

test('from and to bound the moment of a record, whatever that is called', async () => {
  const Fix = z.object({ id: z.int(), updatedAt: moment, fixTime: moment })
  const { read, server } = await open({
    fixes: get('/positions', z.array(Fix), { from: moment, to: moment }),
  })
  const onDay = (id: number) => ({ id, fixTime: `2026-03-0${id}T09:00:00Z` })
  server.world.replace('positions', [1, 2, 3].map(onDay))
  const found = await read('/positions?from=2026-03-02T00:00:00Z&to=2026-03-03T00:00:00Z')
  expect(idsOf(found)).toEqual([2])
})

test('a copy lacks what its original lacks', async () => {
  const Note = z.object({ id: z.int(), title: z.string(), text: z.string().optional() })
  const { send } = await open({
    note: get('/notes/:id', Note),
    add: write('POST', '/notes', Note.omit({ id: true }), Note),
    copy: defineEndpoint({ method: 'POST', path: '/notes/:id/clone', response: Note }),
  })
  await send('POST', '/notes', { title: 'Bare' })
  expect((await send('POST', '/notes/26/clone')).body).toEqual({ id: 27, title: 'Bare' })
})

test('a list of 32-bit numbers names listed records', async () => {
  const { read } = await open(api)
  const named = (await read('/events')).flatMap(({ tags }) => tags)
  expect(named.length).toBeGreaterThan(0)
  expect(idsOf(await read('/tags'))).toEqual(expect.arrayContaining(named))
})

test('a call that moves a record sets what it sends', async () => {
  const { read, send } = await open({
    ...api,
    move: write('POST', '/events.move', Event.pick({ id: true, room: true })),
  })
  await send('POST', '/events.move', { id: 2, room: 'Attic' })
  expect((await read('/events/2')).room).toBe('Attic')
})

test("a user's authorities are Spring's roles", async () => {
  const User = z.object({ id: z.int(), login: z.string(), authorities: z.array(z.string()) })
  const { read } = await open({ me: get('/users/me', User), user: get('/users/:id', User) })
  expect((await read('/users/me')).authorities).toEqual(['ROLE_USER', 'ROLE_ADMIN'])
  expect((await read('/users/3')).authorities.join()).toMatch(/^(ROLE_[A-Z]+,?)+$/)
})

const Trip = z.object({
  id: z.int(),
  status: z.enum(['PLANNED', 'IN_PROGRESS', 'PAUSED', 'DONE', 'CANCELLED']),
  startedAt: moment.nullable(),
})
const tripsApi = {
  list: get('/trips', z.array(Trip)),
  create: write('POST', '/trips', z.object({}), Trip),
  change: write('PUT', '/trips/:id', Trip.pick({ status: true }), Trip),
}

test('a record has a `startedAt` only once it has been in progress', async () => {
  const { read, send } = await open(tripsApi)
  for (const { status, startedAt } of await read('/trips')) {
    expect(startedAt !== null, status).toBe(['IN_PROGRESS', 'PAUSED', 'DONE'].includes(status))
  }
  const created = await send('POST', '/trips', {})
  expect(created.body).toEqual({ id: 26, status: 'PLANNED', startedAt: null })
  const started = await send('PUT', '/trips/26', { status: 'IN_PROGRESS' })
  expect(started.body.startedAt).toBe('2026-01-15T12:00:02Z')
})

test('records with no `createdAt` are counted in the month in which they started', async () => {
  const Month = z.object({ month: z.string(), count: z.int() })
  const stats = get('/stats', z.object({ tripsPerMonth: z.array(Month) }))
  const { read } = await open({ ...tripsApi, stats })
  const trips = await read('/trips')
  const { tripsPerMonth } = await read('/stats')
  expect(tripsPerMonth).toHaveLength(12)
  for (const { month, count } of tripsPerMonth) {
    expect(count, month).toBe(trips.filter((trip) => trip.startedAt?.startsWith(month)).length)
  }
})
