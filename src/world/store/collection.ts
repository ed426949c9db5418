import type { Values } from '../../objects.js'
import {
  type ChangeKind,
  type Model,
  namesById,
  type Reference,
  type Resource,
} from '../model/index.js'
import { textOf } from '../values/adapt.js'
import { nameIn } from '../values/references.js'
import { dropFilesOfRecord } from './files.js'
import type { GeneratedCollection } from './generated/generated-collection.js'
import type { GeneratedData } from './generated/generated-data.js'
import type { Lookup } from './row-indexes.js'
import type { Row } from './tables.js'
import { WorldError } from './world-error.js'
import type { Writes } from './writes.js'

/** One write, as streams hear of it. */
export interface Change {
  kind: ChangeKind
  collection: Collection
  id: string
  /** As it is now; for a deleted one, as it last was. */
  record: Values
  /** As it was stored before an update. */
  before?: Values | undefined
}

/** The world as one call sees it. */
export interface Session {
  model: Model
  data: GeneratedData
  writes: Writes
  /** Whether an id that is in no list is missing, instead of invented. */
  strictIds: boolean
  /** Whether writes and messages carry the real time. */
  hasRealTime?: boolean
  /** The id of the user who signed in. Nothing for a caller who did not, and so is the default. */
  signedInId(): string | undefined
  onChange(change: Change): void
}

const NO_ROWS: ReadonlyMap<string, Row> = new Map()

/** The records of one resource under one set of parents: generated ones, with writes on top. */
export class Collection {
  readonly generated: GeneratedCollection

  constructor(
    readonly session: Session,
    readonly resource: Resource,
    pathIds: readonly string[],
  ) {
    this.generated = session.data.collection(resource, pathIds)
  }

  get parentIds(): readonly string[] {
    return this.generated.parentIds
  }

  /** What a message calls one record: `line item`. */
  get noun(): string {
    return this.resource.noun.replaceAll('_', ' ')
  }

  /** What was written here, by id. */
  get rows(): ReadonlyMap<string, Row> {
    return this.session.writes.rowsOf(this.resource.name, this.parentIds) ?? NO_ROWS
  }

  /** How many of the generated records count. A record that a client made has no children yet. */
  get generatedCount(): number {
    const isEmpty = !this.resource.isSingleton && this.isUnderCreatedRecord()
    return isEmpty ? 0 : this.generated.ids.size
  }

  /** The collection of another resource, under the same parents. */
  of(resource: Resource): Collection {
    return new Collection(this.session, resource, this.parentIds)
  }

  /** Where a record stands among the generated ones. */
  slotOf(id: string): number | undefined {
    const slot = this.generated.ids.slotOf(id)
    return slot !== undefined && slot < this.generatedCount ? slot : undefined
  }

  /** Whether a client made the record. */
  isCreated(id: string): boolean {
    return this.rows.get(id)?.isCreated === true
  }

  isListed(id: string): boolean {
    const row = this.rows.get(id)
    return row ? row.value !== undefined : this.slotOf(id) !== undefined
  }

  /** Whether a read finds it: it is listed, or may be invented. */
  has(id: string): boolean {
    const row = this.rows.get(id)
    if (row) return row.value !== undefined
    if (this.resource.plain) return this.slotOf(id) !== undefined
    return !this.session.strictIds || this.resource.isSingleton || this.slotOf(id) !== undefined
  }

  /** Fails for an id that a read would not find. */
  demand(id: string): void {
    if (!this.has(id)) throw this.notFound(id)
  }

  notFound(id: string): WorldError {
    const which = this.resource.isSingleton ? '' : ` with the id ${id}`
    return new WorldError('not-found', `There is no ${this.noun}${which}`)
  }

  /** A record as it is stored. What it embeds may be out of date, or no more than an id. */
  stored(id: string, isPopular = false): Values {
    return this.rows.get(id)?.value ?? this.generated.record(id, isPopular)
  }

  /** What a client, a state file or a fixture says of a record. */
  authored(id: string): Values | undefined {
    return this.rows.get(id)?.value ?? this.generated.fixture(id)
  }

  /** The ids of the written rows in which a lookup finds a key. */
  findWritten(lookup: Lookup<Row>, key: string | undefined): string[] {
    const { rows } = this
    if (rows.size === 0 || key === undefined) return []
    return this.session.writes.indexes.find(rows, lookup, key)
  }

  /** The id of the record that one item of a reference names. */
  idNamedBy(reference: Reference, item: unknown): string | undefined {
    const name = nameIn(reference, item)
    if (name === undefined || namesById(reference)) return name
    return this.idWith(reference.by.key, name)
  }

  /** The record that has a value in another property than its id. */
  idWith(key: string, value: string): string | undefined {
    for (const [id, row] of this.rows) if (textOf(row.value?.[key]) === value) return id
    return this.generated.idWith(key, value)
  }

  /** What tells a record from all others, of any resource. */
  addressOf(id: string): string[] {
    return [this.resource.name, ...this.parentIds, id]
  }

  /** Keeps a record, or without a value its deletion, and tells the streams. */
  write(kind: ChangeKind, id: string, row: Row, record: Values): void {
    const before = kind === 'updated' ? this.stored(id) : undefined
    this.session.writes.put(this.resource.name, this.parentIds, id, row)
    if (kind === 'deleted') dropFilesOfRecord(this.session.writes, this.addressOf(id))
    this.session.writes.announce(() =>
      this.session.onChange({ kind, collection: this, id, record, before }),
    )
  }

  private isUnderCreatedRecord(): boolean {
    if (!this.session.writes.hasRows) return false
    return this.resource.parents.some(
      ({ resource }, position) =>
        resource !== undefined && this.of(resource).isCreated(this.parentIds[position] ?? ''),
    )
  }
}
