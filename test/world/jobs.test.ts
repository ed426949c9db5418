import { defineEndpoint } from 'mockdash'
import { expect, test } from 'vitest'
import * as z from 'zod'
import { open } from './open.js'

const Status = z.enum(['done', 'failed', 'running', 'cancelled', 'queued'])
const Export = z.object({
  id: z.int(),
  format: z.string(),
  status: Status,
  percent: z.int().min(0).max(100),
  downloadUrl: z.url().nullable(),
  error: z.string().nullable(),
  startedAt: z.iso.datetime().nullable(),
  finishedAt: z.iso.datetime().nullable(),
})
const Task = z.object({ id: z.int(), status: z.enum(['pending', 'in_progress', 'done']) })

const endpoint = (method, path, response, json?) =>
  defineEndpoint({ method, path, response, input: json && { json } })
const api = {
  exports: endpoint('GET', '/exports', z.array(Export)),
  start: endpoint(
    'POST',
    '/exports',
    Export,
    Export.pick({ format: true, status: true }).partial(),
  ),
  poll: endpoint('GET', '/exports/:id', Export),
  status: endpoint('GET', '/exports/:id/status', Export.pick({ status: true, percent: true })),
  cancel: endpoint('POST', '/exports/:id/cancel', Export),
  addTask: endpoint('POST', '/tasks', Task, z.object({})),
  task: endpoint('GET', '/tasks/:id', Task),
}

async function started(collection: string, values = {}, options?) {
  const server = await open(api, options)
  const job = (await server.send('POST', collection, values)).body
  const path = `${collection}/${job.id}`
  const poll = async (times: number, below = '') => {
    const answers: (typeof job)[] = []
    while (answers.length < times) answers.push(await server.read(path + below))
    return answers
  }
  return { ...server, job, path, poll }
}

test('a new job moves on with each poll, and then stays done', async () => {
  const { job, poll } = await started('/exports', { format: 'csv' })
  expect(job).toMatchObject({ status: 'queued', percent: 0, startedAt: null, downloadUrl: null })
  const answers = await poll(6)
  expect(answers.map(({ status, percent }) => `${status} ${percent}`)).toEqual([
    'running 25',
    'running 50',
    'running 75',
    'done 100',
    'done 100',
    'done 100',
  ])
  expect(answers[2]).toMatchObject({ downloadUrl: null, finishedAt: null })
  expect(answers[3]).toMatchObject({ format: 'csv', error: null, startedAt: answers[0].startedAt })
  expect(answers[3].downloadUrl).toMatch(/^http/)
  expect(Date.parse(answers[3].finishedAt)).toBeGreaterThan(Date.parse(answers[3].startedAt))
  expect(answers[5]).toEqual(answers[3])
})

test('a path for its status polls the same job', async () => {
  const { poll, read, path } = await started('/exports')
  expect((await poll(4, '/status')).at(-1)).toEqual({ status: 'done', percent: 100 })
  expect(await read(path)).toMatchObject({ status: 'done' })
})

test('a cancelled job stays where it was', async () => {
  const { poll, send, path } = await started('/exports')
  await poll(1)
  await send('POST', `${path}/cancel`)
  expect((await poll(5)).at(-1)).toMatchObject({ status: 'cancelled', percent: 25 })
})

test('a status that the client chose is served as it is', async () => {
  const { poll } = await started('/exports', { status: 'running' })
  expect((await poll(5)).at(-1)).toMatchObject({ status: 'running' })
})

test('generated jobs agree with their status, and stay as they are', async () => {
  const { read } = await open(api)
  const jobs = await read('/exports')
  const queued = jobs.find(({ status }) => status === 'queued')
  expect(queued).toMatchObject({ percent: 0, downloadUrl: null, finishedAt: null })
  expect(jobs.find(({ status }) => status === 'done')).toMatchObject({ percent: 100 })
  expect(await read(`/exports/${queued.id}`)).toEqual(queued)
})

test('a to-do waits for a person', async () => {
  const { poll } = await started('/tasks')
  expect((await poll(5)).at(-1)).toMatchObject({ status: 'pending' })
})

const withStatus = (resource: string, status: object) => ({
  world: { resources: { [resource]: { roles: { status: { kind: 'status', ...status } } } } },
})

test('`steps` makes a job, and a status without them is none', async () => {
  const task = await started('/tasks', {}, withStatus('tasks', { steps: ['pending', 'done'] }))
  expect((await task.poll(4)).at(-1)).toMatchObject({ status: 'done' })
  const still = await started('/exports', {}, withStatus('exports', { first: 'queued' }))
  expect((await still.poll(4)).at(-1)).toMatchObject({ status: 'queued' })
})

test('a step that the status does not have is refused', async () => {
  const options = withStatus('tasks', { steps: ['pending', 'dome'] })
  await expect(started('/tasks', {}, options)).rejects.toThrow(/status\.steps.*"dome"/s)
})
