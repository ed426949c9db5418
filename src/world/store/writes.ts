import { megabytes, weightOf } from '../../memory.js'
import type { Values } from '../../objects.js'
import { WORLD_LIMITS } from './limits.js'
import type { RowIndexes } from './row-indexes.js'
import { Sections } from './sections.js'
import { type Row, type RowTest, type Table, Tables, weightOfRow } from './tables.js'
import { Transaction } from './transaction.js'
import { WorldError } from './world-error.js'

/** What the rows of a resource do not say about themselves, and a migration needs to know. */
export interface Layout {
  /** The property that they go by, unless that is `id` and was guessed. */
  idProperty?: string | undefined
  /** Set where version 0.1 stored the writes of other paths here too, and these rows are newer. */
  isSplit?: true | undefined
}

/** One change to a scope's writes, as plain data from which it can be made again. */
export type WriteEvent =
  | {
      kind: 'put'
      resource: string
      parent: readonly string[]
      id: string
      row: Row
      clock: number
    }
  | { kind: 'replace'; resource: string; records: readonly Values[] }
  | { kind: 'reset'; resource?: string }
  | { kind: 'entry'; section: string; key: string; value?: Values }

function full(limit: string): WorldError {
  const message = `The mock stores at most ${limit}. Reset it, or serve with --stateless.`
  return new WorldError('full', message)
}

/** Shared by all scopes, so that two which differ never have the same revision. */
let lastRevision = 0

/**
 * All that one scope has changed. It holds each change to the limits, makes it part of the open
 * transaction, and tells of it. Resources go by name here, so it outlasts the contract.
 */
export class Writes {
  /** The fixtures that were put in place of a resource's records. */
  readonly replacements = new Map<string, readonly Values[]>()
  /** Changes with each write and reset. */
  revision = 0
  /** The same, for `replacements` alone. */
  replacementsRevision = 0
  /** How many writes there were. The world's clock moves a second with each. */
  clock = 0
  /** Hears each change once it is made, and before the request that made it is answered. */
  onChange: ((event: WriteEvent) => void) | undefined
  /** Hears that the rows were put in other places, which no event can tell. */
  onRewrite: (() => void) | undefined
  /** How the rows of a resource are laid out. A migration sets it, and so does a state file. */
  layoutOf: (resource: string) => Layout | undefined = () => undefined
  /** The resources whose id is corrected. Even one without rows may have its ids in others' paths. */
  correctedIds: readonly string[] = []
  private readonly rows = new Tables()
  private readonly entries = new Sections()
  private transaction: Transaction | undefined

  /** @param allBytes What is stored here and in the other scopes. */
  constructor(private readonly allBytes: () => number = () => 0) {}

  get tables(): ReadonlyMap<string, Table> {
    return this.rows.shown
  }

  /**
   * What a feature keeps beside the records, by section and key. An entry is plain JSON. Like a
   * record, it counts towards the limit of bytes, is forgotten by a reset and is saved with them.
   */
  get sections(): ReadonlyMap<string, ReadonlyMap<string, Values>> {
    return this.entries.byName
  }

  get indexes(): RowIndexes<Row> {
    return this.rows.indexes
  }

  get bytes(): number {
    return this.rows.bytes + this.entries.bytes
  }

  get hasRows(): boolean {
    return this.tables.size > 0
  }

  get isEmpty(): boolean {
    return !this.hasRows && this.replacements.size === 0 && this.sections.size === 0
  }

  rowsOf(resource: string, parent: readonly string[]): ReadonlyMap<string, Row> | undefined {
    return this.rows.rowsOf(resource, parent)
  }

  /** Stores a row. Throws if that would pass the limit on records or on bytes. */
  put(resource: string, parent: readonly string[], id: string, row: Row): void {
    const earlier = this.rowsOf(resource, parent)?.get(id)
    if (!earlier && this.rows.rowCount >= WORLD_LIMITS.storedRecords) {
      throw full(`${WORLD_LIMITS.storedRecords} records in a scope`)
    }
    this.checkRoomFor(weightOfRow(id, row) - weightOfRow(id, earlier))
    this.transaction?.onRollback(() => this.takeBack(resource, parent, id, earlier))
    this.rows.set(resource, parent, id, row)
    this.clock++
    this.changed({ kind: 'put', resource, parent, id, row, clock: this.clock })
  }

  /** Stores an entry of a section, or without a value removes it. */
  putEntry(section: string, key: string, value: Values | undefined): void {
    const earlier = this.entries.get(section, key)
    this.checkRoomFor(weightOf(value) - weightOf(earlier))
    this.transaction?.onRollback(() => this.restoreEntry(section, key, earlier))
    this.entries.set(section, key, value)
    this.changed({ kind: 'entry', section, key, value })
  }

  /** Keeps all the rows and entries that some work puts, or none of them if it throws. */
  allOrNothing<Result>(work: () => Result): Result {
    if (this.transaction) return work()
    const transaction = new Transaction()
    this.transaction = transaction
    let result: Result
    try {
      result = work()
    } catch (error) {
      transaction.rollBack()
      throw error
    } finally {
      this.transaction = undefined
    }
    transaction.commit()
    return result
  }

  /** Tells others of a write: at once, or when its transaction is kept. */
  announce(tell: () => void): void {
    if (this.transaction) this.transaction.onCommit(tell)
    else tell()
  }

  /** Stores an entry that was written earlier, whatever the limits. */
  restoreEntry(section: string, key: string, value: Values | undefined): void {
    this.entries.set(section, key, value)
    this.revision = ++lastRevision
  }

  /** Stores a row that was written earlier, whatever the limits. */
  restore(resource: string, parent: readonly string[], id: string, row: Row): void {
    this.rows.set(resource, parent, id, row)
    this.revision = ++lastRevision
  }

  /** Forgets the writes to one resource, or to all. */
  reset(resource?: string): void {
    this.forget(resource)
    this.changed({ kind: 'reset', resource })
  }

  /** Makes these the only records of a resource. */
  replace(resource: string, records: readonly Values[]): void {
    this.forget(resource)
    this.replacements.set(resource, records)
    this.replacementsRevision = ++lastRevision
    this.changed({ kind: 'replace', resource, records })
  }

  /** Puts the same records in place again, under other names or ids. */
  rewrite(tables: readonly Table[], replacements: ReadonlyMap<string, readonly Values[]>): void {
    this.rows.clear()
    this.replacements.clear()
    for (const { resource, parent, rows } of tables) {
      for (const [id, row] of rows) this.restore(resource, parent, id, row)
    }
    for (const [resource, records] of replacements) this.replacements.set(resource, records)
    this.replacementsRevision = replacements.size > 0 ? ++lastRevision : 0
    this.revision = ++lastRevision
    this.onRewrite?.()
  }

  /** Starts from all that another server had stored. */
  takeOver(other: Writes): void {
    this.rewrite(other.wholeTables(), other.replacements)
    for (const [section, entries] of other.sections) {
      for (const [key, value] of entries) this.restoreEntry(section, key, value)
    }
    this.clock = other.clock
    this.layoutOf = other.layoutOf
    this.correctedIds = other.correctedIds
  }

  /** Makes a change again that `onChange` once heard, whatever the limits. */
  replay(event: WriteEvent): void {
    if (event.kind === 'reset') this.reset(event.resource)
    else if (event.kind === 'replace') this.replace(event.resource, event.records)
    else if (event.kind === 'entry') this.restoreEntry(event.section, event.key, event.value)
    else {
      this.restore(event.resource, event.parent, event.id, event.row)
      this.clock = event.clock
    }
  }

  /** Hides the rows that pass a test, shows all others again, and gives the hidden ones. */
  setAside(test: RowTest): Table[] {
    const hadHidden = this.rows.hasHidden
    const hidden = this.rows.hide(test)
    if (hadHidden || this.rows.hasHidden) this.revision = ++lastRevision
    return hidden
  }

  /** The tables with their hidden rows, as they are saved. */
  wholeTables(): Table[] {
    return this.rows.whole()
  }

  private checkRoomFor(growth: number): void {
    if (growth > 0 && this.allBytes() + growth > WORLD_LIMITS.storedBytes) {
      throw full(megabytes(WORLD_LIMITS.storedBytes))
    }
  }

  /** Undoes one `put`. */
  private takeBack(resource: string, parent: readonly string[], id: string, earlier?: Row): void {
    this.clock--
    if (earlier) this.rows.set(resource, parent, id, earlier)
    else this.rows.delete(resource, parent, id)
    this.revision = ++lastRevision
  }

  private forget(resource: string | undefined): void {
    this.rows.clear(resource)
    this.entries.clear(resource)
    if (resource === undefined) {
      this.replacements.clear()
      this.clock = 0
    } else {
      this.replacements.delete(resource)
    }
    this.replacementsRevision = this.replacements.size > 0 ? ++lastRevision : 0
  }

  private changed(event: WriteEvent): void {
    this.revision = ++lastRevision
    this.announce(() => this.onChange?.(event))
  }
}
