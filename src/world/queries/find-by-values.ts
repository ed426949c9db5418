import type { Member } from '../../schema/index.js'
import type { Collection } from '../store/collection.js'
import { WorldError } from '../store/world-error.js'
import { textOf } from '../values/adapt.js'
import { allOf, WholeListing } from './listing.js'

/**
 * The id of the first listed record that has all these values. Without one, a call is answered by
 * a plain fake, unless unknown ids are missing.
 *
 * @param isInPath Then it is also missing once a record was deleted, which may have been this one.
 */
export function idWithValues(
  collection: Collection,
  wanted: readonly { member: Member; value: unknown }[],
  isInPath = false,
): string | undefined {
  const hasAll = (id: string): boolean => {
    const record = collection.stored(id)
    return wanted.every(({ member, value }) => textOf(record[member.key]) === textOf(value))
  }
  const found = allOf(new WholeListing(collection, true)).find(hasAll)
  if (found !== undefined) return found
  const mayBeDeleted = isInPath && [...collection.rows.values()].some(({ value }) => !value)
  if (!collection.session.strictIds && !mayBeDeleted) return undefined
  const noun = collection.resource.noun.replaceAll('_', ' ')
  const values = wanted.map(({ member, value }) => `the ${member.key} ${textOf(value)}`)
  throw new WorldError('not-found', `There is no ${noun} with ${values.join(' and ')}`)
}
