import { expect, test } from 'vitest'
import * as z from 'zod'
import { get, post } from '../accounts/blog.js'
import { crud } from './bakery.js'
import { open } from './open.js'

const id = z.int()
const moment = z.iso.datetime().nullable()
const Reason = z.object({ reason: z.string().optional() })
const Booking = z
  .object({
    id,
    lessonId: id,
    coachId: id.nullable(),
    status: z.enum(['CHECKED_IN', 'CANCELLED', 'PENDING']),
    checkedInAt: moment,
    cancellationReason: z.string().nullable(),
  })
  .meta({ id: 'Booking' })
const Ticket = z.object({
  id,
  status: z.enum(['open', 'on_hold', 'solved']),
  resolvedAt: moment,
  publishedAt: moment,
})
const Task = z.object({
  id: z.uuid(),
  status: z.enum(['PENDING', 'STARTED', 'SUCCESS', 'FAILURE']),
})
const api = {
  ...crud('lesson', '/lessons', z.object({ id, title: z.string() })),
  ...crud('coach', '/coaches', z.object({ id, name: z.string() })),
  ...crud('booking', '/bookings', Booking),
  ...crud('ticket', '/tickets', Ticket),
  book: post('/lessons/:id/book', Reason, Booking),
  checkIn: post('/bookings/:id/check-in', Reason, Booking),
  cancel: post('/bookings/:id/cancel', Reason, Booking),
  hold: post('/tickets/:id/hold', Reason, Ticket),
  resolve: post('/tickets/:id/resolve', Reason, Ticket),
  reopen: post('/tickets/:id/reopen', Reason, Ticket),
  export: post('/tickets/export', Reason, z.object({ taskId: z.uuid() }), { status: 202 }),
  ...crud('notice', '/notices', z.object({ id, isRead: z.boolean(), readAt: moment })),
  unread: get('/notices/unread-count', z.object({ count: z.int() })),
  readAll: post('/notices/mark-all-as-read', Reason, z.object({ message: z.string() })),
  ...crud(
    'parcel',
    '/parcels',
    z.object({ id, status: z.enum(['new', 'shipped']), trackingNumber: z.string().nullable() }),
  ),
  ...crud(
    'import',
    '/imports',
    z.object({ id, state: z.enum(['waiting', 'active', 'completed']) }),
  ),
  task: get('/tasks/:id', Task),
}

async function openApi() {
  const served = await open(api)
  const call = async (path: string, json = {}) => (await served.send('POST', path, json)).body
  return { ...served, call }
}

test('a verb that answers with another kind of record makes one, with nothing set yet', async () => {
  const { call, read } = await openApi()
  const booking = await call('/lessons/7/book')
  expect(booking).toMatchObject({
    lessonId: 7,
    status: 'PENDING',
    coachId: null,
    checkedInAt: null,
  })
  expect(await read(`/bookings/${booking.id}`)).toEqual(booking)
})

test('a verb of two words moves the status, and a cancellation keeps its reason', async () => {
  const { call } = await openApi()
  const path = `/bookings/${(await call('/bookings')).id}`
  expect(await call(`${path}/check-in`)).toMatchObject({
    status: 'CHECKED_IN',
    checkedInAt: expect.any(String),
  })
  expect(await call(`${path}/cancel`, { reason: 'Ill' })).toMatchObject({
    status: 'CANCELLED',
    cancellationReason: 'Ill',
  })
})

test('a ticket is held, resolved and reopened', async () => {
  const { call } = await openApi()
  const ticket = await call('/tickets')
  const path = `/tickets/${ticket.id}`
  expect(ticket.publishedAt).toBeNull()
  expect((await call(`${path}/hold`)).status).toBe('on_hold')
  expect(await call(`${path}/resolve`)).toMatchObject({
    status: 'solved',
    resolvedAt: expect.any(String),
  })
  expect(await call(`${path}/reopen`)).toMatchObject({ status: 'open', resolvedAt: null })
})

test('a job that is started at another path moves on with each poll', async () => {
  const { call, read } = await openApi()
  const { taskId } = await call('/tickets/export')
  const seen = new Set<string>()
  for (let poll = 0; poll < 4; poll++) seen.add((await read(`/tasks/${taskId}`)).status)
  expect([...seen].slice(-2)).toEqual(['STARTED', 'SUCCESS'])
})

test('a count of the unread agrees with the list, and a verb for all changes only those', async () => {
  const { call, read } = await openApi()
  const before: { isRead: boolean }[] = await read('/notices')
  const unread = before.filter(({ isRead }) => !isRead)
  expect(unread.length).toBeGreaterThan(0)
  expect(await read('/notices/unread-count')).toEqual({ count: unread.length })
  await call('/notices/mark-all-as-read')
  expect(await read('/notices/unread-count')).toEqual({ count: 0 })
  expect(await read('/notices')).toEqual(
    expect.arrayContaining(before.filter(({ isRead }) => isRead)),
  )
})

test('what is not shipped has no tracking number', async () => {
  const { call } = await openApi()
  expect((await call('/parcels')).trackingNumber).toBeNull()
})

test('a job is `active` between waiting and its end', async () => {
  const { call, read } = await openApi()
  const job = await call('/imports')
  expect(job.state).toBe('waiting')
  expect((await read(`/imports/${job.id}`)).state).toBe('active')
})
