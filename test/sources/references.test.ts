import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, test } from 'vitest'
import { tempFolder } from '../support/files.js'
import { documentWith, load, serveFiles } from '../support/sources.js'

const COUNT = { type: 'integer' }

/** Whether the answer's schema became the referenced one, and what was said if not. */
async function follow(source: string, allowRefs?: boolean) {
  const { api, warnings, files } = await load(source, { allowRefs })
  const isFollowed = api.a.response.safeParse(1).success && !api.a.response.safeParse('1').success
  return { isFollowed, said: warnings.map(({ message }) => message).join('\n'), files }
}

test('references lead from file to file, and each is watched', async () => {
  const folder = tempFolder({
    'api.json': documentWith('a', { $ref: 'my parts/one.yaml#/Count' }),
    'my parts/one.yaml': 'Count: { $ref: ../two.json }\nBack: { $ref: ../api.json }',
    'two.json': COUNT,
  })
  const { isFollowed, files } = await follow(join(folder, 'api.json'))
  expect(isFollowed).toBe(true)
  expect(files).toEqual(
    ['api.json', 'my parts/one.yaml', 'two.json'].map((name) => join(folder, name)),
  )
})

test('a missing file is a warning and is watched; a broken one is an error', async () => {
  const api = documentWith('a', { $ref: 'count.json' })
  const folder = tempFolder({ 'api.json': api })
  const { said, files } = await follow(join(folder, 'api.json'))
  expect(said).toContain('count.json: no such file')
  expect(files).toContain(join(folder, 'count.json'))
  await expect(
    load(join(tempFolder({ 'api.json': api, 'count.json': '{"' }), 'api.json')),
  ).rejects.toThrow('count.json:1:3')
})

test.each(['../count.json', 'link.json'])(
  '%s, outside the folder, needs allowRefs',
  async ($ref) => {
    const folder = tempFolder({ 'api/api.json': documentWith('a', { $ref }), 'count.json': COUNT })
    symlinkSync(join(folder, 'count.json'), join(folder, 'api/link.json'))
    const source = join(folder, 'api/api.json')
    expect(await follow(source)).toMatchObject({
      isFollowed: false,
      said: expect.stringContaining('--allow-refs'),
    })
    expect(await follow(source, true)).toMatchObject({ isFollowed: true })
  },
)

test('a URL is followed through redirects, with its credentials, to references on its origin', async () => {
  const { url, requests } = await serveFiles({
    '/latest': '/v2/api',
    '/v2/api': documentWith('a', { $ref: 'count' }),
    '/v2/count': COUNT,
  })
  expect(await follow(`${url.replace('//', '//ann:secret@')}/latest`)).toMatchObject({
    isFollowed: true,
  })
  expect(requests.map(({ authorization }) => authorization)).toEqual(
    Array(3).fill(`Basic ${btoa('ann:secret')}`),
  )
  await expect(load(`${url.replace('//', '//ann:secret@')}/gone`)).rejects.toThrow(
    `${url}/gone: answered 404`,
  )
})

test('other origins and local files are out of reach without allowRefs', async () => {
  const other = await serveFiles({ '/count': COUNT })
  const folder = tempFolder({
    'count.json': COUNT,
    'api.json': documentWith('a', { $ref: `${other.url}/count` }),
  })
  const { url } = await serveFiles({
    '/direct': documentWith('a', { $ref: `${other.url}/count` }),
    '/redirected': documentWith('a', { $ref: 'away' }),
    '/away': `${other.url}/count`,
    '/local': documentWith('a', { $ref: pathToFileURL(join(folder, 'count.json')).href }),
  })
  const sources = [`${url}/direct`, `${url}/redirected`, `${url}/local`, join(folder, 'api.json')]
  for (const source of sources) {
    expect(await follow(source)).toMatchObject({
      isFollowed: false,
      said: expect.stringContaining('--allow-refs'),
    })
  }
  expect(other.requests).toEqual([])
  for (const source of sources)
    expect(await follow(source, true)).toMatchObject({ isFollowed: true })
})
