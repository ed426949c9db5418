import { holdsCount, type Signature } from '../../conventions/index.js'
import type { Shape } from '../../schema/index.js'
import type { BindingBase, CountBinding, WriteManyBinding } from '../model/index.js'
import { findFiltering } from './find-filtering.js'

export type ActionByFilter = (CountBinding | WriteManyBinding)['action']

const MAX_ENVELOPES = 2

export function isActionByFilter(action: string | undefined): action is ActionByFilter {
  return action === 'count' || action === 'updateMany' || action === 'deleteMany'
}

/** The keys that lead to the number in an answer. None where the answer is the number. */
export function findCountPath(answer: Shape | undefined, depth = 0): string[] | undefined {
  if (answer?.kind === 'number') return []
  if (!answer || depth >= MAX_ENVELOPES) return undefined
  for (const { key, shape } of answer.members.values()) {
    const below = holdsCount(key) ? findCountPath(shape, depth + 1) : undefined
    if (below) return [key, ...below]
  }
  return undefined
}

/** A count or a write that means all the records which its filters find. */
export function bindByFilter(
  base: BindingBase,
  action: ActionByFilter,
  { parameters, answer }: Signature,
): CountBinding | WriteManyBinding | undefined {
  if (base.resource.isSingleton) return undefined
  const filtered = { ...base, ...findFiltering(base, parameters) }
  const countPath = base.payload ? undefined : findCountPath(answer)
  const count = answer && countPath && { answer, path: countPath }
  return action === 'count'
    ? count && { ...filtered, action, count }
    : { ...filtered, action, count }
}
