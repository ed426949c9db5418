import { closeSync, existsSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { encodeJson } from '../../protocols/index.js'
import type { WriteEvent } from '../../world/index.js'
import { displayName } from '../files/read-text.js'
import { parseEvent } from './format.js'

/**
 * The writes that the state file does not hold yet, one a line. Adding a line costs the same
 * however large the state is, and the system keeps it even if the process is killed.
 */
export class WriteLog {
  readonly path: string
  /** Of the lines that this process added. */
  bytes = 0
  private file: number | undefined

  constructor(statePath: string) {
    this.path = `${statePath}.log`
  }

  read(): WriteEvent[] {
    if (!existsSync(this.path)) return []
    // What follows the last line break was cut off by a kill, before it was answered.
    const lines = readFileSync(this.path, 'utf8').split('\n').slice(0, -1)
    return lines.map((line, index) => parseEvent(line, `${displayName(this.path)}:${index + 1}`))
  }

  append(event: WriteEvent): void {
    const line = Buffer.from(`${encodeJson(event)}\n`)
    // The records may be private, whatever the mode of the state file is.
    this.file ??= openSync(this.path, 'a', 0o600)
    writeFileSync(this.file, line)
    this.bytes += line.length
  }

  close(): void {
    if (this.file !== undefined) closeSync(this.file)
    this.file = undefined
  }

  remove(): void {
    this.close()
    rmSync(this.path, { force: true })
    this.bytes = 0
  }
}
