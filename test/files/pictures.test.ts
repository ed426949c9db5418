import { inflateSync } from 'node:zlib'
import { createMockServer, defineEndpoint, defineService, defineStream } from 'mockdash'
import { fake } from 'mockdash/fake'
import { describe, expect, test } from 'vitest'
import * as z from 'zod'
import { openSocket, serve } from '../support/server.js'
import { bytesAt, gallery } from './gallery.js'

const Face = z.object({ avatarUrl: z.url() })
const textAt = async (url: string) => (await fetch(url)).text()
const readOf = (response: z.ZodType) => ({
  read: defineEndpoint({ method: 'GET', path: '/page', response }),
})

function sizeOfPng(bytes: Uint8Array) {
  const png = Buffer.from(bytes)
  const [width, height] = [png.readUInt32BE(16), png.readUInt32BE(20)]
  const rows = inflateSync(png.subarray(41, 41 + png.readUInt32BE(33)))
  expect(rows).toHaveLength((width * 3 + 1) * height)
  return `${width}x${height}`
}

describe('pictures', () => {
  test('come from the mock, and differ for each record', async () => {
    const { server, get } = await serve(gallery)
    const urls: string[] = (await get('/users')).body.map(
      (it: z.infer<typeof Face>) => it.avatarUrl,
    )
    for (const url of urls) expect(url).toContain(`${server.url}/__mockdash/pictures/`)
    expect(new Set(await Promise.all(urls.map(textAt))).size).toBe(urls.length)
  })

  test('have the size that a query, a name or their record asks for', async () => {
    const Image = z.object({ url: z.url(), width: z.literal(300), height: z.literal(200) })
    const { get } = await serve(readOf(z.object({ image: Image, icon_48: z.url() })))
    const { body } = await get('/page')
    expect(await textAt(body.image.url)).toContain('width="300" height="200"')
    expect(await textAt(`${body.image.url}?w=150`)).toContain('width="150" height="100"')
    expect(await textAt(body.icon_48)).toContain('width="48" height="48"')
    expect(sizeOfPng(await bytesAt(body.image.url.replace('.svg', '.png')))).toBe('300x200')
  })

  test('answer an endpoint for a picture, in its format', async () => {
    const { server } = await serve(gallery)
    const avatar = await bytesAt(`${server.url}/users/1/avatar?size=64`)
    expect(sizeOfPng(avatar)).toBe('64x64')
    expect(await bytesAt(`${server.url}/users/2/avatar?size=64`)).not.toEqual(avatar)
    const cover = await bytesAt(`${server.url}/products/1/cover?width=90`)
    expect([...cover.subarray(0, 3)]).toEqual([0xff, 0xd8, 0xff])
  })

  test('keep to their schema on any origin', async () => {
    const Page = z.object({
      logo: z.url().regex(/\.png$/),
      avatar: z.httpUrl(),
      photo: z.string().regex(/^https:/),
    })
    const { server, get } = await serve(readOf(Page))
    const { body } = await get('/page')
    expect(Page.safeParse(body).error).toBeUndefined()
    expect(body.logo).toContain(server.url)
  })

  test('are data: URLs with no server', async () => {
    const user = await (await createMockServer(gallery).fetch('/users/1')).json()
    for (const { avatarUrl } of [user, fake(Face)]) {
      expect(avatarUrl).toMatch(/^data:image\/svg\+xml;base64,/)
      expect(await textAt(avatarUrl)).toMatch(/^<svg /)
    }
  })

  test('are a PNG in a property for base64', () => {
    const { imageBase64 } = fake(z.object({ imageBase64: z.string() }))
    expect(sizeOfPng(Buffer.from(imageBase64, 'base64'))).toBe('96x96')
  })

  test('say what a path should look like', async () => {
    const { get } = await serve(gallery)
    const { status, text } = await get('/__mockdash/pictures/cat')
    expect(status).toBe(404)
    expect(text).toContain('photo/any-word/640x480.svg')
  })
})

describe('URLs on the mock', () => {
  test('follow the origin that was asked, also in repeated reads', async () => {
    const { server } = await serve(gallery, { base: '/api' })
    const { port } = new URL(server.url)
    for (const host of ['127.0.0.1', '127.0.0.1', '127.0.0.1', 'localhost', '127.0.0.1']) {
      const origin = `http://${host}:${port}`
      const user = await (await fetch(`${origin}/api/users/2`)).json()
      expect(user.url).toBe(`${origin}/api/users/2`)
      expect(user.avatarUrl).toContain(`${origin}/__mockdash/pictures/`)
    }
  })

  test('are the same for a test and for a mock as for a client', async () => {
    const { server, get } = await serve(gallery)
    const { body: user } = await get('/users/1')
    expect(server.world.get('users', 1)).toEqual(user)
    server.mock('getUser', async (ctx) => Response.json(await ctx.next()))
    expect((await get('/users/1')).body).toEqual(user)
  })

  test('are in messages and in the results of calls', async () => {
    const { server, post } = await serve({
      faces: defineStream({ path: '/faces', transport: 'websocket', server: [Face] }),
      rpc: defineService({
        path: '/rpc',
        protocol: 'jsonrpc',
        endpoints: { face: defineEndpoint({ response: Face }) },
      }),
    })
    const socket = await openSocket(`${server.url}/faces`)
    expect((await socket.next()).avatarUrl).toContain(server.url)
    const { body } = await post('/rpc', { jsonrpc: '2.0', id: 1, method: 'face' })
    expect(body.result.avatarUrl).toContain(server.url)
  })

  test("lead from a file's record to its download, and can be corrected", async () => {
    const world = { resources: { users: { roles: { url: false } } } } as const
    const { server, get } = await serve(gallery, { world })
    expect((await get('/scans/2')).body.url).toBe(`${server.url}/scans/2/download`)
    expect((await get('/users/2')).body.url).not.toContain(server.url)
  })

  test('fill a self link that must be a whole URL', async () => {
    const Pet = z.object({ id: z.int(), links: z.object({ self: z.url() }) })
    const { server, get } = await serve({
      read: defineEndpoint({ method: 'GET', path: '/pets/:id', response: Pet }),
    })
    expect((await get('/pets/4')).body.links.self).toBe(`${server.url}/pets/4`)
  })

  test('leave a url alone that clients write', async () => {
    const Bookmark = z.object({ id: z.int(), url: z.url() })
    const json = Bookmark.omit({ id: true })
    const { server, get, post } = await serve({
      read: defineEndpoint({ method: 'GET', path: '/bookmarks/:id', response: Bookmark }),
      add: defineEndpoint({
        method: 'POST',
        path: '/bookmarks',
        input: { json },
        response: Bookmark,
      }),
    })
    expect((await get('/bookmarks/1')).body.url).not.toContain(server.url)
    const url = 'https://example.com/a'
    expect((await post('/bookmarks', { url })).body.url).toBe(url)
  })

  test('are where a download redirects to', async () => {
    const path = '/users/:id/avatar'
    const { server, get } = await serve({
      avatar: defineEndpoint({ method: 'GET', path, status: 302, response: z.void() }),
    })
    const location = (await get('/users/1/avatar?s=32')).headers.get('location') ?? ''
    expect(location).toContain(server.url)
    expect(sizeOfPng(await bytesAt(location))).toBe('32x32')
  })
})
