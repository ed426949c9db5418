import { defineEndpoint, defineService, RpcError } from 'mockdash'
import { expect, test } from 'vitest'
import * as z from 'zod'
import { serve } from '../support/server.js'

const greet = defineEndpoint({
  params: { name: z.string().min(2) },
  response: z.string(),
  roles: ['Member'],
})
const api = {
  easy: defineService({ path: '/easy', protocol: 'easyrpc', endpoints: { greet } }),
  byPath: defineService({ path: '/api', protocol: 'path', endpoints: { users: { greet } } }),
}

test('easyrpc gives the bare result, or a 400 with the invalid fields', async () => {
  const { server, post } = await serve(api)
  server.mock('easy.greet', (ctx) => `Hello ${(ctx.inputs.params as { name: string }).name}`)
  expect(await post('/easy', { method: 'greet', args: { name: 'you' } })).toMatchObject({
    status: 200,
    text: '"Hello you"',
  })
  expect(await post('/easy', { method: 'greet', args: {} })).toMatchObject({
    status: 400,
    body: {
      message: expect.any(String),
      invalidFields: { name: { message: 'Required', args: [] } },
    },
  })
  expect((await post('/easy', { method: 'great' })).body.message).toContain('Nearest: greet')
})

test('path takes the name from the URL, and Web-State reaches the mock', async () => {
  const { server, post } = await serve(api)
  server.mock('byPath.users.greet', ({ state }) => {
    if (!state.a) throw new RpcError(7, 'No state')
    return `${state.a}${state.b}`
  })
  expect((await post('/api/users.greet', { name: 'you' }, { 'web-state': 'a=1&b=2' })).body).toBe(
    '12',
  )
  expect(await post('/api/users.greet', { name: 'you' })).toMatchObject({
    status: 400,
    body: { code: 7, message: 'No state' },
  })
  expect((await post('/api/users.greet', {})).body.issues).toEqual([
    { in: 'params', path: ['name'], message: 'Required' },
  ])
})

test('roles hold for RPC', async () => {
  const { post } = await serve(api, { auth: true })
  const { token } = (await post('/__mockdash/token', { roles: ['Guest'] })).body
  expect((await post('/api/users.greet', { name: 'you' })).status).toBe(401)
  expect(
    (await post('/api/users.greet', { name: 'you' }, { authorization: `Bearer ${token}` })).status,
  ).toBe(403)
})
