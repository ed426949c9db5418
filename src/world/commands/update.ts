import { isPlainObject, ownValue, setOwn, type Values } from '../../objects.js'
import type { Shape } from '../../schema/index.js'
import { USUAL_ID } from '../model/index.js'
import { currentRecord } from '../queries/show.js'
import type { Collection } from '../store/collection.js'
import { adapt, textOf } from '../values/adapt.js'
import { withinOneOption } from '../values/one-option.js'
import { withoutDerived } from './given-values.js'
import { timestamps } from './life-cycle.js'
import { movedMilestones } from './milestones.js'
import { putPlain } from './plain.js'
import { blanksForOmitted, emptyListsIn, storableValues, wholeRecord } from './storable.js'

export interface Update {
  /** Replaces instead of merging. What this schema offers and the values leave out is cleared. */
  replacing?: Shape | undefined
  /** Takes each given property whole, without merging into it. */
  isShallow?: boolean
  /** Leaves `updatedAt` as it is, since a like is no edit. */
  keepsTimestamps?: boolean
}

/** JSON Merge Patch, except that null stays null where the schema allows it. */
function merge(target: unknown, patch: unknown, shape: Shape | undefined): unknown {
  if (!isPlainObject(patch) || !isPlainObject(target)) return patch
  const merged = { ...target }
  for (const [key, value] of Object.entries(patch)) {
    const member = shape?.members.get(key)
    const isRemoval = value === undefined || (value === null && !member?.isNullable)
    if (!isRemoval) setOwn(merged, key, merge(ownValue(target, key), value, member?.shape))
    else if (!member?.required) delete merged[key]
  }
  return shape ? withinOneOption(shape, merged, patch) : merged
}

/** Empties the nested objects that the given values replace, so that none is merged into. */
function clearedFor(record: Values, given: Values, isWhole: boolean): Values {
  const cleared = { ...record }
  for (const [key, value] of Object.entries(given)) {
    // An object with an id is another record, which has nothing of the old one.
    const isOtherRecord = isPlainObject(value) && Object.hasOwn(value, USUAL_ID)
    if ((isWhole || isOtherRecord) && isPlainObject(record[key])) setOwn(cleared, key, {})
  }
  return cleared
}

/** A replacement clears what it leaves out, but not the timestamps. */
function blanksOfReplacement(
  collection: Collection,
  replacing: Shape,
  given: Values,
  before: Values,
): Values {
  const blanks = blanksForOmitted(collection.resource, replacing, given)
  const stamps = timestamps(collection, ['createdAt', 'updatedAt'], before)
  for (const key of Object.keys(stamps)) delete blanks[key]
  return blanks
}

/** Keeps the faker from filling in what is absent, or from replacing a value that does not fit. */
function guardedAgainstFakes(shape: Shape, after: Values, before: Values, given: Values): Values {
  const guarded = { ...after }
  for (const member of shape.members.values()) {
    const { key } = member
    const value = ownValue(after, key)
    const isNewScalar = Object.hasOwn(given, key) && !member.shape.isComposite
    if (value === undefined) setOwn(guarded, key, undefined)
    else if (isNewScalar && adapt(member, value) === undefined) setOwn(guarded, key, before[key])
  }
  return guarded
}

/** `updatedAt` moves on, unless the client set it. Sending the old value back does not count. */
function movedTimestamps(collection: Collection, before: Values, given: Values): Values {
  const stamps = timestamps(collection, ['updatedAt'], before)
  for (const key of Object.keys(stamps)) {
    if (Object.hasOwn(given, key) && textOf(given[key]) !== textOf(before[key])) delete stamps[key]
  }
  return stamps
}

/** A record keeps its id and its parents. */
function unchangeableValues({ generated, resource }: Collection, before: Values): Values {
  const { property } = resource.id
  const keys = [...Object.keys(generated.parentValues), ...(property ? [property.key] : [])]
  return Object.fromEntries(keys.map((key) => [key, before[key]]))
}

export function updateRecord(
  collection: Collection,
  id: string,
  values: Values,
  { replacing, isShallow = false, keepsTimestamps = false }: Update = {},
): void {
  const { shape, plain } = collection.resource
  if (plain) {
    putPlain(collection, id, { ...collection.stored(id), ...values })
    return
  }
  const before = { ...currentRecord(collection, id), ...emptyListsIn(collection.stored(id)) }
  const given = storableValues(collection, values)
  const base = clearedFor(before, given, isShallow || replacing !== undefined)
  const merged = {
    ...(merge(base, given, shape) as Values),
    ...(replacing && blanksOfReplacement(collection, replacing, given, before)),
  }
  const after = {
    ...guardedAgainstFakes(shape, merged, before, given),
    ...(keepsTimestamps ? undefined : movedTimestamps(collection, before, given)),
    ...movedMilestones(collection, { before, after: merged, given }),
    ...unchangeableValues(collection, before),
  }
  const value = wholeRecord(collection, id, after, given)
  const authored = collection.authored(id)
  const stored = withoutDerived(collection.resource, value, { given, before, authored })
  collection.write('updated', id, { ...collection.rows.get(id), value: stored }, value)
}
