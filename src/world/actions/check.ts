import type { WorldAnswer } from '../answers/answer.js'
import type { CheckBinding } from '../model/index.js'
import { type BoundRequest, existingIdOf } from '../requests/target.js'
import { WorldError } from '../store/world-error.js'

/** Succeeds where a record's flag is set, and is a 404 where it is not. */
export function check(bound: BoundRequest<CheckBinding>): WorldAnswer | undefined {
  const { binding, collection } = bound
  const id = existingIdOf(bound, binding.id)
  if (id === undefined) return undefined
  const { key } = binding.flag
  if (collection.stored(id)[key] === true) return { value: undefined }
  const { noun } = collection
  throw new WorldError('not-found', `The ${noun} with the id ${id} does not have "${key}" set`)
}
