import { anyOf } from '../../names/index.js'
import type { Shape } from '../../schema/index.js'

const holdsPager = anyOf('meta metadata pagination paging pager page page_info')
const MAX_NESTING = 2

/** An answer, and the objects within it that may describe its page. */
function pagersIn(answer: Shape | undefined, depth = 0): Shape[] {
  if (answer?.kind !== 'object' || depth > MAX_NESTING) return []
  const inner = [...answer.members.values()].filter(({ key }) => holdsPager(key))
  return [answer, ...inner.flatMap(({ shape }) => pagersIn(shape, depth + 1))]
}

/** Whether one of those objects has all of these properties, in any spelling. */
export function hasPagerWith(answer: Shape | undefined, ...names: string[]): boolean {
  return pagersIn(answer).some((pager) => names.every((name) => pager.find(name)))
}
