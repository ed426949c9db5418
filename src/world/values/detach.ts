import { isPlainObject, ownValue, type Values, withValueAt } from '../../objects.js'
import type { Member } from '../../schema/index.js'
import type { Reference } from '../model/index.js'
import { nameIn } from './references.js'

/** Stands for a value that cannot be without the deleted record. */
const LOST = Symbol('lost')

/** A reference, with the parts of a record that lead to it. */
interface Place {
  reference: Reference
  within?: readonly Member[]
}

function emptied({ isNullable, required }: Member): unknown {
  if (isNullable) return null
  return required ? LOST : undefined
}

/** The items that are left, unless the list must be longer. */
function shortened(list: Member, items: unknown[]): unknown {
  return list.shape.isPlain || list.accepts(items) ? items : emptied(list)
}

function referenceWithout(reference: Reference, value: unknown, name: string | undefined): unknown {
  const isOther = (item: unknown): boolean => nameIn(reference, item) !== name
  if ([value].flat().every(isOther)) return value
  if (reference.onDelete === 'remove') return LOST
  const { member } = reference
  return Array.isArray(value) ? shortened(member, value.filter(isOther)) : emptied(member)
}

/** The new value of the property that leads from an object to the reference. */
function valueWithout(object: Values, place: Place, name: string | undefined): unknown {
  const { reference, within: [part, ...deeper] = [] } = place
  if (!part) return referenceWithout(reference, ownValue(object, reference.member.key), name)

  const objectWithout = (inner: unknown): unknown =>
    isPlainObject(inner) ? mergedWithout(inner, { reference, within: deeper }, name) : inner
  const value = ownValue(object, part.key)
  if (Array.isArray(value)) {
    const items = value.map(objectWithout).filter((item) => item !== LOST)
    return shortened(part, items)
  }
  const changed = objectWithout(value)
  return changed === LOST ? emptied(part) : changed
}

function firstKeyOf({ reference, within }: Place): string {
  return (within?.[0] ?? reference.member).key
}

function mergedWithout(object: Values, place: Place, name: string | undefined): unknown {
  const value = valueWithout(object, place, name)
  return value === LOST ? LOST : withValueAt(object, [firstKeyOf(place)], value)
}

/**
 * The change by which a record stops naming a deleted one. A part that requires that one goes, as
 * a line does with its product. Nothing where the whole record must go.
 */
export function detached(
  record: Values,
  place: Place,
  name: string | undefined,
): Values | undefined {
  const value = valueWithout(record, place, name)
  return value === LOST ? undefined : { [firstKeyOf(place)]: value }
}
