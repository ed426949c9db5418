import { createMockServer, defineMocks } from 'mockdash'
import { expect, test } from 'vitest'
import { tempFolder, writeFiles } from '../support/files.js'
import { api } from './clinic.js'
import { idsOf, open } from './open.js'

test('server.world reads and writes what the endpoints do, by name or by endpoint', async () => {
  const { server, read, get } = await open(api)
  const { world } = server
  const pet = world.create(api.getPet, { name: 'Rex', ownerId: 4 })
  expect(await read(`/pets/${pet.id}`)).toEqual(pet)
  expect(world.update('Pet', pet.id, { size: { height: 2 } }).size).toEqual({
    ...pet.size,
    height: 2,
  })
  expect(world.list(api.listPets, { limit: 3 })).toEqual(
    (await read('/pets?limit=3&offset=1')).items,
  )
  world.remove('pets', 1)
  expect([world.get('pets', 1), (await get('/pets/1')).status, world.count('pets')]).toEqual([
    undefined,
    404,
    25,
  ])
  expect(world.list('visits', { parent: { petId: 2 } })).toEqual(
    (await read('/pets/2/visits?limit=99')).data,
  )
  expect(world.resources().map(({ name, id, count }) => [name, id, count])).toEqual([
    ['owners', 'id', 25],
    ['pets', 'id', 25],
    ['settings', undefined, 1],
    ['visits', 'id', 25],
  ])
  world.reset('pets')
  expect(world.get('pets', 1)).toBeDefined()
})

test('what it gives out is a copy', () => {
  const { world } = createMockServer(api)
  Object.assign(world.get('pets', 1)?.owner ?? {}, { name: 'Scribble' })
  expect(world.get('pets', 1)?.owner.name).not.toBe('Scribble')
})

test('its mistakes are named', () => {
  const { world } = createMockServer(api)
  expect(() => world.list('pest')).toThrow(/no resource "pest"; the nearest are .*pets/)
  for (const id of ['', 'abc'])
    expect(() => world.update('pets', id, {})).toThrow('There is no pet')
  expect(() => world.list('visits')).toThrow('pass { parent: { petId } }')
  expect(() => world.create('pets', { age: 99 })).toThrow('pets.age: Too big')
  expect(() => world.create('pets', { id: 1 })).toThrow('the id 1 already')
  expect(() => world.replace('pets', [{}, { nme: 'x' } as object])).toThrow(
    /pets\.1\.nme: there is no such property/,
  )
  expect(() => createMockServer(api, { count: -1 })).toThrow('count must be a whole number')
})

test("ctx.world is the scope's own", async () => {
  const mocks = defineMocks(api, {
    me: (ctx) => ctx.world.update(api.getOwner, 2, { name: 'Seen' }),
  })
  const { read } = await open(api, { mocks })
  const scope = { 'x-mockdash-scope': 'a' }
  await read('/me', scope)
  expect((await read('/owners/2', scope)).name).toBe('Seen')
  expect((await read('/owners/2')).name).not.toBe('Seen')
})

test('after a replacement, references name the new records', async () => {
  const { server, read, post } = await open(api)
  await read('/pets/1')
  server.world.replace('owners', [{ id: 70, name: 'Ann' }, { name: 'Bo' }])
  const owners = await read('/owners')
  expect(owners).toMatchObject([
    { id: 70, name: 'Ann' },
    { id: 1, name: 'Bo' },
  ])
  for (const pet of server.world.list('pets')) expect(owners).toContainEqual(pet.owner)
  expect((await post('/owners', { name: 'Cy', email: 'cy@example.com' })).body.id).toBe(71)
})

test('data files are completed and reloaded, and writes outlast the reload', async () => {
  const mocksPath = tempFolder({
    'data/pets.yaml': '- { name: Rex, ownerId: 7 }\n- { name: Tom }',
    'data/visits.json': [{ petId: 2, reason: 'Limp' }],
    'data/settings.json': { motto: 'Onward' },
  })
  const { read, send } = await open(api, { mocksPath, watch: true })
  expect(await read('/pets/1')).toMatchObject({ name: 'Rex', owner: await read('/owners/7') })
  expect([(await read('/pets/1/visits')).data, (await read('/pets/2/visits')).data]).toMatchObject([
    [],
    [{ reason: 'Limp' }],
  ])
  expect((await read('/settings')).motto).toBe('Onward')
  await send('DELETE', '/pets/1')
  writeFiles(mocksPath, { 'data/pets.yaml': '[{}, {}, {}]' })
  await expect
    .poll(async () => idsOf((await read('/pets')).items), { timeout: 10_000 })
    .toEqual([2, 3])
})

test.each([
  [
    'pets.json',
    [{}, { size: { height: 'tall' } }],
    /pets\.json: pets\[1\]\.size\.height: .*expected number/,
  ],
  ['pets.json', [{ id: 1 }, { id: 1 }], /pets\[1\]\.id: an earlier record has the id 1/],
  ['pets.json', { name: 'Rex' }, /must be a list of records/],
  ['pest.json', [], /pest\.json: there is no resource "pest"/],
])('a bad %s is named by file and property', async (file, content, message) => {
  await expect(open(api, { mocksPath: tempFolder({ [`data/${file}`]: content }) })).rejects.toThrow(
    message,
  )
})

test('a scenario is a layer of data', async () => {
  const data = (name: string) => defineMocks(api, {}, { data: { owners: [{ name }] } })
  const { read } = await open(api, { mocks: data('Base'), scenarios: { other: data('Other') } })
  expect(await read('/owners')).toMatchObject([{ name: 'Base' }])
  expect(await read('/owners', { prefer: 'scenario=other' })).toMatchObject([{ name: 'Other' }])
  expect(await read('/owners', { prefer: 'scenario=empty' })).toEqual([])
})
