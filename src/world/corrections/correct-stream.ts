import { messageKinds, type Operation } from '../../contract/index.js'
import { type FlowPart, type FlowRole, memberAt } from '../../conventions/index.js'
import { type Shape, shapeOf } from '../../schema/index.js'
import type { Model } from '../model/index.js'
import type { Located } from './corrections.js'
import { keysOf } from './location.js'
import type { OperationCorrection } from './types.js'

type Correction = Located<OperationCorrection>

const FLOW_ROLES = keysOf<FlowRole>({
  moment: true,
  sequence: true,
  reading: true,
  progress: true,
  phase: true,
  constant: true,
})

export const saidReply = (correction: Correction | undefined): boolean | undefined =>
  correction?.said.reply

/** The flow of one kind of message, with what was said of the properties that it has. */
export function correctFlow(
  found: FlowPart[],
  message: Shape,
  correction: Correction | undefined,
): FlowPart[] {
  const said = correction?.said.messages ?? {}
  const kept = found.filter(({ path }) => !Object.hasOwn(said, path.join('.')))
  const added = Object.entries(said).flatMap(([written, role]) => {
    const path = written.split('.')
    const member = memberAt(message, path)
    return member && role ? [{ path, member, role }] : []
  })
  return [...kept, ...added]
}

/** Fails for `messages` or `reply` where they name nothing, or have no effect. */
export function checkStreamCorrection(
  model: Model,
  operation: Operation,
  { said, location }: Correction,
): void {
  const shapes = messageKinds(operation).map(({ schema }) => shapeOf(schema))
  for (const [written, role] of location.at('messages').entries(said.messages)) {
    const here = location.at('messages').at(written)
    const shape = shapes.find((it) => memberAt(it, written.split('.'))) ?? shapes[0]
    if (!shape) throw here.error(`${operation.key} sends no messages. Name its stream instead.`)
    here.properties(shape, written, 'its messages')
    if (role !== false) here.oneOf(role, 'role in a message', FLOW_ROLES)
  }
  if (said.reply === undefined || said.reply === false) return
  if (said.reply !== true) throw location.at('reply').error('must be true or false.')
  const isReply =
    shapes.length > 0 ? model.planOf(operation).kind === 'reply' : model.replyOf(operation)
  if (!isReply) {
    throw location.at('reply').error('its answer has no text such as `content`, `text` or `delta`.')
  }
}
