import { createHash } from 'node:crypto'
import {
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs'
import { join } from 'node:path'
import { MEGABYTE } from '../../memory.js'
import { attempt } from './attempt.js'
import { cacheFolder, OWNER_ONLY } from './cache-folder.js'
import { verified, withChecksum } from './checksum.js'

const MAX_BYTES = 200 * MEGABYTE
const MAX_ENTRIES = 300
const ENTRY_NAME = /^[0-9a-f]{40}\.json/

function dropOldest(folder: string): void {
  const entries = readdirSync(folder)
    .filter((name) => ENTRY_NAME.test(name))
    .map((name) => ({ path: join(folder, name), stats: statSync(join(folder, name)) }))
    .sort((a, b) => b.stats.mtimeMs - a.stats.mtimeMs)
  let bytes = 0
  for (const [index, { path, stats }] of entries.entries()) {
    bytes += stats.size
    if (bytes > MAX_BYTES || index >= MAX_ENTRIES) rmSync(path, { force: true })
  }
}

interface Entry<Value> {
  key: string
  value: Value
}

const pathOf = (key: string): string => join(cacheFolder(), `${key}.json`)

function keyOf(inputs: readonly string[]): string {
  const hash = createHash('sha1')
  for (const input of inputs) hash.update(input).update('\0')
  return hash.digest('hex')
}

function readEntry<Value>(key: string): Value | undefined {
  const content = verified(readFileSync(pathOf(key)))
  if (!content) return undefined
  const entry = JSON.parse(content.toString()) as Entry<Value>
  if (entry.key !== key) return undefined
  // The entries that were used longest ago are dropped first.
  attempt(() => utimesSync(pathOf(key), new Date(), new Date()))
  return entry.value
}

/** Unlike `writeAtomically`, this does not wait for the disk, since a damaged entry is ignored. */
function writeEntry(entry: Entry<unknown>): void {
  const draft = `${pathOf(entry.key)}.${process.pid}`
  mkdirSync(cacheFolder(), { recursive: true, mode: OWNER_ONLY })
  writeFileSync(draft, withChecksum(Buffer.from(JSON.stringify(entry))))
  renameSync(draft, pathOf(entry.key))
  dropOldest(cacheFolder())
}

/**
 * The JSON value that `compute` gave for these inputs in an earlier run, or gives now.
 * The cache only saves time, so a folder that is damaged, full or read-only fails nothing.
 */
export function cachedOnDisk<Value>(inputs: string[], compute: () => Value): Value {
  const key = keyOf(inputs)
  const known = attempt(() => readEntry<Value>(key))
  if (known !== undefined) return known
  const value = compute()
  attempt(() => writeEntry({ key, value }))
  return value
}
