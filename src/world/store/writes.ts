import { cached } from '../../caching.js'
import { megabytes, weightOf } from '../../memory.js'
import type { Values } from '../../objects.js'
import { collectionKey } from './generated/generated-data.js'
import { WORLD_LIMITS } from './limits.js'
import { RowIndexes } from './row-indexes.js'
import { Transaction } from './transaction.js'
import { WorldError } from './world-error.js'

/** What was last written under one id. */
export interface Row {
  /** Missing once it is deleted. */
  value?: Values
  /** A client made it, so nothing is invented beneath it. */
  isCreated?: boolean
  /** The path values that it was created under, where it has no property to say so. */
  under?: string
}

/** The writes to one collection, in the order in which each id was first written. */
export interface Table {
  resource: string
  parent: readonly string[]
  rows: Map<string, Row>
}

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

/** The name of a section that belongs to one resource, and is forgotten with its records. */
export function sectionOf(feature: string, resource: string): string {
  return `${feature} of ${resource}`
}

const ROW_OVERHEAD = 100

function weigh(id: string, row: Row | undefined): number {
  return row ? ROW_OVERHEAD + id.length + weightOf(row.value) : 0
}

function full(limit: string): WorldError {
  const message = `The mock stores at most ${limit}. Reset it, or serve with --stateless.`
  return new WorldError('full', message)
}

/** Shared by all scopes, so that two which differ never have the same revision. */
let lastRevision = 0

/** All that one scope has changed. Resources go by name here, so it outlasts the contract. */
export class Writes {
  readonly tables = new Map<string, Table>()
  /** The fixtures that were put in place of a resource's records. */
  readonly replacements = new Map<string, readonly Values[]>()
  /**
   * What a feature keeps beside the records, by section and key. An entry is plain JSON. Like a
   * record, it counts towards the limit of bytes, is forgotten by a reset and is saved with them.
   */
  readonly sections = new Map<string, Map<string, Values>>()
  readonly indexes = new RowIndexes<Row>()
  /** Changes with each write and reset. */
  revision = 0
  /** The same, for `replacements` alone. */
  replacementsRevision = 0
  /** How many writes there were. The world's clock moves a second with each. */
  clock = 0
  bytes = 0
  /** Hears each change once it is made, and before the request that made it is answered. */
  onChange: ((event: WriteEvent) => void) | undefined
  /** Hears that the rows were put in other places, which no event can tell. */
  onRewrite: (() => void) | undefined
  /** How the rows of a resource are laid out. A migration sets it, and so does a state file. */
  layoutOf: (resource: string) => Layout | undefined = () => undefined
  /** The resources whose id is corrected. Even one without rows may have its ids in others' paths. */
  correctedIds: readonly string[] = []
  /** Rows that are kept, but that no request sees. */
  private readonly hiddenTables = new Map<string, Table>()
  private rowCount = 0
  private transaction: Transaction | undefined

  /** @param allBytes What is stored here and in the other scopes. */
  constructor(private readonly allBytes: () => number = () => 0) {}

  get hasRows(): boolean {
    return this.tables.size > 0
  }

  get isEmpty(): boolean {
    return !this.hasRows && this.replacements.size === 0 && this.sections.size === 0
  }

  rowsOf(resource: string, parent: readonly string[]): ReadonlyMap<string, Row> | undefined {
    return this.hasRows ? this.tables.get(collectionKey(resource, parent))?.rows : undefined
  }

  /** Stores a row. Throws if that would pass the limit on records or on bytes. */
  put(resource: string, parent: readonly string[], id: string, row: Row): void {
    const earlier = this.rowsOf(resource, parent)?.get(id)
    const growth = weigh(id, row) - weigh(id, earlier)
    if (!earlier && this.rowCount >= WORLD_LIMITS.storedRecords) {
      throw full(`${WORLD_LIMITS.storedRecords} records in a scope`)
    }
    this.checkRoomFor(growth)
    this.transaction?.onRollback(() => this.takeBack(resource, parent, id, earlier))
    this.restore(resource, parent, id, row, growth)
    this.clock++
    this.changed({ kind: 'put', resource, parent, id, row, clock: this.clock })
  }

  /** Stores an entry of a section, or without a value removes it. */
  putEntry(section: string, key: string, value: Values | undefined): void {
    const earlier = this.sections.get(section)?.get(key)
    this.checkRoomFor(weightOf(value) - weightOf(earlier))
    this.transaction?.onRollback(() => this.restoreEntry(section, key, earlier))
    this.restoreEntry(section, key, value)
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
    const entries = cached(this.sections, section, () => new Map())
    this.bytes += weightOf(value) - weightOf(entries.get(key))
    if (value) entries.set(key, value)
    else entries.delete(key)
    if (!entries.size) this.sections.delete(section)
    this.revision = ++lastRevision
  }

  /** Stores a row that was written earlier, whatever the limits. */
  restore(
    resource: string,
    parent: readonly string[],
    id: string,
    row: Row,
    growth = weigh(id, row) - weigh(id, this.rowsOf(resource, parent)?.get(id)),
  ): void {
    const key = collectionKey(resource, parent)
    const { rows } = cached(this.tables, key, () => ({ resource, parent, rows: new Map() }))
    if (!rows.has(id)) this.rowCount++
    this.bytes += growth
    this.indexes.willSet(rows, id, row)
    rows.set(id, row)
    this.revision = ++lastRevision
  }

  /** Forgets the writes to one resource, or to all. */
  reset(resource?: string): void {
    this.forget(resource)
    this.changed({ kind: 'reset', resource })
  }

  replace(resource: string, records: readonly Values[]): void {
    this.forget(resource)
    this.replacements.set(resource, records)
    this.replacementsRevision = ++lastRevision
    this.changed({ kind: 'replace', resource, records })
  }

  /** Puts the same records in place again, under other names or ids. */
  rewrite(tables: readonly Table[], replacements: ReadonlyMap<string, readonly Values[]>): void {
    for (const { rows } of this.tables.values()) this.release(rows)
    this.tables.clear()
    this.hiddenTables.clear()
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
  setAside(test: (resource: string, id: string, row: Row) => boolean): Table[] {
    for (const { resource, parent, rows } of this.hiddenTables.values()) {
      for (const [id, row] of rows) {
        if (!this.rowsOf(resource, parent)?.has(id)) this.restore(resource, parent, id, row)
      }
    }
    this.hiddenTables.clear()
    for (const [key, { resource, parent, rows }] of this.tables) {
      const hidden = new Map([...rows].filter(([id, row]) => test(resource, id, row)))
      if (!hidden.size) continue
      this.hiddenTables.set(key, { resource, parent, rows: hidden })
      this.release(hidden)
      for (const id of hidden.keys()) rows.delete(id)
      this.indexes.forget(rows)
      this.revision = ++lastRevision
    }
    return [...this.hiddenTables.values()]
  }

  /** The tables with their hidden rows, as they are saved. */
  wholeTables(): Table[] {
    const whole = new Map(this.tables)
    for (const [key, hidden] of this.hiddenTables) {
      const shown = this.tables.get(key)?.rows ?? []
      whole.set(key, { ...hidden, rows: new Map([...hidden.rows, ...shown]) })
    }
    return [...whole.values()]
  }

  private checkRoomFor(growth: number): void {
    if (growth > 0 && this.allBytes() + growth > WORLD_LIMITS.storedBytes) {
      throw full(megabytes(WORLD_LIMITS.storedBytes))
    }
  }

  /** Undoes one `put`. */
  private takeBack(resource: string, parent: readonly string[], id: string, earlier?: Row): void {
    this.clock--
    // Restoring an empty row first leaves only its overhead to be released.
    this.restore(resource, parent, id, earlier ?? {})
    if (earlier) return
    const table = this.tables.get(collectionKey(resource, parent))
    table?.rows.delete(id)
    this.release(new Map([[id, {}]]))
    if (table?.rows.size === 0) this.tables.delete(collectionKey(resource, parent))
  }

  /** Takes rows out of the counts. */
  private release(rows: ReadonlyMap<string, Row>): void {
    for (const [id, row] of rows) this.bytes -= weigh(id, row)
    this.rowCount -= rows.size
  }

  private forget(resource: string | undefined): void {
    for (const [key, table] of this.tables) {
      if (resource !== undefined && table.resource !== resource) continue
      this.release(table.rows)
      this.tables.delete(key)
      this.hiddenTables.delete(key)
    }
    if (resource === undefined) {
      this.replacements.clear()
      this.sections.clear()
      this.bytes = 0
      this.clock = 0
    } else {
      this.replacements.delete(resource)
      this.forgetSectionsOf(resource)
    }
    this.replacementsRevision = this.replacements.size > 0 ? ++lastRevision : 0
  }

  private forgetSectionsOf(resource: string): void {
    for (const [section, entries] of this.sections) {
      if (!section.endsWith(sectionOf('', resource))) continue
      for (const key of entries.keys()) this.restoreEntry(section, key, undefined)
    }
  }

  private changed(event: WriteEvent): void {
    this.revision = ++lastRevision
    this.announce(() => this.onChange?.(event))
  }
}
