import { anyOf, roleFinder } from '../../names/index.js'
import type { Member, Shape } from '../../schema/index.js'
import { findPhases } from '../messages/phases.js'
import { optionsOf, tagOf } from '../messages/variants.js'

// A reply is text that a back end writes for a request, as a language model does.

/** What a value of a reply is for. */
export type ReplyRole =
  | 'text'
  /** Text that is only ever the newest piece, and never the whole. */
  | 'piece'
  /** Stays empty in a success: a refusal, an error, a call of a tool. */
  | 'unused'
  /** The numbers that stand for one input, or a list of those for all inputs. */
  | 'vector'
  | 'vectors'
  | 'position'
  | 'sequence'
  | 'isDone'
  | 'messageId'
  | 'createdAt'
  | 'inputTokens'
  | 'outputTokens'
  | 'totalTokens'

export type ReplyField = { member: Member } & (
  | { role: ReplyRole }
  /** Has one value while the reply is written, and one when it is done. */
  | { role: 'state'; during: unknown; after: unknown }
  /** An object with more fields, or a list: of one, of the choices, or of an item for each input. */
  | { role: 'part' | 'list' | 'choices' | 'inputs' | 'usage'; fields: ReplyField[] }
)

const DEEPEST_FIELD = 4

const roleOfNumber = roleFinder<ReplyRole>({
  position: 'index output_index content_index',
  sequence: 'sequence sequence_number seq',
  inputTokens: 'input_tokens prompt_tokens prompt_token_count prompt_eval_count',
  outputTokens: 'output_tokens completion_tokens candidates_token_count eval_count',
  totalTokens: 'total_tokens total_token_count',
})
const roleOfText = roleFinder<ReplyRole>({
  text: 'content text completion response answer reply output output_text generated_text',
  piece: 'delta token chunk',
  messageId: 'item_id message_id',
  unused: 'stop_sequence',
})
const isTrouble = anyOf('error last_error refusal incomplete_details')
const isSideNote = anyOf('logprobs moderation')
const isCreation = anyOf('created created_at')
const isFinishReason = anyOf('finish_reason stop_reason done_reason')
const isNaturalEnd = anyOf('stop end_turn complete completed eos_token finished')
const isDoneFlag = anyOf('done finished is_finished is_final final is_last')
const isWriter = anyOf('assistant model bot ai')
const isUsage = anyOf('usage usage_metadata token_usage')
const isEmbedding = anyOf('embedding embeddings')
const isChoices = anyOf('choices candidates generations completions')
const mayHoldText = anyOf(`message delta part parts item content content_block response output
  outputs data result results token`)

/** Whether a name tells of something else than the reply's own text. */
export function isOtherMedium(name: string): boolean {
  return /audio|image|reason|think|refusal|tool|call|json|citation|signature|input/i.test(name)
}

/** Whether any of the fields, at any depth, passes a test. */
export function hasField(
  fields: readonly ReplyField[],
  test: (field: ReplyField) => boolean,
): boolean {
  return fields.some((field) => test(field) || ('fields' in field && hasField(field.fields, test)))
}

export const isText = ({ role }: ReplyField): boolean => role === 'text' || role === 'piece'

export const isVector = ({ role }: ReplyField): boolean => role === 'vector' || role === 'vectors'

/** Whether a field tells that the reply is over, and is empty or false before. */
export const tellsEnd = (field: ReplyField): boolean =>
  field.role === 'isDone' || (field.role === 'state' && field.during === null)

function stateField(member: Member): ReplyField | undefined {
  const { name, shape } = member
  const pick = (test: (value: string) => boolean, usual: string): unknown =>
    shape.values.length > 0 ? shape.values.find((value) => test(String(value))) : usual
  if (isFinishReason(name)) {
    return { member, role: 'state', during: null, after: pick(isNaturalEnd, 'stop') }
  }
  const phases = name === 'status' ? findPhases(shape.values) : undefined
  if (phases) return { member, role: 'state', during: phases.steps.at(-1), after: phases.done }
  const isTag = shape.values.length === 1 && member.required
  const writer = name === 'role' ? pick(isWriter, 'assistant') : undefined
  const constant = isTag ? shape.values[0] : writer
  if (constant === undefined) return undefined
  return { member, role: 'state', during: constant, after: constant }
}

function scalarField(member: Member): ReplyField | undefined {
  const { name, shape } = member
  const state = stateField(member)
  if (state || shape.values.length > 0) return state
  // A number whose unit is not the usual seconds is left to the faker, which reads descriptions.
  if (isCreation(name) && !/milli/i.test(shape.description)) return { member, role: 'createdAt' }
  if (shape.kind === 'boolean') return isDoneFlag(name) ? { member, role: 'isDone' } : undefined
  const role = shape.kind === 'number' ? roleOfNumber(name) : roleOfText(name)
  return role && !shape.format ? { member, role } : undefined
}

function vectorField(member: Member): ReplyField | undefined {
  const { element } = member.shape
  if (!isEmbedding(member.name)) return undefined
  if (element?.kind === 'number') return { member, role: 'vector' }
  return element?.element?.kind === 'number' ? { member, role: 'vectors' } : undefined
}

function compositeField(member: Member, depth: number): ReplyField | undefined {
  const { name, shape } = member
  if (depth === DEEPEST_FIELD) return undefined
  const vector = vectorField(member)
  if (vector) return vector
  if (isUsage(name)) return { member, role: 'usage', fields: fieldsIn(shape, depth + 1) }
  if (!mayHoldText(name) && !isChoices(name)) return undefined
  const fields = optionsOf(shape.element ?? shape)
    .filter((option) => !isOtherMedium(tagOf(option) ?? ''))
    .map((option) => fieldsIn(option, depth + 1))
    .find((found) =>
      hasField(found, (field) => isText(field) || isVector(field) || tellsEnd(field)),
    )
  if (!fields) return undefined
  if (shape.kind === 'object') return { member, role: 'part', fields }
  if (hasField(fields, isVector)) return { member, role: 'inputs', fields }
  return { member, role: isChoices(name) ? 'choices' : 'list', fields }
}

function fieldsIn(shape: Shape, depth: number): ReplyField[] {
  const isInner = depth > 0
  const isMessage = isInner && shape.members.has('role')
  return [...shape.members.values()].flatMap((member): ReplyField | [] => {
    if (isTrouble(member.name)) return { member, role: 'unused' }
    if (isMessage && member.name === 'id') return { member, role: 'messageId' }
    if (!member.shape.isComposite) return scalarField(member) ?? []
    const isUnused = isInner || isSideNote(member.name)
    return compositeField(member, depth) ?? (isUnused ? { member, role: 'unused' } : [])
  })
}

/** Where an answer or a message would hold the parts of a reply. */
export function findReplyFields(shape: Shape): ReplyField[] {
  return fieldsIn(shape, 0)
}

/** Whether an answer says how its text ended or what it cost, which only a reply does. */
export function looksWritten(fields: readonly ReplyField[]): boolean {
  return hasField(
    fields,
    (field) => field.role === 'outputTokens' || isFinishReason(field.member.name),
  )
}

/** The fields of a request that say how many replies it wants. */
export const isChoiceCount = anyOf('n candidate_count num_generations num_completions')

/** The fields of a request that hold the texts to make vectors of, and their length. */
export const isVectorInput = anyOf('input inputs texts text prompt')
export const isVectorLength = anyOf('dimensions dimension output_dimension output_dimensionality')
