import { isPlainObject, type Values, valueAt } from '../../../objects.js'
import type { Reference, Resource, View } from '../../model/index.js'
import {
  mapReferences,
  nameIn,
  type Path,
  renamed,
  valueAtReference,
} from '../../values/references.js'
import { inventedParentOf, parentSlotOf, SIBLINGS, scatteredSlotOf } from './families.js'
import type { GeneratedCollection } from './generated-collection.js'
import { nameOfRecord } from './reference-values.js'
import type { GeneratedData, Position } from './types.js'

/** What an object belongs to: the collection of a record, or for any other value the world. */
interface Holder {
  data: GeneratedData
  parentIds: readonly string[]
  resource?: Resource
}

interface Assignment {
  position: Position
  /** The references that have a value here are left as they are. */
  fixed?: Values | undefined
  /** Leaves a reference as it is where it names a listed record already. */
  keepsListed?: boolean
}

/** Whether a record refers to one record of its own kind, so that together they form a tree. */
function isTreeEdge(reference: Reference, holder: Holder, path: Path): boolean {
  return path.length === 0 && !reference.isList && reference.target === holder.resource
}

/** The slot of the first record that a reference names. A list goes on from there. */
function firstSlot(
  reference: Reference,
  target: GeneratedCollection,
  position: Position,
  path: Path,
): number {
  if (path.length === 0 && !reference.isList) return parentSlotOf(reference, target, position.row)
  // The lines of one order name different products.
  const indexInList = Number(path.findLast(Number.isInteger) ?? 0)
  return scatteredSlotOf(reference, position) + indexInList
}

/** What the root of a tree has in place of a parent. */
function noParent({ member }: Reference, faked: unknown): unknown {
  if (member.isNullable) return null
  return member.required ? faked : undefined
}

function assignOne(
  holder: Holder,
  reference: Reference,
  faked: unknown,
  path: Path,
  { position, keepsListed }: Assignment,
): unknown {
  const isInTree = isTreeEdge(reference, holder, path)
  if (isInTree && position.row === 0) return noParent(reference, faked)

  const target = holder.data.collection(reference.target, holder.parentIds)
  const { ids } = target
  const start = isInTree
    ? Math.floor((position.row - 1) / SIBLINGS)
    : firstSlot(reference, target, position, path)
  const namesParent = holder.resource && path.length === 0 && !reference.isList
  const inventedParent = namesParent ? inventedParentOf(position.row, target) : undefined

  const assignItem = (item: unknown, index: number): unknown => {
    if (keepsListed && ids.slotOf(nameIn(reference, item) ?? '') !== undefined) return item
    const id = inventedParent ?? (ids.size > 0 ? ids.idAt((start + index) % ids.size) : undefined)
    if (id === undefined) return item
    return renamed(reference, item, nameOfRecord(reference, target, id)) ?? item
  }
  if (!Array.isArray(faked)) return assignItem(faked, 0)
  // A longer list would name a record twice.
  return faked.slice(0, ids.size || undefined).map(assignItem)
}

/** Whether one list holds the keys of the records that another shows, as `tagIds` does of `tags`. */
function holdsKeysOf(shown: Reference, { isList, embedded, role, target, by }: Reference): boolean {
  return isList && !embedded && role === shown.role && target === shown.target && by === shown.by
}

/** Makes each list of keys name the same records as the list that shows them. */
function withKeysOfShown(view: View, object: Values, fixed: Values | undefined): Values {
  let result = object
  for (const shown of view.references) {
    const records = object[shown.member.key]
    if (!shown.embedded || !Array.isArray(records) || shown.inverse) continue
    const keys = view.references.find((reference) => holdsKeysOf(shown, reference))
    if (!keys) continue
    const { member } = keys
    if (!Array.isArray(object[member.key]) || fixed?.[member.key] !== undefined) continue
    const ids = records.map((record) => renamed(keys, undefined, valueAt(record, [shown.by.key])))
    if (member.accepts(ids)) result = { ...result, [member.key]: ids }
  }
  return result
}

/** Makes each reference in a faked object name a listed record. */
export function assignReferences(
  holder: Holder,
  view: View,
  object: Values,
  assignment: Assignment,
): Values {
  if (!isPlainObject(object)) return object
  const assigned = mapReferences(view, object, (reference, faked, path) => {
    if (valueAtReference(assignment.fixed, path, reference) !== undefined) return faked
    // A list of the record's own children is filled when it is read.
    if (reference.inverse) return []
    if (reference.isBackReference) {
      return renamed(reference, faked, object[reference.by.key]) ?? faked
    }
    return assignOne(holder, reference, faked, path, assignment)
  })
  return withKeysOfShown(view, assigned, assignment.fixed)
}
