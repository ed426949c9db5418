// Not proper-lockfile, which tells a dead holder only by the lock's age: a server that was killed
// would block its own restart for seconds. This lock names its process, which can be asked.

import { linkSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { hostname } from 'node:os'
import { lazy } from '../../caching.js'
import { isRecord } from '../../objects.js'
import { SourceError } from '../../source-error.js'
import { attempt } from './attempt.js'
import { removeLeftovers } from './leftovers.js'
import { isRunning, startOf } from './processes.js'
import { displayName } from './read-text.js'
import { draftPathOf } from './write-atomically.js'

interface Holder {
  pid: number
  host: string
  /** When its process began, which tells it from a later one with the same id. */
  started: number
  /** The same as the system notes it, which other processes can ask for. */
  systemStart?: string
}

/** Two readings of when one process began differ by less than this. */
const START_TOLERANCE_MS = 100

const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException).code

const ownSystemStart = lazy(() => startOf(process.pid))

const thisProcess = (): Holder => ({
  pid: process.pid,
  host: hostname(),
  started: Math.round(Date.now() - process.uptime() * 1000),
  systemStart: ownSystemStart(),
})

function holderOf(lock: string): Holder | undefined {
  const holder: unknown = attempt(() => JSON.parse(readFileSync(lock, 'utf8')))
  const isValid = isRecord(holder) && Number(holder.pid) > 0
  return isValid ? (holder as unknown as Holder) : undefined
}

function isAlive({ pid, host, started, systemStart }: Holder): boolean {
  const own = thisProcess()
  // A process on another machine cannot be asked.
  if (host !== own.host) return true
  // In a container, each start has the same id.
  if (pid === own.pid) return Math.abs(started - own.started) < START_TOLERANCE_MS
  if (!isRunning(pid)) return false
  const runningSince = systemStart && startOf(pid)
  return !runningSince || runningSince === systemStart
}

/** Makes the lock file with its text in one step, and says whether it was free. */
function claim(path: string, lock: string): boolean {
  const draft = draftPathOf(path)
  const text = JSON.stringify(thisProcess())
  try {
    writeFileSync(draft, text)
    try {
      linkSync(draft, lock)
    } catch (error) {
      if (codeOf(error) === 'EEXIST') throw error
      // Some file systems have no links.
      writeFileSync(lock, text, { flag: 'wx' })
    }
    return true
  } catch (error) {
    if (codeOf(error) === 'EEXIST') return false
    throw error
  } finally {
    rmSync(draft, { force: true })
  }
}

/**
 * Takes a file for this server alone, and returns the function that releases it. The lock of a
 * process that died is taken over, and its drafts are removed.
 *
 * @param noun What a message calls the file.
 */
export function lockFile(path: string, noun: string): () => void {
  const lock = `${path}.lock`
  const isStale = (): boolean => {
    const holder = holderOf(lock)
    return !holder || !isAlive(holder)
  }
  let isOurs = claim(path, lock)
  if (!isOurs && isStale()) {
    rmSync(lock, { force: true })
    isOurs = claim(path, lock)
  }
  if (isOurs) {
    attempt(() => removeLeftovers(path))
    return () => rmSync(lock, { force: true })
  }
  const { pid, host } = holderOf(lock) ?? {}
  throw new SourceError(
    displayName(path),
    `another mockdash server (process ${pid} on ${host}) is using this ${noun}. Stop it, or name another file. If it is gone, delete ${displayName(lock)}.`,
  )
}
