import { representationsOf } from '../../contract/replies.js'
import { nounOf } from '../../names/nouns.js'
import { anyOf } from '../../names/vocabulary.js'
import { endingsOf, flatCase, snakeCase } from '../../names/words.js'
import { isVoid } from '../../schema/schema.js'
import { areAlike, type Member, type Shape, shapeOf } from '../../schema/shape.js'
import { pageFieldOf } from '../lists/vocabulary.js'
import { withoutId } from '../names.js'
import type { Route } from './routes.js'

/** Where an answer holds its record or its list. */
export interface Payload {
  /** The whole answer. */
  answer: Shape
  /** The keys that lead from there. */
  path: string[]
  record: Shape
  /** The array, where it is a list. */
  list?: Shape
}

const isPayloadName = anyOf(
  'data items item results result records record rows entries list content value values payload response elements hits',
)
const isAside =
  anyOf(`error errors warnings links included includes messages facets meta metadata pagination paging
  page_info pageable sort`)
const isPackaging =
  anyOf(`success ok status code message object kind url etag timestamp request_id status_code
  status_reason incomplete_results empty api_version took type query`)

export function answerShapeOf({ definition }: Route): Shape | undefined {
  const schema = isVoid(definition.response)
    ? representationsOf(definition)[0]?.schema
    : definition.response
  return schema && shapeOf(schema).living
}

/** The property that a path parameter names, or that says "id" by any of its usual names. */
export function idMemberOf(shape: Shape, noun: string, param?: string): Member | undefined {
  const nouns = [...endingsOf(noun), nounOf(shape.model ?? '')]
  const words = snakeCase(param ?? '')
  const named = [words, ...nouns.map((it) => words.replace(`${it}_`, ''))]
  const usual = ['id', ...nouns.map((it) => `${it}_id`), 'uuid', 'uid', 'guid', 'sid', 'identifier']
  const first = (names: string[]): Member | undefined =>
    names
      .map((name) => shape.find(name))
      .find((it) => it && !it.shape.isComposite && it.shape.kind !== 'boolean')
  const exact = first(named)
  if (exact || !param) return exact ?? first(usual)
  // `/users/:username` and `/repos/:repo` go by a name, even where the record has a number too.
  const id = first(usual)
  const isName = /name|slug|handle|login/.test(words)
  if (withoutId(param) !== words || (id?.shape.kind === 'string' && !isName)) return id
  return (
    first([...endingsOf(words), 'login', 'username', 'handle', 'slug', 'key', 'code', 'name']) ?? id
  )
}

const isWrapping = (member: Member): boolean =>
  isAside(member.key) || isPackaging(member.key) || !!pageFieldOf(member.key)

/** The one property that an envelope is there to carry, among those that `fit`. */
function cargoOf(
  envelope: Shape,
  noun: string,
  fits: (shape: Shape) => boolean,
  named?: string,
): Member | undefined {
  if (named) return envelope.members.get(named)
  const all = [...envelope.members.values()]
  const isNamesake = ({ key }: Member): boolean => flatCase(nounOf(key)).endsWith(flatCase(noun))
  const likely = [...all.filter(isNamesake), ...all.filter(({ key }) => isPayloadName(key))]
  const others = all.filter((member) => !isWrapping(member))
  const composites = others.length > 4 ? [] : others.filter(({ shape }) => shape.isComposite)
  return [...likely, ...(composites.length === 1 ? composites : [])].find(({ shape }) =>
    fits(shape.living),
  )
}

const isList = (shape: Shape): boolean => shape.element?.kind === 'object'

/** The list of records that an answer is, or that it holds in one or two envelopes. */
export function findList(
  answer: Shape | undefined,
  noun: string,
  envelope?: string,
): Payload | undefined {
  const search = (shape: Shape, path: string[]): Payload | undefined => {
    const { element } = shape
    if (answer && element?.kind === 'object')
      return { answer, path, record: element.living, list: shape }
    if (path.length > 1 || (shape.find('id') && !envelope)) return undefined
    const cargo =
      cargoOf(shape, noun, isList, path.length ? undefined : envelope) ??
      [...shape.members.values()].find(({ key }) => isPayloadName(key) || key === '_embedded')
    return cargo && search(cargo.shape, [...path, cargo.key])
  }
  return answer && search(answer, [])
}

/** Whether nothing but packaging is beside the payload. */
export const isBareEnvelope = ({ answer, path }: Payload): boolean =>
  [...answer.members.values()].every((member) => member.key === path[0] || isWrapping(member))

/** The record that an answer is or holds, by a test for it. */
export function findRecord(
  answer: Shape | undefined,
  noun: string,
  isRecord: (shape: Shape) => boolean,
  envelope?: string,
): Payload | undefined {
  if (answer?.kind !== 'object') return undefined
  const cargo = cargoOf(
    answer,
    noun,
    (shape) => shape.kind === 'object' && isRecord(shape),
    envelope,
  )
  const held = cargo && { answer, path: [cargo.key], record: cargo.shape.living }
  if (held && (envelope || isBareEnvelope(held))) return held
  return isRecord(answer) ? { answer, path: [], record: answer } : held
}

/** Where an answer or a message shows a record of this shape. */
export const findLike = (
  answer: Shape | undefined,
  noun: string,
  like: Shape,
  envelope?: string,
): Payload | undefined => findRecord(answer, noun, (shape) => areAlike(shape, like), envelope)
