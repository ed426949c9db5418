import type { Values } from '../../objects.js'
import { type Dependent, dependentsOf, type Resource } from '../model/index.js'
import { findChildren, nameOfParent, type ParentRecord } from '../queries/children.js'
import { collectionsBelow } from '../queries/listing.js'
import { currentRecord } from '../queries/show.js'
import type { Collection } from '../store/collection.js'
import { rememberKeys } from '../store/deleted-keys.js'
import { detached } from '../values/detach.js'
import { releaseSwitches } from './release-switches.js'
import { updateRecord } from './update.js'

/** A record that is to go. */
interface Removal {
  collection: Collection
  id: string
  /** The resources of the records that take it with them. */
  causes: readonly Resource[]
}

/** Gives the record as it last was. Whatever names it is left as it is. */
function removeOnly(collection: Collection, id: string): Values {
  const record = currentRecord(collection, id)
  const { value: _, ...rowWithoutValue } = collection.rows.get(id) ?? {}
  collection.write('deleted', id, rowWithoutValue, record)
  rememberKeys(collection, record)
  return record
}

/** Takes a parent's name out of a record. False where the record cannot do without it. */
function detach(collection: Collection, id: string, parent: ParentRecord): boolean {
  const changes = detached(currentRecord(collection, id), parent, nameOfParent(parent))
  if (changes) updateRecord(collection, id, changes, { isShallow: true, keepsTimestamps: true })
  return changes !== undefined
}

/**
 * Where users need a team and teams an owner, one deletion would take all with it. So it never
 * comes back round to a resource, except down a tree.
 */
function mayTake({ resource }: Dependent, { collection, causes }: Removal): boolean {
  return !resource.isSingleton && (resource === collection.resource || !causes.includes(resource))
}

/** Clears the references to a record, and gives the records that require it. */
function releaseDependents(removal: Removal): Removal[] {
  const { collection, id } = removal
  const causes = [...removal.causes, collection.resource]
  const required: Removal[] = []
  for (const dependent of dependentsOf(collection.session.model, collection.resource)) {
    const parent = { ...dependent, collection, id }
    for (const children of collectionsBelow(collection, dependent.resource)) {
      for (const child of findChildren(children, parent)) {
        const isItself = children.generated === collection.generated && child === id
        if (isItself || detach(children, child, parent) || !mayTake(dependent, removal)) continue
        required.push({ collection: children, id: child, causes })
      }
    }
  }
  return required
}

/**
 * Removes a record and those that require it, and clears the other references to it. Gives the
 * record as it last was.
 */
export function removeRecord(collection: Collection, id: string): Values {
  if (collection.resource.plain) return removeOnly(collection, id)
  return collection.session.writes.allOrNothing(() => {
    const last = currentRecord(collection, id)
    const queue: Removal[] = [{ collection, id, causes: [] }]
    for (const removal of queue) {
      // It may require two of the records that go.
      if (!removal.collection.has(removal.id)) continue
      releaseSwitches(removal.collection, removal.id)
      // Dependents are looked for first, while the record still has the name that they know it by.
      for (const required of releaseDependents(removal)) queue.push(required)
      removeOnly(removal.collection, removal.id)
    }
    return last
  })
}
