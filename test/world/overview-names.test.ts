import { defineEndpoint } from 'mockdash'
import { expect, test } from 'vitest'
import * as z from 'zod'
import { open } from './open.js'

const get = (path: string, response: z.ZodType) => defineEndpoint({ method: 'GET', path, response })
const Room = z.object({ id: z.int(), name: z.string(), isPublished: z.boolean() })
const Stay = z.object({
  id: z.int(),
  roomId: z.int(),
  status: z.enum(['IN_REVIEW', 'CHECKED_IN', 'CANCELLED']),
  score: z.int(),
})
const Dashboard = z.object({
  rooms: z.object({ published: z.int(), draft: z.int() }),
  totalStays: z.int(),
  inReviewStays: z.int(),
  checkedInCount: z.int(),
  averageScore: z.number(),
  statusDistribution: z.array(z.object({ name: z.string(), value: z.int() })),
  topRooms: z.array(z.object({ roomId: z.int(), roomName: z.string(), stayCount: z.int() })),
})

async function dashboard(path = '/dashboard') {
  const { server, read } = await open({
    rooms: get('/rooms', z.array(Room)),
    room: get('/rooms/:id', Room),
    stays: get('/stays', z.array(Stay)),
    stay: get('/stays/:id', Stay),
    byStatus: get('/stays/count-by-status', z.record(z.string(), z.int())),
    dashboard: get('/dashboard', Dashboard),
  })
  server.world.replace('rooms', [
    { id: 1, name: 'Attic', isPublished: true },
    { id: 2, name: 'Loft', isPublished: false },
    { id: 3, name: 'Suite', isPublished: false },
  ])
  server.world.replace('stays', [
    { roomId: 1, status: 'IN_REVIEW', score: 1 },
    { roomId: 2, status: 'CHECKED_IN', score: 2 },
    { roomId: 2, status: 'CHECKED_IN', score: 6 },
  ])
  return read(path)
}

test('a status may have a small word in it, and a draft is what is not published', async () => {
  expect(await dashboard()).toMatchObject({ inReviewStays: 1, rooms: { published: 1, draft: 2 } })
})

test('a figure that names no records is about those that its neighbours name', async () => {
  expect(await dashboard()).toMatchObject({
    checkedInCount: 2,
    averageScore: 3,
    statusDistribution: [
      { name: 'IN_REVIEW', value: 1 },
      { name: 'CHECKED_IN', value: 2 },
      { name: 'CANCELLED', value: 0 },
    ],
  })
})

test('a top list ranks records by those that refer to them', async () => {
  expect((await dashboard()).topRooms).toEqual([
    { roomId: 2, roomName: 'Loft', stayCount: 2 },
    { roomId: 1, roomName: 'Attic', stayCount: 1 },
  ])
})

test('a path may name a breakdown without a word such as stats', async () => {
  const counts = await dashboard('/stays/count-by-status')
  expect(counts).toEqual({ IN_REVIEW: 1, CHECKED_IN: 2, CANCELLED: 0 })
})
