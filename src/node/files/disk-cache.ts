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
import { attempt } from './attempt.js'
import { cacheFolder } from './cache-folder.js'

const MAX_BYTES = 200 * 2 ** 20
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

/**
 * The JSON value that `compute` gave for these inputs in an earlier run, or gives now.
 * The cache only saves time, so a folder that is damaged, full or read-only fails nothing.
 */
export function cachedOnDisk<Value>(inputs: string[], compute: () => Value): Value {
  const key = inputs
    .reduce((hash, input) => hash.update(input).update('\0'), createHash('sha1'))
    .digest('hex')
  const entryPath = (): string => join(cacheFolder(), `${key}.json`)
  const entry = attempt(
    () => JSON.parse(readFileSync(entryPath(), 'utf8')) as { key: string; value: Value },
  )
  if (entry?.key === key && entry.value !== undefined) {
    attempt(() => utimesSync(entryPath(), new Date(), new Date()))
    return entry.value
  }
  const value = compute()
  attempt(() => {
    const draft = `${entryPath()}.${process.pid}`
    mkdirSync(cacheFolder(), { recursive: true, mode: 0o700 })
    writeFileSync(draft, JSON.stringify({ key, value }))
    renameSync(draft, entryPath())
    dropOldest(cacheFolder())
  })
  return value
}
