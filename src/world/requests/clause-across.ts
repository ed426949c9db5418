import { readFilterValue } from '../../conventions/index.js'
import { type Clause, type FilterArgument, leavesOf } from '../model/index.js'
import { nameOfParent } from '../queries/children.js'
import { allOf } from '../queries/listing.js'
import { select } from '../queries/select.js'
import type { Collection } from '../store/collection.js'

/** Turns `author__name=Ann` into "the author is one of those who are called Ann". */
export function clauseAcross(
  collection: Collection,
  { reference, filter }: NonNullable<FilterArgument['across']>,
  given: unknown,
): Clause {
  const condition = readFilterValue(filter, given)
  if (leavesOf(condition).length === 0) return condition
  const { target, member, by } = reference
  const targets = collection.of(target)
  const criteria = { condition, sortKeys: [], isNewestFirst: false }
  const { listing } = select(targets, { criteria, view: target.view, subset: undefined })
  const names = allOf(listing).map((id) => nameOfParent({ collection: targets, id, reference }))
  const field = { path: [member.key], labels: [by.key] }
  return { kind: 'comparison', field, operator: 'is', value: names }
}
