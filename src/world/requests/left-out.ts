import { type Clause, type ListBinding, leavesOf, type SortKey } from '../model/index.js'
import { sentValueOf } from './request.js'
import type { BoundRequest } from './target.js'

/** A part of a request that was not understood, and so had no effect. */
export type LeftOut = 'filter' | 'sort' | 'cursor'

export function criteriaLeftOut(
  { binding, request }: BoundRequest<ListBinding>,
  { condition, sortKeys }: { condition: Clause; sortKeys: SortKey[] },
): LeftOut[] {
  const leftOut: LeftOut[] = []
  // A parameter that never has an effect gets a note of its own.
  const isIdleParameter = (text: string): boolean =>
    binding.filters.some(({ name, filter }) => !filter && name === text)
  const leaves = leavesOf(condition)
  if (leaves.some((leaf) => leaf.kind === 'unknown' && !isIdleParameter(leaf.text))) {
    leftOut.push('filter')
  }
  const asksForOrder = binding.sorting.some((it) => sentValueOf(request, it) !== undefined)
  if (asksForOrder && sortKeys.some(({ isUnknown }) => isUnknown)) leftOut.push('sort')
  return leftOut
}
