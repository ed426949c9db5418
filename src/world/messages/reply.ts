import { lazy } from '../../caching.js'
import type { Inputs, Operation } from '../../contract/index.js'
import { hasField, isChoiceCount, isText, type ReplyField } from '../../conventions/index.js'
import { hashText, REPLIES } from '../../fake/index.js'
import { setOwn, type Values } from '../../objects.js'
import { encodeJson } from '../../protocols/index.js'
import type { Member } from '../../schema/index.js'
import { timeOfNextWrite } from '../commands/life-cycle.js'
import { allValuesOf } from '../requests/all-values.js'
import type { Session } from '../store/collection.js'
import { blankOf } from '../values/blanks.js'
import { momentFor } from '../values/moments.js'
import { vectorsFor } from './vectors.js'

/** What a back end writes for one request. The same request gets the same reply. */
export interface Reply {
  /** For each choice, its text in pieces. */
  choices: string[][]
  /** For each input, its embedding. */
  vectors(): number[][]
  messageId: string
  time: number
  inputTokens: number
}

/** What one answer or message shows of a reply. */
export interface ReplyView {
  /** A `whole` answer has all the text. An `end` adds nothing to the pieces before it. */
  stage: 'opening' | 'piece' | 'end' | 'whole'
  /** The one choice or input that it is about. Default: all. */
  choice?: number
  piece?: string
  sequence?: number
}

const CHARACTERS_PER_TOKEN = 4
const MOST_CHOICES = 128

export function writeReply(session: Session, operation: Operation, inputs: Inputs): Reply {
  const { seed } = session.data.variant
  const values = allValuesOf(operation, inputs)
  const [, asked] = Object.entries(values).find(([name]) => isChoiceCount(name)) ?? []
  const count = Math.min(Math.max(Math.floor(Number(asked)) || 1, 1), MOST_CHOICES)
  // Flags are left out, so that the streamed reply and the whole one have the same text.
  const question = encodeJson(Object.values(values).filter((value) => typeof value !== 'boolean'))
  const hash = hashText(`${seed} ${question}`) >>> 0
  const choices = Array.from({ length: count }, (_, index) => {
    const text = REPLIES[(hash + index) % REPLIES.length] ?? ''
    return text.split(/(?= )/)
  })
  const inputTokens = Math.ceil(question.length / CHARACTERS_PER_TOKEN)
  const vectors = lazy(() => vectorsFor(values, seed))
  return {
    choices,
    vectors,
    messageId: `msg_${hash.toString(36)}`,
    inputTokens,
    time: timeOfNextWrite(session),
  }
}

/** Leaves a property out, or else as empty as it can be. */
function nothingFor(member: Member): Values {
  if (member.required) return blankOf(member)
  return { [member.key]: member.shape.isComposite || !member.isNullable ? undefined : null }
}

function shownText(role: 'text' | 'piece', reply: Reply, view: ReplyView): string {
  if (view.stage !== 'whole') return view.piece ?? ''
  const pieces = reply.choices[view.choice ?? 0] ?? []
  return role === 'text' || view.sequence === undefined ? pieces.join('') : ''
}

/** Nothing where the field stays empty. */
function valueFor(field: ReplyField, reply: Reply, view: ReplyView): unknown {
  const isDone = view.stage === 'end' || view.stage === 'whole'
  const outputTokens = isDone ? reply.choices.flat().length : 0
  switch (field.role) {
    case 'text':
    case 'piece':
      return shownText(field.role, reply, view)
    case 'unused':
      return undefined
    case 'vector':
      return reply.vectors()[view.choice ?? 0]
    case 'vectors':
      return reply.vectors()
    case 'inputs':
      return reply
        .vectors()
        .map((_, choice) => replyValues(field.fields, reply, { ...view, choice }))
    case 'position':
      return field.member.name === 'index' ? (view.choice ?? 0) : 0
    case 'sequence':
      return view.sequence ?? 0
    case 'isDone':
      return isDone
    case 'messageId':
      return reply.messageId
    case 'createdAt':
      return momentFor(field.member, reply.time, undefined)
    case 'inputTokens':
      return reply.inputTokens
    case 'outputTokens':
      return outputTokens
    case 'totalTokens':
      return reply.inputTokens + outputTokens
    case 'state':
      return isDone ? field.after : field.during
    case 'part':
      return replyValues(field.fields, reply, view)
    case 'usage':
      return isDone || field.member.required ? replyValues(field.fields, reply, view) : undefined
    case 'list':
      return view.stage === 'opening' ? [] : [replyValues(field.fields, reply, view)]
    case 'choices': {
      const shown = view.choice === undefined ? [...reply.choices.keys()] : [view.choice]
      return shown.map((choice) => replyValues(field.fields, reply, { ...view, choice }))
    }
  }
}

/** The values that show a reply. The faker fills in the rest. */
export function replyValues(fields: ReplyField[], reply: Reply, view: ReplyView): Values {
  const values: Values = {}
  for (const field of fields) {
    const { member } = field
    const value = valueFor(field, reply, view)
    const fits = value !== undefined && ('fields' in field || member.accepts(value))
    if (fits) setOwn(values, member.key, value)
    else if (value === undefined || value === null) Object.assign(values, nothingFor(member))
  }
  return values
}

/** The values of an endpoint's answer, where that is a reply. */
export function wholeReplyValues(
  session: Session,
  operation: Operation,
  inputs: Inputs,
): Values | undefined {
  const fields = session.model.replyOf(operation)
  if (!fields) return undefined
  const reply = writeReply(session, operation, inputs)
  // Without a text, no tokens are written.
  const shown = hasField(fields, isText) ? reply : { ...reply, choices: [] }
  return replyValues(fields, shown, { stage: 'whole' })
}
