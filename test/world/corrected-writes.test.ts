import { createMockServer, defineEndpoint } from 'mockdash'
import { expect, test } from 'vitest'
import * as z from 'zod'
import { idsOf, open } from './open.js'

const Owner = z.object({ id: z.int(), name: z.string() })
const Pet = Owner.extend({ ownerId: z.int(), tricks: z.array(z.string()) })
const text = z.string().optional()
const query = { plus: text, columns: text, expand: text }
const api = {
  owner: defineEndpoint({ method: 'GET', path: '/owners/:id', response: Owner }),
  list: defineEndpoint({ method: 'GET', path: '/pets', input: { query }, response: z.array(Pet) }),
  read: defineEndpoint({ method: 'GET', path: '/pets/:id', input: { query }, response: Pet }),
  edit: defineEndpoint({
    method: 'PATCH',
    path: '/pets/:id',
    input: { query: { only: text, updateMask: text }, json: Pet.partial() },
    response: Pet,
  }),
  teach: defineEndpoint({
    method: 'POST',
    path: '/pets/:id/lessons',
    input: { json: z.array(z.string()) },
    response: z.void(),
  }),
  rehome: defineEndpoint({
    method: 'POST',
    path: '/farewell',
    input: { json: z.object({ which: z.array(z.int()) }) },
    response: z.void(),
  }),
}
type World = NonNullable<NonNullable<Parameters<typeof createMockServer>[1]>['world']>
const openWith = (operations: World['operations']) => open(api, { count: 3, world: { operations } })

test('expand and fields name other parameters', async () => {
  const { read } = await openWith({ list: { expand: 'plus', fields: 'columns' } })
  const [pet] = await read('/pets?plus=owner&columns=id')
  expect(Object.keys(pet).sort()).toEqual(['id', 'owner'])
})

test('expand is switched off', async () => {
  const { read } = await openWith({ read: { expand: false } })
  expect(await read('/pets/1?expand=owner')).not.toHaveProperty('owner')
})

test.each([
  ['only', 'only=ownerId', false],
  [false, 'updateMask=ownerId', true],
] as const)('with the mask %s, ?%s changes the name: %s', async (mask, sent, isRenamed) => {
  const { send } = await openWith({ edit: { mask } })
  const { body } = await send('PATCH', `/pets/1?${sent}`, { name: 'Zork', ownerId: 2 })
  expect(body.name === 'Zork').toBe(isRenamed)
})

test('part says which property a body is for', async () => {
  const part = { property: 'tricks', change: 'add' } as const
  const { send, read } = await openWith({ teach: { resource: 'pets', action: 'update', part } })
  const { tricks } = await read('/pets/1')
  await send('POST', '/pets/1/lessons', ['juggle'])
  expect((await read('/pets/1')).tricks).toEqual([...tricks, 'juggle'])
})

test('idFrom names the list of ids of a write to several records', async () => {
  const rehome = { resource: 'pets', action: 'deleteMany', idFrom: 'which' } as const
  const { send, read } = await openWith({ rehome })
  await send('POST', '/farewell', { which: [1, 2] })
  expect(idsOf(await read('/pets'))).toEqual([3])
})

test.each<[World['operations'], string]>([
  [
    { read: { expand: 'pluss' } },
    'read.expand: "pluss" is no parameter of GET /pets/:id. Did you mean',
  ],
  [{ list: { sort: 'zzz' } }, 'Use one of: plus, columns, expand.'],
  [{ read: { mask: 'plus' } }, 'read.mask: this is for replace or update'],
  [{ edit: { part: { property: 'name', change: 'add' } } }, 'name is no list'],
])('%j is refused', (operations, message) => {
  expect(() => createMockServer(api, { world: { operations } })).toThrow(message)
})
