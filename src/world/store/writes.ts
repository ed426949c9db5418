import { cached } from '../../caching.js'
import { megabytes, weightOf } from '../../memory.js'
import type { Values } from '../../objects.js'
import { collectionKey } from './generated/generated-data.js'
import { WORLD_LIMITS } from './limits.js'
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
  /** Changes with each write and reset. */
  revision = 0
  /** The same, for `replacements` alone. */
  replacementsRevision = 0
  /** How many writes there were. The world's clock moves a second with each. */
  clock = 0
  bytes = 0
  onChange: (() => void) | undefined
  private rowCount = 0

  /** @param allBytes What is stored here and in the other scopes. */
  constructor(private readonly allBytes: () => number = () => 0) {}

  get hasRows(): boolean {
    return this.tables.size > 0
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
    if (growth > 0 && this.allBytes() + growth > WORLD_LIMITS.storedBytes) {
      throw full(megabytes(WORLD_LIMITS.storedBytes))
    }
    this.restore(resource, parent, id, row, growth)
    this.clock++
    this.changed()
  }

  /** Stores a row that was written earlier, whatever the limits. */
  restore(
    resource: string,
    parent: readonly string[],
    id: string,
    row: Row,
    growth = weigh(id, row),
  ): void {
    const key = collectionKey(resource, parent)
    const { rows } = cached(this.tables, key, () => ({ resource, parent, rows: new Map() }))
    if (!rows.has(id)) this.rowCount++
    this.bytes += growth
    rows.set(id, row)
    this.revision = ++lastRevision
  }

  /** Forgets the writes to one resource, or to all. */
  reset(resource?: string): void {
    for (const [key, table] of this.tables) {
      if (resource !== undefined && table.resource !== resource) continue
      for (const [id, row] of table.rows) this.bytes -= weigh(id, row)
      this.rowCount -= table.rows.size
      this.tables.delete(key)
    }
    if (resource === undefined) {
      this.replacements.clear()
      this.clock = 0
    } else {
      this.replacements.delete(resource)
    }
    this.replacementsRevision = this.replacements.size > 0 ? ++lastRevision : 0
    this.changed()
  }

  replace(resource: string, records: readonly Values[]): void {
    this.reset(resource)
    this.replacements.set(resource, records)
    this.replacementsRevision = ++lastRevision
    this.changed()
  }

  private changed(): void {
    this.revision = ++lastRevision
    this.onChange?.()
  }
}
