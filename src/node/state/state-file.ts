import { existsSync, readFileSync } from 'node:fs'
import { messageOf } from '../../errors.js'
import { SourceError } from '../../source-error.js'
import type { WriteEvent, Writes } from '../../world/index.js'
import { decodeFile } from '../files/encoding.js'
import { displayName } from '../files/read-text.js'
import { fileVersion } from '../files/stats.js'
import { writeAtomically } from '../files/write-atomically.js'
import { printState, restoreState } from './format.js'
import { WriteLog } from './write-log.js'

const SHORTEST_PAUSE_MS = 20
/** The larger the file, the longer the pause in writes that its rewriting waits for. */
const BYTES_PER_MS_OF_PAUSE = 2000
const SHORT_LOG_BYTES = 256 * 1024
const RETRY_MS = 1000

export interface StateListener {
  warn(message: string): void
  /** Called once the writes hold what the file says: at first, and after each edit. */
  onLoad(): void
}

const reasonOf = (error: unknown): string =>
  (error as NodeJS.ErrnoException).code ?? messageOf(error)

/**
 * Keeps a scope's writes and a file in step. A write goes to the log before it is answered. The
 * file is rewritten when writes pause or the log has outgrown it, so on average a write costs the
 * same for any size of the file.
 */
export class StateFile {
  private readonly name: string
  private readonly log: WriteLog
  /** The writes since the file was last saved. */
  private unsaved: WriteEvent[] = []
  /** Why the log lacks some of them. */
  private logFailure: string | undefined
  /** Of the file, as it was last read or saved here. */
  private version: string | undefined
  private bytes = 0
  private timer: NodeJS.Timeout | undefined

  constructor(
    private readonly path: string,
    private readonly writes: Writes,
    private readonly listener: StateListener,
  ) {
    this.name = displayName(path)
    this.log = new WriteLog(path)
    writes.onRewrite = () => this.trySave()
  }

  /** Reads the file, and the log of a server that was killed. */
  open(): void {
    // The log is read in any case, so that somebody else's file of that name is not removed.
    const logged = this.log.read()
    // Deleting the file is the way to start afresh.
    if (existsSync(this.path)) this.unsaved = logged
    this.load()
    // Saving starts a new log, so that no line follows one that was cut off.
    if (this.unsaved.length) this.save()
    else this.log.remove()
  }

  /** Takes in what someone else has written to the file. */
  takeEdit(): void {
    try {
      this.loadIfEdited()
      if (this.unsaved.length) this.saveIn(SHORTEST_PAUSE_MS)
    } catch (error) {
      this.warnOfBadEdit(error)
    }
  }

  /** Saves what is left. Throws if some writes are in neither the file nor the log. */
  close(): void {
    if (this.unsaved.length) this.trySave()
    this.writes.onChange = undefined
    this.writes.onRewrite = undefined
    clearTimeout(this.timer)
    this.log.close()
    if (this.logFailure === undefined) return
    const problem = `the latest writes could not be saved (${this.logFailure}), and are lost. Make room, or name a file that can be written.`
    throw new SourceError(this.name, problem)
  }

  private readonly record = (event: WriteEvent): void => {
    const isFirst = this.unsaved.push(event) === 1
    if (this.logFailure !== undefined) return
    try {
      this.log.append(event)
    } catch (error) {
      this.logFailure = reasonOf(error)
    }
    // A log counts only beside its file.
    const mustSave = this.logFailure !== undefined || (isFirst && !existsSync(this.path))
    if (mustSave) this.trySave()
    else if (this.log.bytes <= Math.max(this.bytes, SHORT_LOG_BYTES)) {
      this.saveIn(SHORTEST_PAUSE_MS + this.bytes / BYTES_PER_MS_OF_PAUSE)
    } else this.saveAfterThisWrite()
  }

  private saveIn(ms: number): void {
    clearTimeout(this.timer)
    this.timer = setTimeout(() => this.trySave(), ms).unref()
  }

  /** Unlike a timer, this is not put off by the writes that follow. */
  private saveAfterThisWrite(): void {
    this.log.bytes = 0
    setImmediate(() => this.writes.onChange && this.unsaved.length && this.trySave())
  }

  /** Puts the file's records in place of the ones in memory, with the unsaved writes on top. */
  private load(): void {
    const version = fileVersion(this.path)
    const bytes = version ? readFileSync(this.path) : Buffer.alloc(0)
    const { text, doubt, isGarbled } = decodeFile(bytes)
    // The next save would make the misreading permanent.
    if (isGarbled) throw new SourceError(this.name, `${doubt}. It is left as it is.`)
    this.writes.onChange = undefined
    try {
      // An empty file is what `touch` and `mktemp` leave, and holds nothing to lose.
      if (text.trim()) restoreState(this.writes, text, this.name)
      for (const event of this.unsaved) this.writes.replay(event)
    } finally {
      this.writes.onChange = this.record
    }
    this.version = version
    this.bytes = bytes.length
    if (doubt) this.listener.warn(`${this.name}: ${doubt}`)
    this.listener.onLoad()
  }

  private loadIfEdited(): void {
    const version = fileVersion(this.path)
    // A file that was deleted is written again with the next write.
    if (version !== undefined && version !== this.version) this.load()
  }

  private save(): void {
    const text = printState(this.writes)
    writeAtomically(this.path, text)
    this.version = fileVersion(this.path)
    this.bytes = text.length
    // A kill before this line does no harm: replaying the log on the new file changes nothing.
    this.log.remove()
    this.unsaved = []
    this.logFailure = undefined
  }

  private trySave(): void {
    clearTimeout(this.timer)
    try {
      this.loadIfEdited()
      this.save()
    } catch (error) {
      if (error instanceof SourceError) this.warnOfBadEdit(error)
      else this.warnOfFailedSave(error)
      this.saveIn(RETRY_MS)
    }
  }

  private warnOfBadEdit(error: unknown): void {
    const log = displayName(this.log.path)
    this.listener.warn(`${messageOf(error)} Until then, new writes are kept in ${log}.`)
  }

  private warnOfFailedSave(error: unknown): void {
    const place = this.logFailure === undefined ? displayName(this.log.path) : 'memory'
    const problem = `the latest writes could not be saved (${reasonOf(error)})`
    this.listener.warn(`${this.name}: ${problem}, and are in ${place} only`)
  }
}
