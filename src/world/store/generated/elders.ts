import { cached } from '../../../caching.js'
import type { Values } from '../../../objects.js'
import { createdAtOf, type Reference, type Resource } from '../../model/index.js'
import { timeIn } from '../../values/moments.js'
import { nameIn } from '../../values/references.js'
import type { GeneratedCollection } from './generated-collection.js'

// A record cannot be older than those that it needs: its parent in the path, and what it must refer to.

const referencesByResource = new WeakMap<Resource, Reference[]>()

function requiredReferences({ view }: Resource): Reference[] {
  return view.references.filter(({ member, isList, target, by }) => {
    const isNeeded = member.required && !member.isNullable && !isList
    const isDated = target.parents.length === 0 && createdAtOf(target) !== undefined
    return isNeeded && by === target.id.property && isDated
  })
}

function needs(resource: Resource, other: Resource, seen = new Set<Resource>()): boolean {
  if (resource === other) return true
  if (seen.has(resource)) return false
  seen.add(resource)
  return requiredReferences(resource).some(({ target }) => needs(target, other, seen))
}

/** Of two resources that need each other, neither comes first. */
function referencesToElders(resource: Resource): Reference[] {
  return cached(referencesByResource, resource, () =>
    requiredReferences(resource).filter(({ target }) => !needs(target, resource)),
  )
}

function creationOf(
  { data, parentIds }: GeneratedCollection,
  elder: Resource | undefined,
  id: string | undefined,
): number | undefined {
  const member = elder && !elder.isSingleton && !elder.plain && createdAtOf(elder)
  if (!elder || !member || id === undefined) return undefined
  const elders = data.collection(elder, parentIds)
  // Making up a whole record for each unknown id in a path would slow every such read.
  if (elders.ids.slotOf(id) === undefined) return undefined
  return timeIn(elders.record(id, true)[member.key])
}

/** The earliest moment at which a record can have been made. */
export function earliestCreation(collection: GeneratedCollection, record: Values): number {
  const { resource, parentIds } = collection
  const parent = resource.parents.at(-1)?.resource
  const isAbove = parent !== undefined && parent.parents.length < parentIds.length
  const moments = referencesToElders(resource).map((reference) =>
    creationOf(collection, reference.target, nameIn(reference, record[reference.member.key])),
  )
  if (isAbove) moments.push(creationOf(collection, parent, parentIds.at(-1)))
  return Math.max(...moments.filter((moment) => moment !== undefined))
}
