import { megabytes, weightOf } from '../../memory.js'
import type { Values } from '../../objects.js'
import { WORLD_LIMITS } from '../limits.js'
import { WorldError } from '../world-error.js'

/** What was last written under one id. */
export interface Row {
  /** Missing once it is deleted. */
  value?: Values
  /** A client made it, so nothing is invented beneath it. */
  isCreated?: boolean
  /** The path values that it was created under, where it has no property to say so. */
  under?: string
}

/** The writes to one collection, in the order of their first. */
export interface Table {
  resource: string
  parent: readonly string[]
  rows: Map<string, Row>
}

export const tableKey = (resource: string, parent: readonly string[]): string =>
  parent.length ? `${resource}\0${parent.join('\0')}` : resource

const ROW_OVERHEAD = 100

const weigh = (id: string, row: Row | undefined): number =>
  row ? ROW_OVERHEAD + id.length + weightOf(row.value) : 0

let revisions = 0

/** All that one scope has changed. Resources go by name here, so it outlasts the contract. */
export class Writes {
  readonly tables = new Map<string, Table>()
  /** The fixtures that were put in place of a resource's records. */
  readonly replacements = new Map<string, readonly Values[]>()
  /** Changes with each write and reset, and is never the same for two scopes that differ. */
  revision = 0
  /** The same, for `replacements` alone. */
  replacementsRevision = 0
  /** How many writes there were. The world's clock moves a second with each. */
  clock = 0
  bytes = 0
  onChange: (() => void) | undefined
  private size = 0

  /** @param allBytes What is stored here and in the other scopes. */
  constructor(private readonly allBytes: () => number = () => 0) {}

  /** Stores a row, and refuses one too many. */
  put(resource: string, parent: readonly string[], id: string, row: Row): void {
    const earlier = this.tables.get(tableKey(resource, parent))?.rows.get(id)
    const growth = weigh(id, row) - weigh(id, earlier)
    const isTooMany = !earlier && this.size >= WORLD_LIMITS.storedRecords
    if (isTooMany || (growth > 0 && this.allBytes() + growth > WORLD_LIMITS.storedBytes)) {
      const most = isTooMany
        ? `${WORLD_LIMITS.storedRecords} records in a scope`
        : megabytes(WORLD_LIMITS.storedBytes)
      throw new WorldError(
        'full',
        `The mock stores at most ${most}. Reset it, or serve with --stateless.`,
      )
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
    const key = tableKey(resource, parent)
    const table = this.tables.get(key) ?? { resource, parent, rows: new Map() }
    this.tables.set(key, table)
    if (!table.rows.has(id)) this.size++
    this.bytes += growth
    table.rows.set(id, row)
    this.revision = ++revisions
  }

  /** Forgets the writes to one resource, or to all. */
  reset(resource?: string): void {
    for (const [key, table] of this.tables) {
      if (resource !== undefined && table.resource !== resource) continue
      for (const [id, row] of table.rows) this.bytes -= weigh(id, row)
      this.size -= table.rows.size
      this.tables.delete(key)
    }
    if (resource === undefined) {
      this.replacements.clear()
      this.clock = 0
    } else this.replacements.delete(resource)
    this.replacementsRevision = this.replacements.size && ++revisions
    this.changed()
  }

  replace(resource: string, records: readonly Values[]): void {
    this.reset(resource)
    this.replacements.set(resource, records)
    this.replacementsRevision = ++revisions
    this.changed()
  }

  private changed(): void {
    this.revision = ++revisions
    this.onChange?.()
  }
}
