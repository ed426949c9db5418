import { snakeCase } from '../../names/index.js'
import type { Member, Shape } from '../../schema/index.js'

const BY_PREFIX = /^((get|find)_)?by_/

/**
 * The property by which `/users/by-email/:email` or `/tags/slug/:slug` finds one record.
 *
 * @param word The segment before the parameter.
 */
export function findLookupKey(record: Shape, word: string): Member | undefined {
  const member = record.find(snakeCase(word).replace(BY_PREFIX, ''))
  const isKey = member && !member.shape.isComposite && member.shape.values.length === 0
  return isKey && member.shape.kind !== 'boolean' ? member : undefined
}
