import type { Shape } from '../../schema/index.js'
import { mayBePayload } from '../envelopes/vocabulary.js'

/** Where the answer of a write is only a flag, which says that it worked: `{ data: true }`. */
export function findSuccessFlag(answer: Shape | undefined): string[] | undefined {
  if (answer?.kind === 'boolean') return []
  const payload = [...(answer?.members.values() ?? [])].find(({ key }) => mayBePayload(key))
  return payload?.shape.kind === 'boolean' ? [payload.key] : undefined
}
