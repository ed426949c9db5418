import { createApiClient, defineEndpoint, defineService } from 'mockdash'
import { describe, expect, test } from 'vitest'
import { WebSocket } from 'ws'
import * as z from 'zod'
import { open } from './open.js'

const App = z.object({
  id: z.int(),
  name: z.string(),
  alertsEnabled: z.boolean(),
  closedAt: z.iso.datetime().nullable(),
})
const User = z.object({ id: z.int(), email: z.email(), role: z.enum(['admin', 'guest']) })
const Member = z.object({ appId: z.int(), userId: z.int(), level: z.enum(['owner', 'reader']) })
const Note = z.object({ appId: z.int(), text: z.string() }).meta({ id: 'Note' })
const Nothing = z.object({})
const appId = z.int()

let code = 0
const call = (params, response, stream?) =>
  defineEndpoint({ code: ++code, params, response, stream })

const endpoints = {
  CreateApp: call({ name: z.string() }, z.object({ id: z.int() })),
  ListApps: call({ limit: z.int().optional() }, z.object({ data: z.array(App) })),
  get_app: call({ id: z.int() }, App),
  EditApp: call({ id: z.int(), data: App.pick({ name: true }) }, Nothing),
  app: { delete: call({ appId }, Nothing) },
  CloseApp: call({ appId }, Nothing),
  DisableAlerts: call({ appId }, Nothing),
  ListUsers: call({}, z.array(User)),
  GetUserByEmail: call({ email: z.email() }, User),
  GetMyInfo: call({}, User),
  SetRole: call({ userId: z.int(), role: User.shape.role }, Nothing),
  AddAppMember: call({ appId, userId: z.int() }, Nothing),
  SetAppMemberLevel: call(Member.shape, Nothing),
  ListAppMembers: call({ appId }, z.array(Member)),
  SetMyHandle: call({ handle: z.string() }, Nothing),
  GetMyHandle: call({}, z.object({ handle: z.string() })),
  SendNote: call(Note.shape, Nothing),
  ListNotes: call({ appId }, z.array(Note)),
  WatchApp: call({ appId }, Nothing, Note),
}

async function connect(protocol, others = {}) {
  const api = { rpc: defineService({ path: '/rpc', protocol, endpoints }), ...others }
  const served = await open(api, { streamInterval: 60_000 })
  const client = createApiClient({ apiSchema: api, baseURL: served.server.url, WebSocket })
  return { ...served, rpc: client.call.rpc }
}

describe.each(['jsonrpc', 'endpoint-libs', 'easyrpc', 'path'])('over %s', (protocol) => {
  test('a record is created, listed, edited and deleted', async () => {
    const { rpc } = await connect(protocol)
    const { id } = await rpc.CreateApp({ name: 'Desk' })
    expect((await rpc.ListApps({ limit: 1 })).data).toMatchObject([{ id: 26, name: 'Desk' }])
    await rpc.EditApp({ id, data: { name: 'Help desk' } })
    expect(await rpc.get_app({ id })).toMatchObject({ id, name: 'Help desk' })
    await rpc.app.delete({ appId: id })
    await expect(rpc.get_app({ id })).rejects.toThrow('There is no app with the id 26')
    await expect(rpc.app.delete({ appId: id })).resolves.toEqual({})
  })
})

test("a verb of the API's own changes the properties that are named after it", async () => {
  const { rpc, server } = await connect('jsonrpc')
  server.world.replace('apps', [{ id: 1, alertsEnabled: true, closedAt: null }])
  await rpc.CloseApp({ appId: 1 })
  await rpc.DisableAlerts({ appId: 1 })
  expect(await rpc.get_app({ id: 1 })).toMatchObject({
    alertsEnabled: false,
    closedAt: expect.any(String),
  })
})

test('a record is found by another property, and one property of it is set', async () => {
  const { rpc } = await connect('jsonrpc')
  const { id, email } = (await rpc.ListUsers({})).findLast(({ role }) => role === 'guest')
  await rpc.SetRole({ userId: id, role: 'admin' })
  expect(await rpc.GetUserByEmail({ email })).toEqual({ id, email, role: 'admin' })
})

test('the caller is one of the users, and keeps a setting', async () => {
  const { rpc } = await connect('jsonrpc')
  expect(await rpc.ListUsers({})).toContainEqual(await rpc.GetMyInfo({}))
  await rpc.SetMyHandle({ handle: 'night_shift' })
  expect(await rpc.GetMyHandle({})).toEqual({ handle: 'night_shift' })
})

test('a membership is told by the two ids that it joins', async () => {
  const { rpc } = await connect('jsonrpc')
  const { id } = await rpc.CreateApp({ name: 'Desk' })
  await rpc.AddAppMember({ appId: id, userId: 4 })
  for (const level of ['reader', 'owner']) {
    await rpc.SetAppMemberLevel({ appId: id, userId: 4, level })
    expect(await rpc.ListAppMembers({ appId: id })).toEqual([{ appId: id, userId: 4, level }])
  }
})

test('calls and paths share their records', async () => {
  const read = defineEndpoint({ method: 'GET', path: '/apps/:id', response: App })
  const served = await connect('jsonrpc', { read })
  const { id } = await served.rpc.CreateApp({ name: 'Desk' })
  expect(await served.read(`/apps/${id}`)).toMatchObject({ id, name: 'Desk' })
})

test('a subscriber hears the writes to what it asked for', async () => {
  const { rpc } = await connect('jsonrpc')
  const heard = []
  for await (const note of rpc.WatchApp.subscribe({ appId: 2 })) {
    heard.push(note)
    if (heard.length > 1) break
    await rpc.SendNote({ appId: 3, text: 'Elsewhere' })
    await rpc.SendNote({ appId: 2, text: 'Here' })
  }
  expect(heard[1]).toEqual({ appId: 2, text: 'Here' })
})
