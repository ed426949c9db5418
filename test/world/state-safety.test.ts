import { spawn } from 'node:child_process'
import {
  appendFileSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { printState, restoreState } from '../../src/node/state/format.js'
import { Writes } from '../../src/world/index.js'
import { serveCli } from '../support/cli.js'
import { tempFolder } from '../support/files.js'
import { json, openApi, text } from '../support/openapi.js'
import { serve } from '../support/server.js'

function notesApi(id: object = { type: 'integer' }) {
  const Note = { type: 'object', properties: { id: { ...id, readOnly: true }, text } }
  const answers = (schema: object) => ({ responses: { 200: { description: '', ...json(schema) } } })
  return openApi({
    '/notes': {
      get: answers({ type: 'array', items: Note }),
      post: { requestBody: json(Note), ...answers(Note) },
    },
    '/notes/{id}': {
      get: {
        parameters: [{ name: 'id', in: 'path', required: true, schema: id }],
        ...answers(Note),
      },
    },
  })
}

const stateWith = (...texts: string[]) =>
  JSON.stringify({
    format: 'mockdash-state',
    version: 1,
    clock: texts.length,
    replaced: [],
    collections: [
      {
        resource: 'notes',
        parent: [],
        records: texts.map((text, index) => ({
          id: `${index + 1}`,
          created: true,
          value: { id: index + 1, text },
        })),
      },
    ],
  })

function project(state?: string | Uint8Array) {
  const cwd = tempFolder({ 'api.json': notesApi(), ...(state && { 'state.json': state }) })
  const path = join(cwd, 'state.json')
  const start = async () => {
    const served = await serve([join(cwd, 'api.json')], { state: path, count: 0 })
    const texts = async () => (await served.get('/notes')).body.map((note) => note.text)
    return { ...served, texts }
  }
  return { cwd, path, start }
}

async function killAfterWrites(cwd: string, texts: string[]) {
  const cli = await serveCli(['api.json', '--state', 'state.json', '--count', '0'], { cwd })
  for (const text of texts) {
    const headers = { 'content-type': 'application/json' }
    await fetch(`${cli.url}/notes`, { method: 'POST', headers, body: JSON.stringify({ text }) })
  }
  cli.child.kill('SIGKILL')
  await cli.exited
}

/** So large that a save waits for seconds. */
const LONG_TEXT = 'x'.repeat(4_000_000)

test('every answered write survives kill -9, and the next start leaves no other file', async () => {
  const { cwd, path, start } = project(stateWith(LONG_TEXT))
  await killAfterWrites(cwd, ['a', 'b', 'c'])
  appendFileSync(`${path}.log`, '{"kind":"put","resou')
  writeFileSync(join(cwd, '.state.json.4242.tmp'), 'half a draft')
  const { texts, server } = await start()
  expect((await texts()).slice(1)).toEqual(['a', 'b', 'c'])
  await server.close()
  expect(readdirSync(cwd).sort()).toEqual(['api.json', 'state.json'])
})

test('deleting the file after a kill starts afresh, though a later process has the same id', async () => {
  const { cwd, path, start } = project(stateWith(LONG_TEXT))
  await killAfterWrites(cwd, ['a'])
  rmSync(path)
  const later = spawn(process.execPath, ['-e', 'setTimeout(() => {}, 60_000)'])
  onTestFinished(() => void later.kill())
  const holder = JSON.parse(readFileSync(`${path}.lock`, 'utf8'))
  writeFileSync(`${path}.lock`, JSON.stringify({ ...holder, pid: later.pid }))
  expect(await (await start()).texts()).toEqual([])
})

test('an edit is served, and keeps the writes that were not yet in the file', async () => {
  const { path, start } = project(stateWith(LONG_TEXT))
  const { texts, post, server } = await start()
  await post('/notes', { text: 'posted' })
  writeFileSync(path, stateWith('edited'))
  await expect.poll(texts).toEqual(['edited', 'posted'])
  await server.close()
  expect(readFileSync(path, 'utf8')).toMatch(/edited.*posted/s)
})

test('a broken edit is never overwritten, and the writes wait until it is mended', async () => {
  const { path, start } = project(stateWith('first'))
  const first = await start()
  writeFileSync(path, '{ "format": ')
  await first.post('/notes', { text: 'posted' })
  await first.server.close()
  expect(first.warnings.join()).toMatch(/is damaged.*kept in .*state\.json\.log/)
  expect(readFileSync(path, 'utf8')).toBe('{ "format": ')
  writeFileSync(path, stateWith('mended'))
  expect(await (await start()).texts()).toEqual(['mended', 'posted'])
})

test('closing fails where writes could be saved nowhere', async () => {
  const { cwd, path, start } = project()
  const { post, server, warnings } = await start()
  mkdirSync(`${path}.log`)
  mkdirSync(join(cwd, `.state.json.${process.pid}.tmp`))
  await post('/notes', { text: 'lost' })
  expect(warnings.join()).toContain('in memory only')
  await expect(server.close()).rejects.toThrow(/could not be saved .* and are lost/)
})

test.each([
  ['UTF-16', Buffer.from(`\uFEFF${stateWith('Zoë')}`, 'utf16le'), []],
  ['Windows-1252', Buffer.from(stateWith('Zoë'), 'latin1'), [expect.stringContaining('not UTF-8')]],
])('a file in %s is read', async (_, bytes, expectedWarnings) => {
  const { texts, warnings } = await project(bytes).start()
  expect(await texts()).toEqual(['Zoë'])
  expect(warnings).toEqual(expectedWarnings)
})

test.each([
  [Buffer.from(stateWith('\xcc\xe0\xe3\xe0\xe7\xe8\xed'), 'latin1'), 'is not UTF-8'],
  [stateWith('a').replace('"text"', '"text":"b","text"'), 'the key "text" is given twice'],
  [stateWith('a', 'b').replace('"id":"2"', '"id":"1"'), 'two records of "notes" have the id "1"'],
])('a file that a save would lose something of is refused: %#', async (state, message) => {
  await expect(project(state).start()).rejects.toThrow(message)
})

test('records whose ids no longer fit are hidden, and come back with the old contract', async () => {
  const { cwd, start } = project(stateWith('numbered'))
  const useIds = (id?: object) => writeFileSync(join(cwd, 'api.json'), JSON.stringify(notesApi(id)))
  useIds({ type: 'string', format: 'uuid' })
  const withUuids = await start()
  await withUuids.post('/notes', { text: 'new' })
  expect(await withUuids.texts()).toEqual(['new'])
  expect(withUuids.warnings).toEqual([expect.stringContaining('ids that the contract no longer')])
  await withUuids.server.close()
  useIds()
  expect(await (await start()).texts()).toEqual(['numbered'])
})

test('the entries of sections are logged, saved as version 2, and reset with the records', () => {
  const [writes, replayed, restored] = [new Writes(), new Writes(), new Writes()]
  writes.onChange = (event) => replayed.replay(event)
  writes.putEntry('accounts', 'ann', { role: 'admin' })
  writes.putEntry('accounts', 'bob', { role: 'guest' })
  writes.putEntry('accounts', 'bob', undefined)
  const saved = printState(replayed)
  expect(JSON.parse(saved).version).toBe(2)
  restoreState(restored, saved, 'state.json')
  expect([...restored.sections.get('accounts')]).toEqual([['ann', { role: 'admin' }]])
  restored.reset()
  expect(JSON.parse(printState(restored)).version).toBe(1)
})

test("another program's log under the name of the write log is not removed", async () => {
  const { path, start } = project()
  writeFileSync(`${path}.log`, 'Server started\n')
  await expect(start()).rejects.toThrow('move the file away if it is another log')
  expect(readFileSync(`${path}.log`, 'utf8')).toBe('Server started\n')
})
