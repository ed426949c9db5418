import type { Member } from '../../schema/index.js'
import { isCalledId } from '../ids/names.js'

const SAYS_GENERATED = /primary key|auto.?(increment|generated)|(generated|assigned) by the/i

/** A foreign key is the client's to give, even where it is a part of the primary key. */
const SAYS_FOREIGN = /foreign key/i

/**
 * Whether the database gives a property its value. A schema that is made from a table calls such a
 * key required, because its column is never null.
 */
export function isGeneratedKey(member: Member): boolean {
  if (!isCalledId(member)) return false
  const { description } = member.shape
  return SAYS_GENERATED.test(description) && !SAYS_FOREIGN.test(description)
}
