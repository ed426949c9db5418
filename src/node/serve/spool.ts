// A large upload goes to a temporary file, so that it takes no memory.
import { openAsBlob } from 'node:fs'
import { open } from 'node:fs/promises'
import type { ServerResponse } from 'node:http'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { finished } from 'node:stream'
import { messageOf } from '../../errors.js'
import { MEGABYTE } from '../../memory.js'
import { ownRefusal, type Spool } from '../../server/index.js'
import { ownFolder, remove } from '../files/temporary-folder.js'

/** A test may read an upload from `server.calls()` after it was answered. */
const KEPT_MS = 60_000
const KEPT_BYTES = 1024 * MEGABYTE

/** The sizes of the files whose requests are answered, by path, oldest first. */
const kept = new Map<string, number>()
let filesMade = 0

function release(path: string): void {
  kept.delete(path)
  remove(path)
}

function keepForAWhile(path: string, size: number): void {
  let total = [...kept.values()].reduce((sum, bytes) => sum + bytes, size)
  for (const [oldest, bytes] of kept) {
    if (total <= KEPT_BYTES) break
    total -= bytes
    release(oldest)
  }
  kept.set(path, size)
  setTimeout(() => release(path), KEPT_MS).unref()
}

async function orRefuse<Result>(action: () => Promise<Result>): Promise<Result> {
  try {
    return await action()
  } catch (error) {
    const problem = `The upload could not be stored in ${tmpdir()} (${messageOf(error)})`
    throw ownRefusal(507, `${problem}. Make room, or name another folder in TMPDIR.`)
  }
}

/** Opens the file for one request's body. It is removed some time after the answer. */
export async function openSpool(outgoing: unknown): Promise<Spool> {
  const name = String(++filesMade)
  const file = await orRefuse(() => open(join(ownFolder(), name), 'ax'))
  const path = join(ownFolder(), name)
  let size = 0
  let isWhole = false
  finished(outgoing as ServerResponse, () => {
    if (isWhole) keepForAWhile(path, size)
    else void file.close().finally(() => remove(path))
  })
  return {
    async write(chunks) {
      for (const chunk of chunks) {
        size += chunk.length
        await orRefuse(() => file.appendFile(chunk))
      }
    },
    async finish() {
      await file.close()
      isWhole = true
      return openAsBlob(path)
    },
  }
}
