import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { defineEndpoint } from 'mockdash'
import { startMockServer } from 'mockdash/node'
import { describe, expect, onTestFinished, test } from 'vitest'
import * as z from 'zod'
import { inProject, tempFolder } from '../support/files.js'
import { forge } from './released/forge.js'

const RELEASED = readFileSync(inProject('test/world/released/forge.state.json'), 'utf8')
const LOCK = '6f1c2a52-0b8e-4c53-9d41-7a3e5b9c1d20'

const stateFile = (text = RELEASED) => join(tempFolder({ 'state.json': text }), 'state.json')
const fileWith = (parts: object) =>
  stateFile(JSON.stringify({ ...JSON.parse(RELEASED), collections: [], ...parts }))

async function start(state: string, api: object = forge) {
  const warnings: string[] = []
  const server = await startMockServer(api, { state, onWarning: (it) => warnings.push(it) })
  onTestFinished(server.close)
  const get = async (path: string) => (await server.fetch(path)).json()
  const send = (method: string, path: string, json: object = {}) =>
    server.fetch(path, {
      method,
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify(json),
    })
  return { server, warnings, get, send }
}

const named = (name: string) => expect.objectContaining({ name })

describe.each([1, 2])('a file of version 0.1, at start %i', (starts) => {
  async function upgraded() {
    const state = stateFile()
    if (starts === 2) await (await start(state)).server.close()
    return start(state)
  }

  test('a list that shows another resource now has what was created through it', async () => {
    const { get } = await upgraded()
    expect(await get('/orgs/acme/repos')).toContainEqual(named('rocket'))
    expect(await get('/repos/acme/rocket')).toMatchObject({ id: 203352838 })
  })

  test('two paths that shared their records each keep them', async () => {
    const { get } = await upgraded()
    for (const path of ['/inbox/all', '/outbox/all']) {
      const hellos = (await get(path)).filter(({ name }) => name === 'Hello')
      expect(hellos, path).toHaveLength(1)
    }
  })

  test('two records with one id are both served', async () => {
    const { get } = await upgraded()
    expect(await get('/devices/3')).toEqual({ pk: 3, name: 'Phone' })
    expect(await get('/admin/devices/1000001')).toEqual({ pk: 1000001, name: 'Tablet' })
    expect(await get('/admin/devices')).toContainEqual(named('Tablet'))
  })

  test('a new id is of the kind that the contract asks for', async () => {
    const { get } = await upgraded()
    expect(await get(`/locks/${LOCK}`)).toMatchObject({ name: 'Front' })
    const { pk } = (await get('/admin/locks')).find(({ name }) => name === 'Back')
    expect(await get(`/admin/locks/${pk}`)).toEqual({ pk, name: 'Back' })
  })

  test('a deletion at one path does not take the record that the other stored', async () => {
    const { get } = await upgraded()
    expect(await get('/devices/4')).toEqual({ pk: 4, name: 'Watch' })
  })

  test('an edited record and its children stay at their URLs', async () => {
    const { get } = await upgraded()
    expect(await get('/issues/2')).toMatchObject({ number: 2, title: 'Crash' })
    expect(await get('/issues/2/assets/5')).toMatchObject({ name: 'Trace' })
  })

  test('a created record and its children go by the id that it showed', async () => {
    const { get } = await upgraded()
    expect(await get('/issues/2309')).toMatchObject({ id: 26, title: 'Typo' })
    expect(await get('/issues/2309/assets')).toEqual([{ id: 1, name: 'Picture' }])
  })

  test('a record stays under an id that its id property cannot hold', async () => {
    const { get } = await upgraded()
    expect(await get('/reports/weekly')).toEqual({ id: 69130, name: 'weekly' })
  })

  test('what was stored at the path of a switch turns it', async () => {
    const { get } = await upgraded()
    const logins = (await get('/user/following')).map(({ login }) => login)
    expect(logins).toContain('ada')
    expect(logins).not.toContain('bo')
  })

  test('two models that were two resources stay so', async () => {
    const { get, send } = await upgraded()
    expect(await get('/remote/ports/85')).toEqual({ pk: 85, name: 'Shell', host: 'box' })
    expect(await get('/ports')).not.toContainEqual(named('Shell'))
    const created = await send('POST', '/remote/ports', { name: 'Desk', host: 'attic' })
    expect(await created.json()).toMatchObject({ host: 'attic' })
  })
})

test('the user is told of each new id, once', async () => {
  const state = stateFile()
  const first = await start(state)
  expect(first.warnings).toContainEqual(
    expect.stringMatching(/"admin.devices" got new ids, .* \(1\): 3 is now 1000001$/),
  )
  await first.server.close()
  const saved = readFileSync(state, 'utf8')
  const second = await start(state)
  // The copy has the properties of the resource that it was stored in.
  expect(second.warnings).toEqual([expect.stringContaining('"outbox.all" no longer fit')])
  await second.server.close()
  expect(readFileSync(state, 'utf8')).toBe(saved)
})

test('saving drops no row', async () => {
  const state = stateFile()
  await (await start(state)).server.close()
  const rowsIn = (text: string) => JSON.parse(text).collections.flatMap(({ records }) => records)
  const saved = rowsIn(readFileSync(state, 'utf8'))
  for (const { id, value } of rowsIn(RELEASED)) {
    const { pk: _pk, number: _number, ...others } = value ?? {}
    const row = value ? { value: expect.objectContaining(others) } : { id, deleted: true }
    expect(saved).toContainEqual(expect.objectContaining(row))
  }
})

test('what is written after the upgrade is not copied, and a switch stays off', async () => {
  const state = stateFile()
  const first = await start(state)
  await first.send('POST', '/inbox/all', { name: 'Later' })
  await first.send('DELETE', '/user/following/ada')
  await first.server.close()
  const { get } = await start(state)
  expect(await get('/outbox/all')).not.toContainEqual(named('Later'))
  expect(await get('/user/following')).not.toContainEqual(expect.objectContaining({ login: 'ada' }))
})

test('a new file is not taken for one of version 0.1', async () => {
  const state = stateFile('')
  const first = await start(state)
  await first.send('POST', '/inbox/all', { name: 'Fresh' })
  await first.server.close()
  const { get, warnings } = await start(state)
  expect(await get('/outbox/all')).not.toContainEqual(named('Fresh'))
  expect(warnings).toEqual([])
})

test('the fixtures of two resources that are now one are all served', async () => {
  const replaced = [
    { resource: 'devices', records: [{ pk: 1, name: 'Phone' }] },
    { resource: 'admin.devices', records: [{ pk: 1, name: 'Tablet' }] },
  ]
  const { get } = await start(fileWith({ replaced }))
  expect(await get('/devices')).toEqual([
    { pk: 1, name: 'Phone' },
    { pk: 1000001, name: 'Tablet' },
  ])
})

test('an edit of /me becomes one of the first user', async () => {
  const response = z.object({ pk: z.int(), username: z.string(), bio: z.string() })
  const api = {
    user: defineEndpoint({ method: 'GET', path: '/users/:id', response }),
    me: defineEndpoint({ method: 'GET', path: '/me', response }),
    edit: defineEndpoint({ method: 'PATCH', path: '/me', input: { json: response }, response }),
  }
  const records = [{ id: '', value: { pk: 58, username: 'ann', bio: 'Mine' } }]
  const { get } = await start(
    fileWith({ collections: [{ resource: 'me', parent: [], records }] }),
    api,
  )
  expect(await get('/me')).toEqual({ pk: 1, username: 'ann', bio: 'Mine' })
})

test('a record that lacks a parent is under the first one', async () => {
  const records = [{ id: '90', created: true, value: { id: 90, name: 'Stray' } }]
  const { get } = await start(
    fileWith({ collections: [{ resource: 'assets', parent: [], records }] }),
  )
  expect(await get('/issues/1/assets')).toContainEqual(named('Stray'))
})
