import type { Member } from '../../schema/index.js'
import type { Collection } from '../store/collection.js'
import { isFormerKey } from '../store/deleted-keys.js'
import { WorldError } from '../store/world-error.js'
import { textOf } from '../values/adapt.js'
import { allOf, WholeListing } from './listing.js'

/**
 * The id of the first listed record that has all these values. Without one, a call is answered by
 * a plain fake, unless unknown ids are missing.
 *
 * @param isInPath Then it is also missing where a record once had these values.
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
  const isGone =
    isInPath && wanted.every(({ member, value }) => isFormerKey(collection, member.key, value))
  if (!collection.session.strictIds && !isGone) return undefined
  const { noun } = collection
  const values = wanted.map(({ member, value }) => `the ${member.key} ${textOf(value)}`)
  throw new WorldError('not-found', `There is no ${noun} with ${values.join(' and ')}`)
}
