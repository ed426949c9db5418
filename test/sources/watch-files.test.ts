import { renameSync, rmSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as pause } from 'node:timers/promises'
import { expect, onTestFinished, test } from 'vitest'
import { watchFiles } from '../../src/node/files/watch-files.js'
import { tempFolder, writeFiles } from '../support/files.js'

async function watching(folder: string, ...names: string[]) {
  const changes: string[] = []
  const watcher = watchFiles((path) => changes.push(path))
  onTestFinished(watcher.close)
  for (const name of names) watcher.add(join(folder, name))
  await pause(20)
  async function expectChange(name: string) {
    await expect.poll(() => changes, { timeout: 10_000 }).toEqual([join(folder, name)])
    changes.length = 0
  }
  return { watcher, changes, expectChange }
}

test('a file is followed through bursts, atomic saves, deletion and return', async () => {
  const folder = tempFolder({ 'api.yaml': '0' })
  const { expectChange } = await watching(folder, 'api.yaml')
  for (const text of ['1', '22', '333']) writeFiles(folder, { 'api.yaml': text })
  await expectChange('api.yaml')
  for (const text of ['4', '5']) {
    writeFiles(folder, { draft: text })
    renameSync(join(folder, 'draft'), join(folder, 'api.yaml'))
    await expectChange('api.yaml')
  }
  rmSync(join(folder, 'api.yaml'))
  await expectChange('api.yaml')
  writeFiles(folder, { 'api.yaml': '6' })
  await expectChange('api.yaml')
})

test('a folder need not exist yet, shows its new files, and may be replaced', async () => {
  const folder = tempFolder()
  const { expectChange } = await watching(folder, 'app/mocks')
  writeFiles(folder, { 'app/mocks/a.ts': '' })
  await expectChange('app/mocks')
  writeFiles(folder, { 'app/mocks/b.ts': '' })
  await expectChange('app/mocks/b.ts')
  rmSync(join(folder, 'app'), { recursive: true })
  await expectChange('app/mocks')
  writeFiles(folder, { 'app/mocks/a.ts': '' })
  await expectChange('app/mocks')
})

test('a link is followed to its file', async () => {
  const folder = tempFolder({ 'real/api.yaml': '0' })
  symlinkSync(join(folder, 'real/api.yaml'), join(folder, 'link.yaml'))
  const { expectChange } = await watching(folder, 'link.yaml')
  writeFiles(folder, { 'real/api.yaml': '11' })
  await expectChange('link.yaml')
})

test('a change right after add is not lost', async () => {
  const folder = tempFolder({ 'api.yaml': '0' })
  const { watcher, expectChange } = await watching(folder)
  watcher.add(join(folder, 'api.yaml'))
  writeFiles(folder, { 'api.yaml': '11' })
  await expectChange('api.yaml')
})

test("neighbours, editors' drafts and changes after close go unheard", async () => {
  const folder = tempFolder({ 'api.yaml': '0', 'specs/a.yaml': '' })
  const { watcher, changes } = await watching(folder, 'api.yaml', 'specs')
  writeFiles(folder, {
    'other.yaml': '',
    'specs/.a.yaml.swp': '',
    'specs/a.yaml~': '',
    'specs/server.log': '',
  })
  await pause(250)
  watcher.close()
  writeFiles(folder, { 'api.yaml': '11' })
  await pause(150)
  expect(changes).toEqual([])
})

test.each(['pets.csv', 'pets.tsv', 'pets.jsonl', 'pets.ndjson'])(
  'a new fixture file %s is noticed',
  async (name) => {
    const folder = tempFolder({ 'data/owners.json': '[]' })
    const { expectChange } = await watching(folder, 'data')
    writeFiles(folder, { [`data/${name}`]: '' })
    await expectChange(`data/${name}`)
  },
)
