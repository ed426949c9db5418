import { defineEndpoint } from 'mockdash'
import { expect, test } from 'vitest'
import * as z from 'zod'
import { open } from './open.js'

const Note = z.object({ id: z.int(), title: z.string(), tags: z.array(z.unknown()) })
const api = {
  read: defineEndpoint({ method: 'GET', path: '/notes/:id', response: Note }),
  patch: defineEndpoint({
    method: 'PATCH',
    path: '/notes/:id',
    input: { json: z.array(z.looseObject({ op: z.string(), path: z.string() })) },
    response: Note,
  }),
}
const note = { id: 1, title: 'Plan', tags: ['a', 'b'] }
const rename = { op: 'replace', path: '/title', value: 'Done' }

async function patched(steps) {
  const { server, send, read } = await open(api)
  server.world.replace('notes', [note])
  const { status, body } = await send('PATCH', '/notes/1', steps)
  return { status, body, stored: await read('/notes/1') }
}

test('the steps are applied in order', async () => {
  const { stored } = await patched([
    { op: 'test', path: '/title', value: 'Plan' },
    rename,
    { op: 'copy', from: '/title', path: '/tags/0' },
    { op: 'remove', path: '/tags/2' },
  ])
  expect(stored).toEqual({ id: 1, title: 'Done', tags: ['Done', 'a'] })
})

test.each([
  ['an index that is no number', { op: 'remove', path: '/tags/nope' }, 400],
  ['a path that leads nowhere', { op: 'replace', path: '/no/such', value: 1 }, 400],
  ['a value of the wrong type', { op: 'replace', path: '/tags', value: 1 }, 400],
  ['removing what is required', { op: 'remove', path: '/tags' }, 400],
  ['a failed test', { op: 'test', path: '/title', value: 'Other' }, 409],
])('%s undoes the steps before it', async (_, step, expected) => {
  const { status, body, stored } = await patched([rename, step])
  expect(status).toBe(expected)
  expect(JSON.stringify(body)).toContain(step.path)
  expect(stored).toEqual(note)
})

test('a patch that copies a list into itself again and again is refused', async () => {
  const doubling = Array(60).fill({ op: 'copy', from: '/tags', path: '/tags/-' })
  const { status, body } = await patched(doubling)
  expect(status).toBe(400)
  expect(JSON.stringify(body)).toContain('may copy at most 4 MB')
})
