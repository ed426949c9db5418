import { flatCase, nounOf } from '../../names/index.js'
import { areAlike, type Member, type Shape } from '../../schema/index.js'
import { USUAL_ID } from '../ids/names.js'
import { isPackaging, mayBePayload } from './vocabulary.js'

/** Where an answer holds its record or its list. */
export interface Payload {
  /** The whole answer. */
  answer: Shape
  /** The keys that lead from there. Empty where there is no envelope. */
  path: string[]
  record: Shape
  /** The array, where it is a list. */
  list?: Shape
}

/** What is known when a payload is looked for. */
export interface PayloadClues {
  /** What the records are called, in the singular. */
  noun: string
  /** The envelope's property with the payload, where the user has named it. */
  envelope?: string | undefined
}

/** An object with more properties of its own than this is a record, whatever it holds. */
const MOST_BESIDE_PAYLOAD = 4
const MAX_ENVELOPES = 2

/** The one property that an envelope is there to carry, among those that fit. */
function payloadMember(
  shape: Shape,
  { noun, envelope }: PayloadClues,
  fits: (shape: Shape) => boolean,
): Member | undefined {
  if (envelope) return shape.members.get(envelope)
  const members = [...shape.members.values()]
  const namesakes = members.filter(({ key }) => flatCase(nounOf(key)).endsWith(flatCase(noun)))
  // `lists` at `/todo-lists`, in a view model that holds other lists too.
  const shortened = members.filter(({ key }) => noun.endsWith(`_${nounOf(key)}`))
  const usual = members.filter(({ key }) => mayBePayload(key))
  const own = members.filter(({ key }) => !isPackaging(key))
  const composites =
    own.length > MOST_BESIDE_PAYLOAD ? [] : own.filter((member) => member.shape.isComposite)
  const candidates = [
    ...namesakes,
    ...usual,
    ...shortened,
    ...(composites.length === 1 ? composites : []),
  ]
  return candidates.find((member) => fits(member.shape.living))
}

const isListOfObjects = (shape: Shape): boolean => shape.element?.kind === 'object'

const isLinkedPage = ({ members }: Shape): boolean =>
  members.has('hydra:member') || (members.has('member') && members.has('totalItems'))

function innerEnvelope(shape: Shape): Member | undefined {
  return [...shape.members.values()].find(({ key }) => mayBePayload(key) || key === '_embedded')
}

/** The list of records that an answer is, or that it holds in one or two envelopes. */
export function findList(answer: Shape | undefined, clues: PayloadClues): Payload | undefined {
  if (!answer) return undefined
  const path: string[] = []
  let shape = answer
  while (shape.element?.kind !== 'object') {
    // In linked data, a page has an `@id` too.
    const id = shape.find(USUAL_ID)
    const isRecord =
      !clues.envelope && id !== undefined && !(id.key === '@id' && isLinkedPage(shape))
    if (isRecord || path.length === MAX_ENVELOPES) return undefined
    const cluesHere = path.length === 0 ? clues : { noun: clues.noun }
    const member = payloadMember(shape, cluesHere, isListOfObjects) ?? innerEnvelope(shape)
    if (!member) return undefined
    path.push(member.key)
    shape = member.shape
  }
  return { answer, path, record: shape.element.living, list: shape }
}

/** Whether all that an answer has beside one property is packaging. */
export function hasOnlyPackagingBeside(answer: Shape, payloadKey: string | undefined): boolean {
  return [...answer.members.keys()].every((key) => key === payloadKey || isPackaging(key))
}

/** The record in `{ data: { account } }`. */
function findInInnerEnvelope(
  answer: Shape,
  noun: string,
  fits: (shape: Shape) => boolean,
): Payload | undefined {
  const inner = innerEnvelope(answer)
  if (inner?.shape.kind !== 'object' || !hasOnlyPackagingBeside(answer, inner.key)) return undefined
  const member = [...inner.shape.members.values()].find(
    ({ key, shape }) => flatCase(key) === flatCase(noun) && fits(shape.living),
  )
  return member && { answer, path: [inner.key, member.key], record: member.shape.living }
}

/** The record that an answer is, or that it holds in one or two envelopes. */
export function findRecord(
  answer: Shape | undefined,
  clues: PayloadClues,
  isRecord: (shape: Shape) => boolean,
): Payload | undefined {
  if (answer?.kind !== 'object') return undefined
  const fits = (shape: Shape): boolean => shape.kind === 'object' && isRecord(shape)
  const member = payloadMember(answer, clues, fits)
  const held = member && { answer, path: [member.key], record: member.shape.living }
  if (held && (clues.envelope || hasOnlyPackagingBeside(answer, member.key))) return held
  if (isRecord(answer)) return { answer, path: [], record: answer }
  return held ?? findInInnerEnvelope(answer, clues.noun, fits)
}

/** The key under which a request's schema holds a record, as in `{ id, user: { name } }`. */
export function recordKeyOf(body: Shape, record: Shape): string | undefined {
  const holdsRecord = ({ key, shape }: Member): boolean =>
    !record.members.has(key) && areAlike(shape, record)
  return [...body.members.values()].find(holdsRecord)?.key
}
