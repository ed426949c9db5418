import {
  isPlainObject,
  ownValue,
  setOwn,
  type Values,
  valueAt,
  withValueAt,
} from '../../objects.js'
import type { Member, Shape } from '../../schema/index.js'
import { type DerivedRole, pathToHolder, type Resource, type View } from '../model/index.js'
import type { Collection } from '../store/collection.js'
import { blankOf } from '../values/blanks.js'
import { hasReached, milestonesAmong, valueAfter } from '../values/milestones.js'
import { mapObjects } from '../values/parts.js'
import { Calculation } from './calculation.js'

// Derived values are not stored. They are put in here, each time a record is read.

function withResults(
  object: Values,
  roles: readonly DerivedRole[],
  calculation: Calculation,
): Values {
  const result = { ...object }
  for (const { member } of roles) {
    const value = calculation.read(member)
    if (value === undefined) Object.assign(result, member.required ? blankOf(member) : {})
    else if (value === null && !member.isNullable) delete result[member.key]
    else setOwn(result, member.key, value)
  }
  return result
}

function withAllResults(record: Values, view: View, calculation: Calculation): Values {
  const rolesIn = (part?: Member): DerivedRole[] => view.derived.filter((it) => it.within === part)
  const result = withResults(record, rolesIn(undefined), calculation)
  for (const part of new Set(view.derived.flatMap(({ within }) => within ?? []))) {
    const roles = rolesIn(part)
    const place = { within: part, inner: roles[0]?.inner }
    const stored = valueAt(record, pathToHolder(place))
    if (stored === undefined) continue
    const objects = mapObjects(stored, (object, index) =>
      withResults(object, roles, calculation.ofPart(place, object, index)),
    )
    const filled = withValueAt(record[part.key], pathToHolder(place).slice(1), objects)
    const isValid = (part.shape.isPlain && part.shape.element?.isPlain) || part.accepts(filled)
    if (isValid) setOwn(result, part.key, filled)
  }
  // A rule of the whole schema may forbid what each property allows.
  return view.shape.isPlain || view.shape.accepts(result) ? result : record
}

/** A generated invoice that is paid has its derived `total` in `amountPaid` too. */
function withPaidAmounts(collection: Collection, id: string, record: Values): Values {
  const { roles, view } = collection.resource
  let result = record
  for (const role of milestonesAmong(roles)) {
    const isOfDerived = view.derived.some((it) => !it.within && it.member.key === role.amount)
    if (!isOfDerived || !hasReached(role, record)) continue
    if (ownValue(collection.authored(id), role.member.key) !== undefined) continue
    result = { ...result, ...valueAfter(role, record, () => undefined) }
  }
  return result
}

/** A stored record with its derived values. */
export function derivedRecord(collection: Collection, id: string): Values {
  const stored = collection.stored(id)
  const { view } = collection.resource
  if (view.derived.length === 0 || !isPlainObject(stored)) return stored
  const derived = withAllResults(stored, view, Calculation.ofRecord(collection, id))
  return withPaidAmounts(collection, id, derived)
}

/** Whether a schema has a property to which `derivedRecord` may give another value. */
export function showsDerived(shape: Shape, { view, roles }: Resource): boolean {
  const amounts = milestonesAmong(roles).filter(({ amount }) => amount)
  return [...view.derived, ...amounts].some(({ member }) => shape.find(member.key))
}

/** A shown record with the derived values that only its view has. */
export function withDerivedOfView(
  collection: Collection,
  id: string,
  { record, shown, view }: { record: Values; shown: Values; view: View },
): Values {
  const roles = view.shape === collection.resource.shape ? [] : view.derived
  if (roles.length === 0 || !isPlainObject(shown)) return shown
  const values = { ...shown, ...record }
  const calculation = new Calculation({ collection, id, values, authored: record, roles, depth: 0 })
  return withAllResults(shown, view, calculation)
}
