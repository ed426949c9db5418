import type { Operation } from '../../contract/index.js'
import type { Model, StreamPlan } from '../model/index.js'
import { detailsFrom } from './lines.js'
import type { Detail } from './types.js'

const COURSES: Record<StreamPlan['kind'], string> = {
  endless: 'when the client leaves',
  finite: 'after a run of messages',
  reply: 'after a text in pieces',
}

/** When a stream ends, and how its messages go on from each other. */
export function detailsOfStream(model: Model, operation: Operation): Detail[] {
  const plan = model.planOf(operation)
  const flow = plan.kind === 'reply' ? [] : plan.messages.flatMap((message) => message.flow)
  const parts = new Set(flow.map(({ path, role }) => `${path.join('.')} (${role})`))
  return detailsFrom({ ends: COURSES[plan.kind], messages: [...parts] })
}

export function detailsOfReply(model: Model, operation: Operation): Detail[] {
  const keys = model.replyOf(operation)?.map(({ member }) => member.key)
  return keys ? [{ label: 'reply', text: `made for the request, in ${keys.join(', ')}` }] : []
}
