import { mkdirSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import { messageOf } from '../../errors.js'
import type { ServerHost } from '../../server/index.js'
import { SourceError } from '../../source-error.js'
import { lockFile } from '../files/lock.js'
import { displayName } from '../files/read-text.js'
import { realPath } from '../files/stats.js'
import { watchFiles } from '../files/watch-files.js'
import { StateFile } from './state-file.js'

type StateHost = Pick<
  ServerHost,
  'settings' | 'sharedWrites' | 'fitSharedWrites' | 'warn' | 'onClose'
>

/** Locks and opens the file. Returns what unlocks it. */
function open(file: StateFile, path: string): () => void {
  let unlock: (() => void) | undefined
  try {
    mkdirSync(dirname(path), { recursive: true })
    unlock = lockFile(path, 'state file')
    file.open()
    return unlock
  } catch (error) {
    unlock?.()
    if (error instanceof SourceError) throw error
    const problem = `cannot be used as a state file (${messageOf(error)}). Name a file in a folder that you may write to.`
    throw new SourceError(displayName(path), problem, { cause: error })
  }
}

/**
 * Loads a state file into the shared scope, and keeps the two in step until the server or the
 * process ends.
 */
export function keepState(server: StateHost, given: string): void {
  if (server.settings.stateless) {
    throw new RangeError('state and stateless exclude each other. Give one of them.')
  }
  const path = realPath(resolve(given))
  const file = new StateFile(path, server.sharedWrites, {
    warn: server.warn,
    onLoad() {
      for (const note of server.fitSharedWrites()) server.warn(`${displayName(path)}: ${note}`)
    },
  })
  const unlock = open(file, path)
  const watcher = watchFiles(() => file.takeEdit())
  watcher.add(path)

  function close(): void {
    watcher.close()
    process.off('exit', closeOnExit)
    stopWaitingForClose()
    try {
      file.close()
    } finally {
      unlock()
    }
  }
  function closeOnExit(): void {
    try {
      close()
    } catch (error) {
      server.warn(messageOf(error))
      process.exitCode = 1
    }
  }
  process.on('exit', closeOnExit)
  const stopWaitingForClose = server.onClose(close)
}
