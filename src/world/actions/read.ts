import { bodyShowing, type WorldAnswer } from '../answers/answer.js'
import { shaped } from '../answers/shaped.js'
import { pollJob } from '../commands/jobs.js'
import type { ReadBinding } from '../model/index.js'
import { type BoundRequest, existingIdOf } from '../requests/target.js'

export function read(bound: BoundRequest<ReadBinding>): WorldAnswer | undefined {
  const id = existingIdOf(bound, bound.binding.id)
  if (id === undefined) return undefined
  pollJob(bound.collection, id)
  return { value: shaped(bound, bodyShowing(bound, id)) }
}
