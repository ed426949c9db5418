import {
  type MessageKind,
  messageKinds,
  type Operation,
  paramNames,
} from '../../../contract/index.js'
import {
  type FlowPart,
  findAsked,
  findFlow,
  findReplyFields,
  findReplyScript,
  hasField,
  isAside,
  isText,
  isVector,
  looksWritten,
  type Position,
  type ReplyField,
  signatureOf,
  type Variant,
  variantsOf,
} from '../../../conventions/index.js'
import { shapeOf } from '../../../schema/index.js'
import { correctFlow, saidReply } from '../../corrections/correct-stream.js'
import type { Corrections } from '../../corrections/corrections.js'
import type { MessageBinding, PlannedMessage, StreamPlan } from '../../model/index.js'

const isPosted = ({ definition }: Operation): boolean =>
  definition.method !== undefined && definition.method !== 'GET'

const hasProgress = (flow: FlowPart[]): boolean => flow.some(({ role }) => role === 'progress')
const showsProgress = ({ flow }: PlannedMessage): boolean => hasProgress(flow)

/** A record in a message is shown as it is stored, but a stream about one job runs its progress. */
function besideRecord(
  flow: FlowPart[],
  binding: MessageBinding | undefined,
  isAboutOne: boolean,
): FlowPart[] {
  if (!binding) return flow
  const { holder, resource } = binding
  const isOfRecord = ({ path: [key = ''] }: FlowPart): boolean =>
    holder ? key === holder.key : resource.shape.members.has(key)
  const isProgress = ({ role }: FlowPart): boolean => role === 'progress' || role === 'phase'
  return flow.filter((part) => {
    if (isProgress(part)) return isAboutOne
    return !isOfRecord(part) && part.role !== 'constant'
  })
}

/** A stream ends if it answers a POST, or if it tells of one piece of work and nothing else. */
export function planStream(
  operation: Operation,
  corrections: Corrections,
  bindingOf: (kind: MessageKind) => MessageBinding | undefined,
): StreamPlan {
  const kinds = messageKinds(operation)
  if (corrections.hintOf(operation) === false) {
    return { kind: 'endless', messages: kinds.map((kind) => ({ ...kind, flow: [], asked: [] })) }
  }
  const correction = corrections.ofOperation(operation)
  const variants = kinds.flatMap(variantsOf)
  const script = (saidReply(correction) ?? isPosted(operation)) && findReplyScript(variants)
  if (script) return { kind: 'reply', ...script }

  const isAboutOne = isPosted(operation) || paramNames(operation.path).length > 0
  const planned = <Kind extends MessageKind>(kind: Kind): Kind & PlannedMessage => {
    const shape = shapeOf(kind.schema)
    const found = besideRecord(findFlow(shape), bindingOf(kind), isAboutOne)
    const flow = correctFlow(found, shape, correction)
    return { ...kind, flow, asked: findAsked(shape, operation, hasProgress(flow)) }
  }
  const at = (position: Position): (Variant & PlannedMessage)[] =>
    variants.filter((variant) => variant.position === position).map(planned)
  const middle = at('middle')
  const isOneJob =
    middle.some(showsProgress) && middle.every((it) => showsProgress(it) || isAside(it))
  if (!isOneJob && !isPosted(operation)) return { kind: 'endless', messages: kinds.map(planned) }
  if (middle.length === 0) {
    return { kind: 'finite', opening: [], messages: kinds.map(planned), closing: [] }
  }
  // The progress comes last in each round, so that the run ends with the whole.
  const messages = [...middle.filter((it) => !showsProgress(it)), ...middle.filter(showsProgress)]
  return { kind: 'finite', opening: at('opening'), messages, closing: at('closing').slice(0, 1) }
}

/** The fields of an endpoint's answer, where that is a reply which comes whole. */
export function findWholeReply(
  operation: Operation,
  operations: readonly Operation[],
  corrections: Corrections,
): ReplyField[] | undefined {
  const said = saidReply(corrections.ofOperation(operation))
  if (corrections.hintOf(operation) === false) return undefined
  if (!(said ?? operation.definition.method === 'POST')) return undefined
  const { answer } = signatureOf(operation)
  const fields = answer ? findReplyFields(answer) : []
  // A stored record may have an embedding too, but it also has an id.
  if (!hasField(fields, isText))
    return hasField(fields, isVector) && !answer?.find('id') ? fields : undefined
  const streamsToo = (): boolean =>
    operations.some(
      ({ path, definition }) =>
        path === operation.path && definition.kind === 'stream' && definition.method === 'POST',
    )
  return said || looksWritten(fields) || streamsToo() ? fields : undefined
}
