import { mkdtempSync, readdirSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { lazy } from '../../caching.js'
import { attempt } from './attempt.js'
import { isRunning } from './processes.js'

const FOLDER_PREFIX = 'mockdash-uploads-'

export const remove = (path: string): void =>
  attempt(() => rmSync(path, { recursive: true, force: true }))

function removeFoldersOfDeadProcesses(): void {
  for (const name of readdirSync(tmpdir())) {
    if (!name.startsWith(FOLDER_PREFIX)) continue
    const pid = Number.parseInt(name.slice(FOLDER_PREFIX.length), 10)
    if (pid && !isRunning(pid)) remove(join(tmpdir(), name))
  }
}

/** This process's folder for uploads, which ends with it. */
export const ownFolder = lazy(() => {
  attempt(removeFoldersOfDeadProcesses)
  const folder = mkdtempSync(join(tmpdir(), `${FOLDER_PREFIX}${process.pid}-`))
  process.on('exit', () => remove(folder))
  return folder
})
