import { cached } from '../../caching.js'
import { foreignKeyOf, type PlainQuery, plainNounOf, USUAL_ID } from '../../conventions/index.js'
import { ownValue, setOwn, type Values } from '../../objects.js'
import { removeRecord } from '../commands/remove.js'
import { allOf, WholeListing } from '../queries/listing.js'
import type { Collection } from '../store/collection.js'
import { textOf } from '../values/adapt.js'

const idsIn = (collection: Collection): string[] => allOf(new WholeListing(collection))

export const recordsIn = (collection: Collection): Values[] =>
  idsIn(collection).map((id) => collection.stored(id))

/** Every plain collection, this one included. */
export function collectionsBeside(collection: Collection): Collection[] {
  const resources = collection.session.model.resources()
  return resources.filter((it) => it.plain && !it.isSingleton).map((it) => collection.of(it))
}

type Addition = (record: Values) => unknown

function parentIn(parents: Collection): Addition {
  const key = foreignKeyOf(parents.resource.name)
  return (record) => {
    const id = textOf(ownValue(record, key))
    return id !== undefined && parents.has(id) ? parents.stored(id) : undefined
  }
}

function childrenIn(children: Collection | undefined, holder: Collection): Addition {
  const key = foreignKeyOf(holder.resource.name)
  const byParent = new Map<string | undefined, Values[]>()
  for (const child of children ? recordsIn(children) : []) {
    cached(byParent, textOf(ownValue(child, key)), () => []).push(child)
  }
  return (record) => byParent.get(textOf(record[USUAL_ID]) ?? '') ?? []
}

/** Copies of records, with the children and the parents that a query asks for. */
export function withRelated(holder: Collection, records: Values[], query: PlainQuery): Values[] {
  if (query.embeds.length + query.expands.length === 0) return records
  const collections = collectionsBeside(holder)
  const additions = new Map<string, Addition>()
  for (const name of new Set([...query.embeds, ...query.expands])) {
    const children = collections.find(({ resource }) => resource.name === name)
    const parents = collections.find(({ resource }) => plainNounOf(resource.name) === name)
    const isExpanded = query.expands.includes(name)
    // json-server 1 embeds parents too.
    if (parents && (isExpanded || !children)) additions.set(name, parentIn(parents))
    else if (!isExpanded) additions.set(name, childrenIn(children, holder))
  }
  return records.map((record) => {
    const whole = { ...record }
    for (const [name, addition] of additions) {
      const related = addition(record)
      if (related !== undefined) setOwn(whole, name, related)
    }
    return whole
  })
}

/** Removes a record, and those that name it. */
export function removeWithDependents(collection: Collection, id: string): void {
  removeRecord(collection, id)
  const key = foreignKeyOf(collection.resource.name)
  for (const other of collectionsBeside(collection)) {
    const dependents = idsIn(other).filter((it) => textOf(ownValue(other.stored(it), key)) === id)
    for (const dependent of dependents) removeRecord(other, dependent)
  }
}
