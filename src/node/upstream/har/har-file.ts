import {
  closeSync,
  copyFileSync,
  existsSync,
  linkSync,
  mkdirSync,
  openSync,
  renameSync,
  rmSync,
  writeSync,
} from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import { MEGABYTE, megabytes } from '../../../memory.js'
import { VERSION } from '../../../version.js'
import { lockFile } from '../../files/lock.js'
import type { WarnOfFile } from '../../files/read-text.js'
import { fileVersion, realPath } from '../../files/stats.js'
import { writeAtomically } from '../../files/write-atomically.js'
import { readHar } from './format.js'

const TAIL = '\n]}}\n'
const MAX_BYTES = 256 * MEGABYTE

/**
 * The file's text up to the end of its last entry, with all else that it holds moved before the
 * entries.
 */
function openEndedText(path: string, warn: WarnOfFile): string {
  const empty = {
    log: { version: '1.2', creator: { name: 'mockdash', version: VERSION }, entries: [] },
  }
  const { log, ...beside } =
    (existsSync(path) && readHar(path, warn, { willRewrite: true })) || empty
  const { entries, ...about } = log
  const head = JSON.stringify({ ...beside, log: { ...about, entries: [] } }).slice(0, -']}}'.length)
  return head + entries.map((entry) => `\n${JSON.stringify(entry, null, 2)}`).join(',')
}

/**
 * A HAR file that grows by an entry at a time, and is whole whenever the process dies. A write in
 * place could be cut short, and rewriting the file would cost more with each entry. So a hidden
 * twin takes the entry, and the two swap names.
 */
export class HarFile {
  private readonly path: string
  private readonly twin: string
  /** Where the twin's entries end, and what it lacks of the file's. */
  private twinEnd = 0
  private lacking = ''
  private isEmpty = true
  private stamp: string | undefined
  private readonly unlock: () => void

  constructor(
    path: string,
    private readonly warn: WarnOfFile,
  ) {
    this.path = realPath(resolve(path))
    this.twin = join(dirname(this.path), `.${basename(this.path)}.twin-${process.pid}`)
    mkdirSync(dirname(this.path), { recursive: true })
    this.unlock = lockFile(this.path, 'recording')
    try {
      this.adopt()
    } catch (error) {
      this.close()
      throw error
    }
  }

  add(entry: object): void {
    const isAsWeLeftIt = this.stamp !== undefined && this.stamp === fileVersion(this.path)
    if (!isAsWeLeftIt || !existsSync(this.twin)) this.adopt()
    const text = `${this.isEmpty ? '' : ','}\n${JSON.stringify(entry, null, 2)}`
    const bytes = Buffer.from(this.lacking + text + TAIL)
    if (this.twinEnd + bytes.length > MAX_BYTES) {
      throw new RangeError(`it has reached ${megabytes(MAX_BYTES)}; record to another file`)
    }
    this.stamp = undefined
    const file = openSync(this.twin, 'r+')
    try {
      for (let at = 0; at < bytes.length; ) {
        at += writeSync(file, bytes, at, bytes.length - at, this.twinEnd + at)
      }
    } finally {
      closeSync(file)
    }
    this.swap()
    this.twinEnd += Buffer.byteLength(this.lacking)
    this.lacking = text
    this.isEmpty = false
    this.stamp = fileVersion(this.path)
  }

  close(): void {
    rmSync(this.twin, { force: true })
    this.unlock()
  }

  /**
   * Starts from what the file holds now: at first, and after someone else has changed or removed
   * it.
   */
  private adopt(): void {
    const text = openEndedText(this.path, this.warn)
    writeAtomically(this.path, text + TAIL)
    copyFileSync(this.path, this.twin)
    this.twinEnd = Buffer.byteLength(text)
    this.lacking = ''
    this.isEmpty = text.endsWith('[')
    this.stamp = fileVersion(this.path)
  }

  private swap(): void {
    const held = `${this.twin}-held`
    try {
      linkSync(this.path, held)
    } catch {
      // Some file systems have no hard links.
      copyFileSync(this.path, held)
    }
    renameSync(this.twin, this.path)
    renameSync(held, this.twin)
  }
}
