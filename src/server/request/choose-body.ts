import type { Reply } from '../../contract/index.js'
import { type Representation, representationsOf } from '../../contract/index.js'
import { negotiate } from './media-types.js'

/** A client sends the same `Accept` each time, so each reply remembers its last choice. */
const lastChoices = new WeakMap<
  Reply,
  { accept: string | undefined; chosen: Representation | undefined }
>()

/** The body of a reply that `Accept` likes best. Nothing where it has none, or none is allowed. */
export function chooseBody(reply: Reply, accept: string | undefined): Representation | undefined {
  const last = lastChoices.get(reply)
  if (last && last.accept === accept) return last.chosen
  const chosen = negotiate(representationsOf(reply), accept)
  lastChoices.set(reply, { accept, chosen })
  return chosen
}
