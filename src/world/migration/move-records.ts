import { cached } from '../../caching.js'
import type { Binding, Resource } from '../model/index.js'
import { subsetName } from '../queries/few.js'
import { firstIdOf, sampleParentIds } from '../queries/listing.js'
import { Collection, type Session } from '../store/collection.js'
import { collectionKey } from '../store/generated/generated-data.js'
import type { Row, Table } from '../store/tables.js'
import type { Address, Addresses } from './addresses.js'
import { currentIdOf, spareId, unwrapped, withId } from './current-row.js'
import type { MigrationNotes } from './notes.js'

/** The rows of a stored table that belong to one resource now. */
export interface Transfer {
  table: Table
  resource: Resource
  /** For a copy: the operation that may have written the rows, and that is about `resource` now. */
  writer?: Binding
}

/** The way of one row. */
interface Move {
  transfer: Transfer
  formerId: string
  formerRow: Row
  collection: Collection
  row: Row
  wantedId: string
  /** The id that it got. Nothing where none was free. */
  id?: string | undefined
}

/** Of two rows that want one id, the lower rank gets it. */
function rankOf({ transfer, formerId, wantedId }: Move): number {
  if (transfer.writer) return 3
  if (transfer.table.resource !== transfer.resource.name) return 2
  return wantedId === formerId ? 0 : 1
}

/** Puts stored rows into the collections, and under the ids, that they have now. */
export class RecordMover {
  private readonly tables = new Map<string, Table>()
  private readonly takenIds = new Map<string, Set<string>>()

  constructor(
    private readonly session: Session,
    private readonly addresses: Addresses,
    private readonly notes: MigrationNotes,
  ) {}

  get result(): Table[] {
    return [...this.tables.values()]
  }

  /** Leaves a table as it is. */
  keep({ resource, parent, rows }: Table): void {
    for (const [id, row] of rows) this.rowsAt(resource, parent).set(id, row)
  }

  /** Parents go first, since their children are stored under their ids. */
  move(transfers: readonly Transfer[]): void {
    const depths = new Set(transfers.map(({ resource }) => resource.parents.length))
    for (const depth of [...depths].sort((a, b) => a - b)) {
      const atDepth = transfers.filter(({ resource }) => resource.parents.length === depth)
      const moves = atDepth.flatMap((transfer) => this.plan(transfer))
      this.giveIds(moves)
      // Lists show rows in the order in which they are stored.
      for (const move of moves) this.store(move)
    }
  }

  private plan(transfer: Transfer): Move[] {
    const { table, resource, writer } = transfer
    // A path with fewer parameters than its resource had parents stored under made-up ones.
    const pathIds = table.parent.slice(0, writer?.ancestors.length)
    const known = this.addresses.currentIds(resource.parents, pathIds)
    const parentIds = sampleParentIds(this.session, resource, known)
    const collection = new Collection(this.session, resource, parentIds)
    // A record stays listed beneath the parents that its resource no longer has.
    const lostIds = pathIds.slice(resource.parents.length)
    const under = lostIds.length > 0 ? subsetName(resource.subject, lostIds) : undefined

    return [...table.rows].map(([formerId, formerRow]) => {
      const plain = unwrapped(resource, formerRow)
      const row = under && plain.value ? { ...plain, under: plain.under ?? under } : plain
      const wantedId = this.wantedId(table, collection, formerId, row)
      return { transfer, formerId, formerRow, collection, row, wantedId }
    })
  }

  private wantedId(table: Table, collection: Collection, id: string, row: Row): string {
    const { resource, parentIds } = collection
    // `/me` was a single record, and is now the first of the users.
    if (id === '' && !resource.isSingleton) return firstIdOf(collection)
    if (!row.value && !row.isCreated)
      return this.addresses.generatedId(table.resource, parentIds, id)
    return currentIdOf(resource, id, row, this.addresses.formerKeyOf(table.resource))
  }

  /** Every row that can have the id it wants gets it, before any other id is given out. */
  private giveIds(moves: readonly Move[]): void {
    const ranked = moves.toSorted((a, b) => rankOf(a) - rankOf(b))
    const rounds: ((move: Move, taken: Set<string>) => string | undefined)[] = [
      ({ wantedId }) => wantedId,
      ({ formerId, row }) => (row.value && formerId) || undefined,
      ({ wantedId, row, collection }, taken) => {
        const isTaken = (id: string): boolean =>
          taken.has(id) || collection.generated.ids.slotOf(id) !== undefined
        const { resource } = collection
        return row.value && !resource.isSingleton ? spareId(resource, wantedId, isTaken) : undefined
      },
    ]
    for (const propose of rounds) {
      for (const move of ranked.filter(({ id }) => id === undefined)) {
        const { resource, parentIds } = move.collection
        const key = collectionKey(resource.name, parentIds)
        const taken = cached(this.takenIds, key, () => new Set<string>())
        const id = propose(move, taken)
        if (id === undefined || taken.has(id)) continue
        taken.add(id)
        move.id = id
      }
    }
  }

  private store(move: Move): void {
    const { transfer, formerId, collection, id } = move
    const { table, resource, writer } = transfer
    if (id === undefined) {
      if (!writer) this.leaveBehind(move)
      return
    }
    const value = move.row.value && withId(resource, id, move.row.value)
    const isSpare = id !== move.wantedId && id !== formerId
    const row = { ...move.row, value, isCreated: isSpare || move.row.isCreated }
    this.rowsAt(resource.name, collection.parentIds).set(id, row)
    if (!writer) this.noteAddress(move, collection.addressOf(id))
    if (id !== move.wantedId) {
      const change = `stored records of "${table.resource}" got new ids, since others in "${resource.name}" have theirs`
      this.notes.addNewId(change, move.wantedId, id)
    }
    const change = describeChange(move, row)
    if (change) this.notes.add(`the stored records of "${table.resource}" ${change}`)
  }

  private noteAddress({ transfer: { table, resource }, formerId }: Move, address: Address): void {
    this.addresses.noteMove([table.resource, ...table.parent, formerId], address)
    // Its children know it by the name and the parents that its resource has now.
    const parentIds = table.parent.slice(0, resource.parents.length)
    this.addresses.noteAlias([resource.name, ...parentIds, formerId], address)
  }

  /** A deletion whose id another row has, or a second record where there can be only one. */
  private leaveBehind({ transfer, formerId, formerRow, collection }: Move): void {
    const { resource, parent } = transfer.table
    const isInPlace =
      resource === collection.resource.name && parent.length === collection.parentIds.length
    // There, the row that got the id stands in for the deletion.
    if (isInPlace) return
    this.rowsAt(resource, parent).set(formerId, formerRow)
  }

  private rowsAt(resource: string, parent: readonly string[]): Map<string, Row> {
    const key = collectionKey(resource, parent)
    return cached(this.tables, key, () => ({ resource, parent, rows: new Map() })).rows
  }
}

function describeChange(move: Move, row: Row): string | undefined {
  const { table, resource, writer } = move.transfer
  if (writer) return `were copied to "${resource.name}", whose paths showed them too`
  if (resource.name !== table.resource) return `are now those of "${resource.name}"`
  if (move.id !== move.formerId || row.value !== move.formerRow.value) {
    return `now go by ${resource.id.property?.key ?? 'another id'}`
  }
  const hasSameParents = move.collection.parentIds.join('/') === table.parent.join('/')
  return hasSameParents ? undefined : 'are now filed under the ids in their path'
}
