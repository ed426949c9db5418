import { cached } from '../../caching.js'
import type { Resource } from '../model/index.js'
import { Collection, type Session } from '../store/collection.js'
import { collectionKey } from '../store/generated/generated-data.js'
import type { History } from './history.js'

/** The name of a record's resource, the ids of its parents, and its own id. */
export type Address = readonly string[]

const keyOf = ([name = '', ...ids]: Address): string => collectionKey(name, ids)

/** Says where each record is after a migration, be it a stored or a generated one. */
export class Addresses {
  private readonly ofStored = new Map<string, Address>()
  private readonly successors = new Map<string, Resource | undefined>()
  private readonly formerKeys = new Map<string, string | undefined>()

  constructor(
    private readonly session: Session,
    private readonly history: History,
  ) {}

  successorOf(name: string): Resource | undefined {
    return cached(this.successors, name, () => this.history.successorOf(name))
  }

  /** The id property by which records were stored under a name, if that is known. */
  formerKeyOf(name: string): string | undefined {
    return cached(this.formerKeys, name, () =>
      this.history.formerIdOf(name, this.session.writes.layoutOf(name)),
    )
  }

  noteMove(from: Address, to: Address): void {
    this.ofStored.set(keyOf(from), to)
  }

  /** Another way to name a record, which holds unless some record was stored just so. */
  noteAlias(from: Address, to: Address): void {
    if (!this.ofStored.has(keyOf(from))) this.noteMove(from, to)
  }

  currentOf(address: Address): Address {
    const stored = this.ofStored.get(keyOf(address))
    const [name = '', ...ids] = address
    const resource = this.successorOf(name)
    if (stored || !resource) return stored ?? address
    const parentIds = this.currentIds(resource.parents, ids.slice(0, -1))
    return [resource.name, ...parentIds, this.generatedId(name, parentIds, ids.at(-1) ?? '')]
  }

  /** The ids that the records in a path have now. Ids beyond the parents are left out. */
  currentIds(parents: Resource['parents'], ids: readonly string[]): string[] {
    return ids.slice(0, parents.length).map((id, position) => {
      const resource = parents[position]?.resource
      if (!resource || resource.isSingleton || resource.parents.length > position) return id
      const above = ids.slice(0, resource.parents.length)
      return this.currentOf([resource.name, ...above, id]).at(-1) ?? id
    })
  }

  /** The id of the generated record that had this one while it went by another property. */
  generatedId(name: string, parentIds: readonly string[], id: string): string {
    const resource = this.successorOf(name)
    const formerKey = this.formerKeyOf(name)
    // Any other property is faked anew once it is no longer the id.
    if (!resource || !formerKey || formerKey !== resource.id.second?.key) return id
    if (parentIds.length < resource.parents.length) return id
    return new Collection(this.session, resource, parentIds).generated.idWith(formerKey, id) ?? id
  }
}
