import {
  closeSync,
  copyFileSync,
  existsSync,
  linkSync,
  openSync,
  readdirSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeSync,
} from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import { VERSION } from '../../../version.js'
import { writeAtomically } from '../../files/write-atomically.js'
import { readHar } from './format.js'

const TAIL = '\n]}}\n'
const MAX_BYTES = 256 * 2 ** 20

let opened = 0

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0)
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM'
  }
}

/**
 * The file's text up to the end of its last entry, with all else that it holds moved before the
 * entries.
 */
function openEndedText(path: string): string {
  const empty = {
    log: { version: '1.2', creator: { name: 'mockdash', version: VERSION }, entries: [] },
  }
  const { log, ...beside } = (existsSync(path) && readHar(path)) || empty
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

  constructor(path: string) {
    this.path = existsSync(path) ? realpathSync(path) : resolve(path)
    const [folder, prefix] = [dirname(this.path), `.${basename(this.path)}.twin-`]
    this.twin = join(folder, `${prefix}${process.pid}-${++opened}`)
    this.adopt()
    for (const name of readdirSync(folder)) {
      const pid = name.startsWith(prefix) && Number.parseInt(name.slice(prefix.length), 10)
      if (pid && !isRunning(pid)) rmSync(join(folder, name), { force: true })
    }
  }

  add(entry: object): void {
    if (this.stamp !== this.stampNow() || !existsSync(this.twin)) this.adopt()
    const text = `${this.isEmpty ? '' : ','}\n${JSON.stringify(entry, null, 2)}`
    const bytes = Buffer.from(this.lacking + text + TAIL)
    if (this.twinEnd + bytes.length > MAX_BYTES) {
      throw new RangeError(`it has reached ${MAX_BYTES / 2 ** 20} MB; record to another file`)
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
    this.stamp = this.stampNow()
  }

  close(): void {
    rmSync(this.twin, { force: true })
  }

  /**
   * Starts from what the file holds now: at first, and after someone else has changed or removed
   * it.
   */
  private adopt(): void {
    const text = openEndedText(this.path)
    writeAtomically(this.path, text + TAIL)
    copyFileSync(this.path, this.twin)
    this.twinEnd = Buffer.byteLength(text)
    this.lacking = ''
    this.isEmpty = text.endsWith('[')
    this.stamp = this.stampNow()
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

  private stampNow(): string {
    const stats = statSync(this.path, { throwIfNoEntry: false })
    return `${stats?.ino} ${stats?.size} ${stats?.mtimeMs}`
  }
}
