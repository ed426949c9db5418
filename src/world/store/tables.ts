import { cached } from '../../caching.js'
import { weightOf } from '../../memory.js'
import type { Values } from '../../objects.js'
import { collectionKey } from './generated/generated-data.js'
import { RowIndexes } from './row-indexes.js'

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

export type RowTest = (resource: string, id: string, row: Row) => boolean

const ROW_OVERHEAD = 100

/** About how many bytes a row takes. */
export function weightOfRow(id: string, row: Row | undefined): number {
  return row ? ROW_OVERHEAD + id.length + weightOf(row.value) : 0
}

/** The written rows of one scope, with their number, their size and their indexes. */
export class Tables {
  /** By the key of their collection. */
  readonly shown = new Map<string, Table>()
  readonly indexes = new RowIndexes<Row>()
  rowCount = 0
  bytes = 0
  /** Rows that are kept, but that no request sees. They are in neither count. */
  private readonly hidden = new Map<string, Table>()

  get hasHidden(): boolean {
    return this.hidden.size > 0
  }

  rowsOf(resource: string, parent: readonly string[]): ReadonlyMap<string, Row> | undefined {
    // Each read asks, and most scopes have no writes.
    if (this.shown.size === 0) return undefined
    return this.shown.get(collectionKey(resource, parent))?.rows
  }

  set(resource: string, parent: readonly string[], id: string, row: Row): void {
    const key = collectionKey(resource, parent)
    const { rows } = cached(this.shown, key, () => ({ resource, parent, rows: new Map() }))
    if (!rows.has(id)) this.rowCount++
    this.bytes += weightOfRow(id, row) - weightOfRow(id, rows.get(id))
    this.indexes.willSet(rows, id, row)
    rows.set(id, row)
  }

  /** Takes a row out, as if it had never been written. */
  delete(resource: string, parent: readonly string[], id: string): void {
    const key = collectionKey(resource, parent)
    const rows = this.shown.get(key)?.rows
    if (!rows) return
    this.takeOut(rows, [id])
    if (rows.size === 0) this.shown.delete(key)
  }

  /** Forgets the rows of one resource, or of all. */
  clear(resource?: string): void {
    const isMeant = (table: Table): boolean => resource === undefined || table.resource === resource
    for (const [key, table] of this.shown) {
      if (!isMeant(table)) continue
      for (const [id, row] of table.rows) this.uncount(id, row)
      this.shown.delete(key)
    }
    for (const [key, table] of this.hidden) {
      if (isMeant(table)) this.hidden.delete(key)
    }
  }

  /** Hides the rows that pass a test, shows all others again, and gives the hidden ones. */
  hide(test: RowTest): Table[] {
    this.showAll()
    for (const [key, { resource, parent, rows }] of this.shown) {
      const hidden = new Map([...rows].filter(([id, row]) => test(resource, id, row)))
      if (hidden.size === 0) continue
      this.hidden.set(key, { resource, parent, rows: hidden })
      this.takeOut(rows, hidden.keys())
    }
    return [...this.hidden.values()]
  }

  /** The tables with their hidden rows. */
  whole(): Table[] {
    const whole = new Map(this.shown)
    for (const [key, hidden] of this.hidden) {
      const shown = this.shown.get(key)?.rows ?? []
      whole.set(key, { ...hidden, rows: new Map([...hidden.rows, ...shown]) })
    }
    return [...whole.values()]
  }

  /** A row that was written while another was hidden under its id stays. */
  private showAll(): void {
    for (const { resource, parent, rows } of this.hidden.values()) {
      for (const [id, row] of rows) {
        if (!this.rowsOf(resource, parent)?.has(id)) this.set(resource, parent, id, row)
      }
    }
    this.hidden.clear()
  }

  private takeOut(rows: Map<string, Row>, ids: Iterable<string>): void {
    for (const id of ids) {
      const row = rows.get(id)
      if (row) this.uncount(id, row)
      rows.delete(id)
    }
    this.indexes.forget(rows)
  }

  private uncount(id: string, row: Row): void {
    this.bytes -= weightOfRow(id, row)
    this.rowCount--
  }
}
