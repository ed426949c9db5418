import { cached } from '../../caching.js'

/** A way to look rows up: by the owner that each names, for example. */
export interface Lookup<Row> {
  /** Two lookups with one name must find the same keys in a row. */
  name: string
  keysOf(row: Row): readonly (string | undefined)[]
}

class RowIndex<Row> {
  readonly idsByKey = new Map<string | undefined, Set<string>>()

  constructor(private readonly lookup: Lookup<Row>) {}

  add(id: string, row: Row): void {
    for (const key of this.lookup.keysOf(row)) cached(this.idsByKey, key, () => new Set()).add(id)
  }

  remove(id: string, row: Row): void {
    for (const key of this.lookup.keysOf(row)) {
      const ids = this.idsByKey.get(key)
      ids?.delete(id)
      if (ids?.size === 0) this.idsByKey.delete(key)
    }
  }
}

type Rows<Row> = ReadonlyMap<string, Row>

/** Indexes of written rows. Each is made when it is first used, and is kept up from then on. */
export class RowIndexes<Row> {
  private readonly byTable = new WeakMap<Rows<Row>, Map<string, RowIndex<Row>>>()

  /** The ids of the rows in which a lookup finds a key. */
  find(rows: Rows<Row>, lookup: Lookup<Row>, key: string | undefined): string[] {
    const indexes = cached(this.byTable, rows, () => new Map<string, RowIndex<Row>>())
    const { idsByKey } = cached(indexes, lookup.name, () => {
      const index = new RowIndex(lookup)
      for (const [id, row] of rows) index.add(id, row)
      return index
    })
    return [...(idsByKey.get(key) ?? [])]
  }

  /** Call it just before a row is put in its table. */
  willSet(rows: Rows<Row>, id: string, row: Row): void {
    const earlier = rows.get(id)
    for (const index of this.byTable.get(rows)?.values() ?? []) {
      if (earlier) index.remove(id, earlier)
      index.add(id, row)
    }
  }

  /** Call it when a table has changed in any other way. */
  forget(rows: Rows<Row>): void {
    this.byTable.delete(rows)
  }
}
