import { existsSync, linkSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { cachedOnDisk } from '../../src/node/files/disk-cache.js'
import { countKeys, repeatedKeys } from '../../src/node/sources/repeated-keys.js'
import { runCli, serveCli } from '../support/cli.js'
import { tempFolder } from '../support/files.js'
import { json, openApi } from '../support/openapi.js'
import { serve } from '../support/server.js'

const mottoApi = (motto: string) =>
  JSON.stringify(
    openApi({
      '/motto': { get: { responses: { 200: { description: '', ...json({ enum: [motto] }) } } } },
    }),
  )

function useOwnCache() {
  const folder = tempFolder()
  vi.stubEnv('MOCKDASH_CACHE_DIR', folder)
  onTestFinished(() => void vi.unstubAllEnvs())
  return folder
}

test.each([
  ['{"a":1,"b":{"a":2},"c":[{"a":3},{"a":4}]}', []],
  ['{"a":":","b":"\\":{","c":"a"}', []],
  ['{"a":"x\\":","b\\\\":1,"a":2}', ['a']],
  ['{"a":1,"b":{"c":"}"},"a" :2}', ['a']],
  ['[{"\\\\":1,"é":2,"\\u00e9":3,"\\\\":4}]', ['é', '\\']],
])('the repeated keys of %s', (text, keys) => {
  expect([...repeatedKeys(text, countKeys(JSON.parse(text)))].map(({ key }) => key)).toEqual(keys)
})

test.each([
  [
    mottoApi('a').replace('"paths"', '"paths":{},\n"paths"'),
    /api\.json:2:1: .*"paths" is given twice/,
  ],
  [Buffer.from(mottoApi('\xcc\xe0\xe3'), 'latin1'), /api\.json: is not UTF-8/],
  [
    Buffer.from(mottoApi('\xc3\xa9\xc3\xa9\xff'), 'latin1'),
    /api\.json: has bytes that are not UTF-8/,
  ],
])('a document that may be misread gets a warning: %#', async (content, warning) => {
  const { warnings } = await serve([join(tempFolder({ 'api.json': content }), 'api.json')])
  expect(warnings).toEqual([expect.stringMatching(warning)])
})

test('a file that is written through another folder reloads', async () => {
  const [host, container] = [tempFolder({ 'api.json': mottoApi('before') }), tempFolder()]
  linkSync(join(host, 'api.json'), join(container, 'api.json'))
  const { get } = await serve([join(container, 'api.json')], { watch: true })
  expect((await get('/motto')).body).toBe('before')
  writeFileSync(join(host, 'api.json'), mottoApi('afterwards'))
  await expect.poll(async () => (await get('/motto')).body, { timeout: 5000 }).toBe('afterwards')
})

test('a cache entry that is damaged, but still JSON, is ignored', () => {
  const folder = useOwnCache()
  cachedOnDisk(['input'], () => 'right')
  const entry = join(folder, readdirSync(folder)[0])
  writeFileSync(entry, readFileSync(entry, 'latin1').replace('right', 'wrong'), 'latin1')
  expect(cachedOnDisk(['input'], () => 'computed again')).toBe('computed again')
})

test('a server saves its code cache at its first answer, and no sooner', async () => {
  const folder = join(useOwnCache(), 'code')
  const cwd = tempFolder({ 'api.json': mottoApi('Onward') })
  const { url } = await serveCli(['api.json'], { cwd })
  expect(existsSync(folder)).toBe(false)
  await fetch(`${url}/motto`)
  await expect.poll(() => readdirSync(folder)).toHaveLength(1)
})

test('the CLI starts with a damaged code cache', async () => {
  const folder = join(useOwnCache(), 'code')
  await runCli(['--version'])
  const cache = join(folder, readdirSync(folder)[0])
  writeFileSync(cache, readFileSync(cache).fill(0xff, 1000, 9000))
  expect(await runCli(['--version'])).toMatchObject({ code: 0, stderr: '' })
})
