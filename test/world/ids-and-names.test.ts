import { createMockServer, defineEndpoint, type MockServerOptions } from 'mockdash'
import { describe, expect, test } from 'vitest'
import * as z from 'zod'
import { api as clinic } from './clinic.js'
import { idsOf, open } from './open.js'

// Users write these names and ids into their tests, fixtures and state files. The values here are
// those of version 0.1.0, and a change to one of them breaks those users.

function collection(path: string, id: z.ZodType, key = 'id') {
  const Item = z.object({ [key]: id, label: z.string() })
  const param = { [key]: id }
  return {
    [`list ${path}`]: defineEndpoint({ method: 'GET', path, response: z.array(Item) }),
    [`read ${path}`]: defineEndpoint({
      method: 'GET',
      path: `${path}/:${key}`,
      input: { param },
      response: Item,
    }),
    [`add ${path}`]: defineEndpoint({
      method: 'POST',
      path,
      input: { json: Item.partial() },
      status: 201,
      response: Item,
      errors: { 409: z.object({ message: z.string() }) },
    }),
  }
}

/** The ids of the first two generated records, and of the first created one. */
function firstIds(id: z.ZodType, key: string, options?: MockServerOptions) {
  const { world } = createMockServer(collection('/things', id, key), options)
  const records = [...world.list('things', { limit: 2 }), world.create('things')]
  return records.map((record) => record[key])
}

describe('generated ids', () => {
  test.each<[kind: string, schema: z.ZodType, key: string, ids: unknown[]]>([
    ['an integer', z.int(), 'id', [1, 2, 26]],
    ['an integer with a round minimum', z.int().min(1000), 'id', [1000, 1001, 1025]],
    ['an integer with a high minimum', z.int().min(5_000_000), 'id', [6712208, 6730576, 5849370]],
    ['a bigint', z.bigint(), 'id', [1n, 2n, 26n]],
    [
      'plain text',
      z.string(),
      'id',
      ['thi_r2gurVL2UoEEa1', 'thi_EQKhAaL1xmotum', 'thi_JWPJ9k4fpuy2OA'],
    ],
    [
      'a UUID',
      z.uuid(),
      'id',
      [
        'b02eb7f0-c844-4c38-a124-22a76af517b0',
        '42c96439-9e6f-46ae-b564-e306f27a8c2f',
        '10f5de29-d4a6-4a0f-ba80-d1910fa620e3',
      ],
    ],
    [
      'a ULID',
      z.ulid(),
      'id',
      ['01KV02EV7ZGW84MWKR124J2A76', '01KM2W964399YPZ6TE56MYKGPF', '01K10FNDE2SD4APT0FTR0DHS1G'],
    ],
    [
      'a CUID',
      z.cuid2(),
      'id',
      ['tvoyifrbkwccwgf85eouy6zq', 'tgy0ty8zh1i2nmaapi0m30mn', 'thcb5hmi954miysj2wg1xdxo'],
    ],
    [
      'a Nano ID',
      z.nanoid(),
      'id',
      ['r2gurVL2UoEEa1OTGiYMW', 'EQKhAaL1xmotumenEiYP0', 'JWPJ9k4fpuy2OA9YQ2FHN'],
    ],
    [
      'a pattern with a prefix',
      z.string().regex(/^th_[A-Za-z0-9]{12}$/),
      'id',
      ['th_5mlg908apylm', 'th_pxco07v8zx85', 'th_4b1ta4l08zto'],
    ],
    [
      'a pattern of hex digits',
      z.string().regex(/^[0-9a-f]{24}$/),
      'id',
      ['30e29974034bf99f27ecb5c5', 'd51be5b03e3fe32faf80d863', '554150d41903fcac4f2b9e24'],
    ],
    [
      'a pattern with choices',
      z.string().regex(/^(EU|US)-\d{2,4}[a-c]?$/),
      'id',
      ['EU-6388', 'US-6743', 'US-3860'],
    ],
    ['a slug', z.string(), 'slug', ['priority-thing', 'regional-thing', 'pilot-thing-27']],
    ['a user name', z.string(), 'username', ['lylavolkman', 'nyahbauch', 'aldamurphy']],
    [
      'an email address',
      z.email(),
      'email',
      ['lyla.volkman@example.com', 'nyah.bauch@example.com', 'alda.murphy@example.com'],
    ],
    ['a code', z.string(), 'code', ['ZLU0BRBU', 'LWWDE6BK', 'H2719W4Z']],
  ])('%s', (_, schema, key, ids) => {
    expect(firstIds(schema, key)).toEqual(ids)
  })

  test.each<[seed: number | string, ids: unknown[]]>([
    [
      2,
      [
        '3f521019-a019-4c54-8168-c8ab12a904a8',
        '6b09be7e-c367-49cb-b70d-14cc4a203dc4',
        'c56f6071-101b-4823-8f8e-4f423f4650ba',
      ],
    ],
    [
      'demo',
      [
        '368b768c-e9c7-4b67-b59b-9e06c0bab0cf',
        '000e54de-b996-4fa5-a8f6-08e79e4678fe',
        'a8fe19b4-b41c-435f-88d5-ba2cb3faf59e',
      ],
    ],
  ])('the seed %s', (seed, ids) => {
    expect(firstIds(z.uuid(), 'id', { seed })).toEqual(ids)
  })

  test.each<[kind: string, postId: number, schema: z.ZodType, ids: unknown[]]>([
    ['integers', 1, z.int(), [1, 2, 26]],
    ['integers', 2, z.int(), [1, 2, 26]],
    [
      'UUIDs',
      1,
      z.uuid(),
      [
        'b98d101b-4116-4e33-99cb-00bbdd313104',
        '40fa9c77-80cd-4eb3-bb0f-c84dc76af057',
        '71da22e8-9eca-4ed5-9180-3d48353b8fca',
      ],
    ],
    [
      'UUIDs',
      2,
      z.uuid(),
      [
        'c0ea5e1c-fd65-43a1-bf61-73643206bfd0',
        'a16ecfc3-eb1c-4568-95ff-2f3359ae067b',
        '189ad8ec-6500-4406-94dc-98bc05c0ea56',
      ],
    ],
  ])('%s nested under parent %i', (_, postId, schema, ids) => {
    const posts = collection('/posts', z.int())
    const comments = collection('/posts/:postId/comments', schema)
    const { world } = createMockServer({ ...posts, ...comments })
    const parent = { postId }
    const records = [
      ...world.list('comments', { parent, limit: 2 }),
      world.create('comments', {}, { parent }),
    ]
    expect(records.map(({ id }) => id)).toEqual(ids)
  })
})

describe('resource names', () => {
  const namesIn = (api: object) =>
    createMockServer(api)
      .world.resources()
      .map(({ name }) => name)
      .sort()

  test.each<[paths: string[], names: string[]]>([
    [['/api/v1/pets'], ['pets']],
    [
      ['/pet', '/people', '/categories'],
      ['categories', 'people', 'pet'],
    ],
    [
      ['/line-items', '/credit_notes', '/purchaseOrders', '/TodoLists'],
      ['TodoLists', 'credit_notes', 'line-items', 'purchaseOrders'],
    ],
    [['/v1/pets', '/v2/pets'], ['pets']],
    [['/users', '/admin/users'], ['users']],
    [
      ['/posts', '/posts/:postId/comments'],
      ['comments', 'posts'],
    ],
    [
      ['/comments', '/issues', '/issues/:issueId/comments'],
      ['comments', 'issues', 'issues.comments'],
    ],
    [
      ['/posts/:postId/comments', '/issues/:issueId/comments'],
      ['comments', 'posts.comments'],
    ],
  ])('%j', (paths, names) => {
    const api = Object.assign({}, ...paths.map((path) => collection(path, z.int())))
    expect(namesIn(api)).toEqual(names)
  })

  test('collections, a nested collection and a singleton', () => {
    expect(namesIn(clinic)).toEqual(['owners', 'pets', 'settings', 'visits'])
  })
})

describe('an id that the client chooses', () => {
  test.each([
    ['an integer', z.int(), 'id', 700],
    ['a UUID', z.uuid(), 'id', '11111111-2222-4333-8444-555555555555'],
    ['plain text', z.string(), 'id', 'my-own'],
    ['a slug', z.string(), 'slug', 'hello-world'],
  ])('is kept where it is free: %s', async (_, schema, key, id) => {
    const { send, read, server } = await open(collection('/things', schema, key))
    const record = { [key]: id, label: 'Mine' }

    const created = await send('POST', '/things', record)

    expect(created.body).toEqual(record)
    expect(created.headers.get('location')).toBe(`${server.url}/things/${id}`)
    expect(await read(`/things/${id}`)).toEqual(record)
    expect(await read('/things')).toContainEqual(record)
  })

  test('is the declared 409 where a generated record has it', async () => {
    const { send, read } = await open(collection('/things', z.int()))
    const third = await read('/things/3')
    expect((await send('POST', '/things', { id: 3, label: 'Mine' })).status).toBe(409)
    expect(await read('/things/3')).toEqual(third)
  })

  test('gives way to a new one where it is 0, which forms send for "none"', async () => {
    const { send, read } = await open(collection('/things', z.int()))
    const third = await read('/things/3')
    expect((await send('POST', '/things', { id: 0, label: 'Mine' })).body).toEqual({
      id: 26,
      label: 'Mine',
    })
    expect(await read('/things/3')).toEqual(third)
  })

  test('is the declared 409 the second time, and the first record stays', async () => {
    const { send, read } = await open(collection('/things', z.int()))
    await send('POST', '/things', { id: 700, label: 'First' })
    expect((await send('POST', '/things', { id: 700, label: 'Second' })).status).toBe(409)
    expect(await read('/things/700')).toEqual({ id: 700, label: 'First' })
  })

  test('is not given to a later record', async () => {
    const { send, read } = await open(collection('/things', z.int()), { count: 2 })
    await send('POST', '/things', { id: 3 })
    await send('POST', '/things', {})
    expect(idsOf(await read('/things'))).toEqual([1, 2, 3, 4])
  })
})
