import { existsSync, mkdirSync, readFileSync, realpathSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import { messageOf } from '../../errors.js'
import type { ServerHost } from '../../server/index.js'
import { SourceError } from '../../source-error.js'
import { describeMisfits, type Writes } from '../../world/index.js'
import { lockFile } from '../files/lock.js'
import { displayName } from '../files/read-text.js'
import { writeAtomically } from '../files/write-atomically.js'
import { printState, restoreState } from './format.js'

const SHORTEST_WAIT_MS = 20
const RETRY_MS = 1000
/** Saving takes at most about a tenth of the server's time, however large the file. */
const WAIT_PER_SAVE = 10

function open(writes: Writes, given: string): [path: string, unlock: () => void] {
  let unlock: (() => void) | undefined
  try {
    const path = existsSync(given) ? realpathSync(given) : resolve(given)
    mkdirSync(dirname(path), { recursive: true })
    unlock = lockFile(path)
    const text = existsSync(path) ? readFileSync(path, 'utf8') : ''
    // An empty file is what `touch` and `mktemp` leave, and holds nothing to lose.
    if (text) restoreState(writes, text, displayName(path))
    return [path, unlock]
  } catch (error) {
    unlock?.()
    if (error instanceof SourceError) throw error
    const problem = `cannot be used as a state file (${messageOf(error)}). Name a file in a folder that you may write to.`
    throw new SourceError(given, problem, { cause: error })
  }
}

/**
 * Loads a state file into the shared scope, and keeps the file up to date until the server or the
 * process ends.
 */
export function keepState(
  server: Pick<ServerHost, 'settings' | 'sharedWrites' | 'api' | 'warn' | 'onClose'>,
  given: string,
): void {
  if (server.settings.stateless) {
    throw new RangeError('state and stateless exclude each other. Give one of them.')
  }
  const writes = server.sharedWrites
  const [path, unlock] = open(writes, given)
  for (const misfit of describeMisfits(server.api().engine.model, writes)) {
    server.warn(`${displayName(path)}: ${misfit}`)
  }
  let timer: NodeJS.Timeout | undefined
  let wait = SHORTEST_WAIT_MS

  const saveSoon = (): void => {
    timer ??= setTimeout(save, wait).unref()
  }
  function save(): void {
    clearTimeout(timer)
    timer = undefined
    const began = performance.now()
    try {
      writeAtomically(path, printState(writes))
      wait = Math.max(SHORTEST_WAIT_MS, (performance.now() - began) * WAIT_PER_SAVE)
    } catch (error) {
      const reason = (error as NodeJS.ErrnoException).code ?? messageOf(error)
      server.warn(
        `${displayName(path)}: the latest writes could not be saved (${reason}), and are in memory only`,
      )
      wait = RETRY_MS
      saveSoon()
    }
  }
  const close = (): void => {
    if (timer) save()
    clearTimeout(timer)
    writes.onChange = undefined
    process.off('exit', close)
    stopWaitingForClose()
    unlock()
  }
  writes.onChange = saveSoon
  process.on('exit', close)
  const stopWaitingForClose = server.onClose(close)
}
