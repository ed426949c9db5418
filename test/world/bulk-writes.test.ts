import { defineEndpoint, defineService } from 'mockdash'
import { describe, expect, test } from 'vitest'
import * as z from 'zod'
import { idsOf, open } from './open.js'

const NewHat = z.object({ name: z.string(), price: z.number() })
const Hat = NewHat.extend({ id: z.int() })
const Ids = z.array(z.int())
const reads = {
  list: defineEndpoint({ method: 'GET', path: '/hats', response: z.array(Hat) }),
  read: defineEndpoint({ method: 'GET', path: '/hats/:id', response: Hat }),
}
type Method = 'POST' | 'PUT' | 'PATCH' | 'DELETE'

/** Three hats, and one more endpoint. */
function openWith(method: Method, path: string, json?: z.ZodType, response: z.ZodType = z.void()) {
  const write = defineEndpoint({ method, path, input: { json }, response })
  return open({ ...reads, write }, { count: 3 })
}

describe('deleting', () => {
  test.each<[Method, string, z.ZodType, unknown]>([
    ['DELETE', '/hats', z.object({ ids: Ids }), { ids: [1, 3] }],
    ['DELETE', '/hats', z.array(z.object({ id: z.int() })), [{ id: 1 }, { id: 3 }]],
    ['DELETE', '/hats/bulk', Ids, [1, 3, 3]],
    ['POST', '/hats/bulk-delete', z.object({ hatIds: Ids }), { hatIds: [1, 3] }],
    ['POST', '/hats/delete/batch', Ids, [1, 3]],
    ['POST', '/hats/deleteByIds', z.object({ ids: z.string() }), { ids: '1,3' }],
  ])('%s %s deletes the records that it lists', async (method, path, schema, body) => {
    const { send, read } = await openWith(method, path, schema)
    await send(method, path, body)
    expect(idsOf(await read('/hats'))).toEqual([2])
  })

  test('the ids may be in the path', async () => {
    const { send, read } = await openWith('DELETE', '/hats/:hatIds')
    await send('DELETE', '/hats/1,2')
    expect(idsOf(await read('/hats'))).toEqual([3])
  })

  test('an empty list deletes nothing', async () => {
    const { send, read } = await openWith('DELETE', '/hats', z.object({ ids: Ids }))
    await send('DELETE', '/hats', { ids: [] })
    expect(await read('/hats')).toHaveLength(3)
  })

  test('ids that leave another record are not deleted', async () => {
    const path = '/shelves/:id/hats'
    const ofShelf = defineEndpoint({ method: 'GET', path, response: z.array(Hat) })
    const takeOff = defineEndpoint({
      method: 'DELETE',
      path,
      input: { json: Ids },
      response: z.void(),
    })
    const { send, read } = await open({ ...reads, ofShelf, takeOff }, { count: 3 })
    await send('DELETE', '/shelves/1/hats', [1])
    expect(await read('/hats')).toHaveLength(3)
  })

  test('the list is still found where the user names the action', async () => {
    const input = { json: z.object({ ids: Ids }) }
    const burn = defineEndpoint({ method: 'POST', path: '/bonfire', input, response: z.void() })
    const world = { operations: { burn: { resource: 'hats', action: 'deleteMany' } } } as const
    const { send, read } = await open({ ...reads, burn }, { count: 3, world })
    await send('POST', '/bonfire', { ids: [1, 2] })
    expect(idsOf(await read('/hats'))).toEqual([3])
  })

  test('a call with a list of ids deletes them', async () => {
    const endpoints = { DeleteHats: defineEndpoint({ params: { ids: Ids }, response: z.int() }) }
    const rpc = defineService({ path: '/rpc', protocol: 'path', endpoints })
    const { send, read } = await open({ ...reads, rpc }, { count: 3 })
    expect((await send('POST', '/rpc/DeleteHats', { ids: [2, 3] })).body).toBe(2)
    expect(idsOf(await read('/hats'))).toEqual([1])
  })
})

describe('changing', () => {
  const pricesIn = (hats: { price: number }[]) => hats.map(({ price }) => price)

  test.each<[z.ZodType, unknown]>([
    [z.object({ ids: Ids, price: z.number() }), { ids: [1, 2], price: 1 }],
    [z.object({ keys: Ids, data: NewHat.partial() }), { keys: [1, 2], data: { price: 1 } }],
    [z.array(Hat.partial()), [1, 2].map((id) => ({ id, price: 1 }))],
  ])('the listed records get the new values (%#)', async (schema, body) => {
    const { send, read } = await openWith('PATCH', '/hats', schema, z.array(Hat))
    const third = await read('/hats/3')
    expect(pricesIn((await send('PATCH', '/hats', body)).body)).toEqual([1, 1])
    expect(pricesIn(await read('/hats'))).toEqual([1, 1, third.price])
  })

  test('a POST with ids changes them, and creates nothing', async () => {
    const schema = z.object({
      hatIds: Ids,
      values: NewHat.partial(),
      hats: z.array(Hat).optional(),
    })
    const { send, read } = await openWith('POST', '/hats/bulk', schema)
    await send('POST', '/hats/bulk', { hatIds: [1, 2, 3], values: { price: 1 } })
    expect(pricesIn(await read('/hats'))).toEqual([1, 1, 1])
  })

  test('a record with a new key is created', async () => {
    const Setting = z.object({ key: z.string(), value: z.string() })
    const json = z.array(Setting)
    const { send, read } = await open({
      list: defineEndpoint({ method: 'GET', path: '/settings', response: json }),
      read: defineEndpoint({ method: 'GET', path: '/settings/:key', response: Setting }),
      save: defineEndpoint({ method: 'PUT', path: '/settings', input: { json }, response: json }),
    })
    await send('PUT', '/settings', [{ key: 'zork', value: 'on' }])
    expect(await read('/settings')).toContainEqual({ key: 'zork', value: 'on' })
  })

  test('with one missing record, none is changed', async () => {
    const write = defineEndpoint({
      method: 'PUT',
      path: '/hats',
      input: { json: z.array(Hat) },
      response: z.void(),
    })
    const { send, read } = await open({ ...reads, write }, { count: 3, strictIds: true })
    const before = await read('/hats')
    const hats = [1, 9].map((id) => ({ id, name: 'Cap', price: 1 }))
    expect((await send('PUT', '/hats', hats)).status).toBe(404)
    expect(await read('/hats')).toEqual(before)
  })
})

describe('creating', () => {
  const cap = { name: 'Cap', price: 5 }

  test('a list of records may be in an envelope', async () => {
    const { send, read } = await openWith('POST', '/hats/bulk', z.object({ bulk: z.array(NewHat) }))
    await send('POST', '/hats/bulk', { bulk: [cap, cap] })
    expect((await read('/hats')).slice(3)).toEqual([4, 5].map((id) => ({ ...cap, id })))
  })

  test.each(['save', 'saveOrUpdate', 'CreateOrEdit'])(
    '%s creates, or changes by id',
    async (verb) => {
      const path = `/hats/${verb}`
      const Saved = z.object({ code: z.int(), data: z.boolean() })
      const { send, read } = await openWith('POST', path, Hat.partial(), Saved)
      expect((await send('POST', path, cap)).body.data).toBe(true)
      await send('POST', path, { id: 4, price: 6 })
      expect((await read('/hats')).slice(3)).toEqual([{ id: 4, name: 'Cap', price: 6 }])
    },
  )

  test('Prefer asks for the new rows, where no body is declared', async () => {
    const input = { json: NewHat }
    const add = defineEndpoint({ method: 'POST', path: '/hats', input, response: z.void() })
    const { send } = await open({ list: reads.list, add }, { count: 3 })
    const { status, body } = await send('POST', '/hats', cap, { prefer: 'return=representation' })
    expect(status).toBeLessThan(204)
    expect(body).toEqual([{ ...cap, id: 4 }])
  })

  test('the new id may be all that an envelope holds', async () => {
    const Created = z.object({ succeeded: z.boolean(), data: z.int() })
    const { send } = await openWith('POST', '/hats', NewHat, Created)
    expect((await send('POST', '/hats', cap)).body.data).toBe(4)
  })
})
