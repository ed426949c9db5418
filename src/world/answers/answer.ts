import { cached } from '../../caching.js'
import { signatureOf } from '../../conventions/index.js'
import { placeOf } from '../../fake/index.js'
import { type Values, withValueAt } from '../../objects.js'
import type { Schema } from '../../schema/index.js'
import type { AnswerPlace, Binding, BoundPayload } from '../model/index.js'
import { showRecord } from '../queries/show.js'
import type { LeftOut } from '../requests/left-out.js'
import type { BoundRequest } from '../requests/target.js'
import type { GeneratedData } from '../store/generated/generated-data.js'

export interface WorldAnswer {
  /** Missing where the records are not shown, so that an example or a fake is the body. */
  value: unknown
  /** The schema that the value was made for, where that is not the operation's main one. */
  schema?: Schema | undefined
  headers?: Record<string, string> | undefined
  /** Where it is another than the operation's usual one. */
  status?: number | undefined
  createdIds?: readonly string[]
  leftOut?: readonly LeftOut[]
}

/** A record as an answer shows it. */
export function shownIn(bound: BoundRequest, { view }: BoundPayload, id: string): Values {
  return bound.subset ? bound.subset.show(id, view) : showRecord(bound.collection, id, view)
}

/** Where an answer holds its records, or their number. */
type Place = Pick<BoundPayload, 'answer' | 'path' | 'list'>

function makeEnvelope(data: GeneratedData, binding: Binding, payload: Place): Values {
  const { operation, subject } = binding
  const { seed, style, examples } = data.variant
  const { answer, path, list } = payload
  const example = examples && signatureOf(operation).examples.find((it) => answer.accepts(it))
  if (example) return example as Values
  const verb = operation.service ? operation.callName : (operation.definition.method ?? 'GET')
  const { value } = data.faker.make(answer.schema, {
    place: placeOf(seed, verb, operation.path),
    style,
    examples,
    model: subject,
    direction: 'response',
    overrides: withValueAt({}, path, list ? [] : {}),
  })
  return value as Values
}

const envelopes = new WeakMap<GeneratedData, WeakMap<Place, Values>>()

/** What is around the payload: as in the first valid example, else faked. It is made once. */
export function envelopeOf({ binding, collection }: BoundRequest, payload: Place): Values {
  const { data } = collection.session
  const known = cached(envelopes, data, () => new WeakMap<Place, Values>())
  return cached(known, payload, () => makeEnvelope(data, binding, payload))
}

/** Whether valid records are sure to make a valid answer, so that it need not be checked. */
function takesAnyRecords({ answer, path, list }: BoundPayload): boolean {
  let shape = answer
  for (const key of path) {
    if (!shape.isPlain) return false
    shape = shape.members.get(key)?.shape ?? shape
  }
  return !list || list.isPlain
}

/** The whole answer around a record or a list. Nothing where it would break the contract. */
export function inEnvelope(
  bound: BoundRequest,
  payload: BoundPayload,
  records: unknown,
  envelope?: Values,
): unknown {
  const { answer, path } = payload
  const value =
    path.length > 0 ? withValueAt(envelope ?? envelopeOf(bound, payload), path, records) : records
  return takesAnyRecords(payload) || answer.accepts(value) ? value : undefined
}

/** The whole answer around a number, a flag or the like. Nothing where it would break the contract. */
export function bodyHolding(bound: BoundRequest, place: AnswerPlace, value: unknown): unknown {
  const envelope = place.path.length > 0 ? envelopeOf(bound, place) : undefined
  const body = withValueAt(envelope, place.path, value)
  return place.answer.accepts(body) ? body : undefined
}

/** An action's answer, with a body where all that its contract asks for is a flag. */
export function withSuccessFlag(
  bound: BoundRequest,
  answer: WorldAnswer | undefined,
): WorldAnswer | undefined {
  const place = bound.binding.successFlag
  if (!answer || answer.value !== undefined || !place) return answer
  return { ...answer, value: bodyHolding(bound, place, true) }
}

/** The body that shows one record, where the operation's answer has a place for it. */
export function bodyShowing(bound: BoundRequest, id: string): unknown {
  const { payload } = bound.binding
  if (!payload) return undefined
  const record = shownIn(bound, payload, id)
  return inEnvelope(bound, payload, payload.list ? [record] : record)
}
