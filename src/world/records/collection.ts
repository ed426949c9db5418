import type { Operation } from '../../contract/operation.js'
import type { Values } from '../../objects.js'
import type { Shape } from '../../schema/shape.js'
import { type Link, wiringOf } from '../discovery/links.js'
import type { Plan } from '../discovery/plan.js'
import { keyIn, type Resource } from '../discovery/resource.js'
import { project } from '../fit.js'
import { WorldError } from '../world-error.js'
import { embed, endsChain } from './embed.js'
import { idValue } from './ids.js'
import { namingOf, textOf, withSiblings } from './naming.js'
import type { Pristine } from './pristine.js'
import type { Stock } from './stock.js'
import { wire } from './wire.js'
import { type Row, tableKey, type Writes } from './writes.js'

/** One write, as streams hear of it. */
export interface Change {
  kind: 'created' | 'updated' | 'deleted'
  collection: Collection
  id: string
  /** As it is now; for a deleted one, as it last was. */
  record: Values
}

/** The world as one call sees it. */
export interface Session {
  pristine: Pristine
  writes: Writes
  strictIds: boolean
  planOf(operation: Operation): Plan | undefined
  onChange(change: Change): void
}

const NO_ROWS: ReadonlyMap<string, Row> = new Map()

/** The records of one resource under one set of parents: its stock, with a scope's writes on top. */
export class Collection {
  readonly stock: Stock

  constructor(
    readonly session: Session,
    readonly resource: Resource,
    parents: readonly string[],
  ) {
    this.stock = session.pristine.stock(resource, parents)
  }

  get rows(): ReadonlyMap<string, Row> {
    const { tables } = this.session.writes
    return (
      (tables.size && tables.get(tableKey(this.resource.name, this.stock.parent))?.rows) || NO_ROWS
    )
  }

  /** How many of the stock's records count. A record that a client has just made has no children yet. */
  get stocked(): number {
    const { node, isSingleton } = this.resource
    const { atlas } = this.session.pristine
    const isNew = node.lineage.some(({ isParam, parent, paramCount }) => {
      const above =
        isParam && parent && this.session.writes.tables.size > 0 && atlas.resourceOf(parent)
      return above && this.of(above).rows.get(this.stock.parent[paramCount - 1] ?? '')?.isCreated
    })
    return isNew && !isSingleton ? 0 : this.stock.roster.size
  }

  /** The collection of another resource, under the same parents. */
  of(resource: Resource): Collection {
    return new Collection(this.session, resource, this.stock.parent)
  }

  slotOf(id: string): number | undefined {
    const slot = this.stock.roster.slotOf(id)
    return slot !== undefined && slot < this.stocked ? slot : undefined
  }

  isListed(id: string): boolean {
    const row = this.rows.get(id)
    return row ? !!row.value : this.slotOf(id) !== undefined
  }

  /** Whether a read finds it: it is listed, or may be invented. */
  has(id: string): boolean {
    const row = this.rows.get(id)
    return row ? !!row.value : !this.session.strictIds || this.slotOf(id) !== undefined
  }

  /** Fails with a 404 for an id that a read would not find. */
  demand(id: string): void {
    if (!this.has(id)) throw this.notFound(id)
  }

  notFound(id: string): WorldError {
    const noun = this.resource.noun.replaceAll('_', ' ')
    return new WorldError(
      'not-found',
      this.resource.isSingleton ? `There is no ${noun}` : `There is no ${noun} with the id ${id}`,
    )
  }

  /** A record as it is kept: what it embeds may be out of date, or no more than an id. */
  kept(id: string, isPopular = false): Values {
    return this.rows.get(id)?.value ?? this.stock.record(id, isPopular)
  }

  /** A record with what it embeds up to date. `chain` holds the resources of the records around it. */
  current(id: string, chain: readonly Resource[] = []): Values {
    const stored = this.rows.get(id)?.value
    return embed(this, id, stored ?? this.stock.record(id), stored ?? this.stock.fixture(id), chain)
  }

  /** A record as a schema shows it. */
  show(id: string, shape: Shape = this.resource.shape, chain?: readonly Resource[]): Values {
    const record = this.current(id, chain)
    return shape === this.resource.shape && !this.rows.has(id)
      ? record
      : this.present(id, record, shape)
  }

  /**
   * Any version of a record as a schema shows it. A stored one may be from an earlier contract, so it is checked.
   * `chain` holds the resources of the records around it.
   */
  present(id: string, record: Values, shape: Shape, chain?: readonly Resource[]): Values {
    const { stock, resource } = this
    const spot = stock.spotOf(id)
    const key = keyIn(resource, shape)
    const lacks = ({ member }: Link): boolean => !resource.shape.members.has(member.key)
    const hasOwnLinks = wiringOf(stock.pristine.atlas, shape, resource).links.some(lacks)
    const known = hasOwnLinks ? withSiblings(stock, record, shape) : record
    const identified =
      key && !Object.hasOwn(known, key.key) ? { [key.key]: idValue(key, id), ...known } : known
    const shown = project(identified, resource.shape, shape, stock.makerAt(spot))
    if (!hasOwnLinks) return shown
    const wired = wire(stock, shown, spot, { fixed: known }, shape)
    return chain && endsChain(chain, resource)
      ? wired
      : embed(this, id, wired, record, chain ?? [resource], shape)
  }

  /** The id of the record that a link's value names. */
  idNamedBy(link: Link, value: unknown): string | undefined {
    const name = namingOf(link, value)
    return name === undefined || link.by === this.resource.key
      ? name
      : this.idWith(link.by.key, name)
  }

  /** The record that has a value in another property than its id. */
  idWith(key: string, value: string): string | undefined {
    for (const [id, row] of this.rows) if (textOf(row.value?.[key]) === value) return id
    return this.stock.idWith(key, value)
  }

  /** Keeps a record, or without a value its deletion, and tells the streams. */
  write(kind: Change['kind'], id: string, row: Row, record: Values): void {
    this.session.writes.put(this.resource.name, this.stock.parent, id, row)
    this.session.onChange({ kind, collection: this, id, record })
  }
}
