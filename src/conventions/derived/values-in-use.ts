import { flatCase, nounOf } from '../../names/index.js'
import type { Member, Shape } from '../../schema/index.js'
import { isPackaging } from '../envelopes/vocabulary.js'
import { isListOf } from './counts.js'

const MAX_ENVELOPES = 2
/** The list, and a little about it, such as when it last changed. */
const MAX_CONTENTS_OF_ENVELOPE = 3
const USES = /(^|_)(count|total|uses|usage|frequency)$/

/** An enum lists its own values, whether or not they are in use. */
function isListOfTexts({ element }: Shape): boolean {
  return element?.kind === 'string' && element.values.length === 0
}

/** An entry of a tag cloud: `{ name, count }`. */
export interface CountedText {
  text: Member
  count: Member
}

/** Where an answer lists texts. */
export interface TextList {
  /** Empty where the answer is that list. */
  path: string[]
  /** Set where each text comes with the number of records that have it. */
  counted: CountedText | undefined
}

function countedTextIn(entry: Shape | undefined): CountedText | undefined {
  if (entry?.members.size !== 2) return undefined
  const members = [...entry.members.values()]
  const text = members.find(({ shape }) => shape.kind === 'string' && shape.values.length === 0)
  const count = members.find(({ name, shape }) => shape.kind === 'number' && USES.test(name))
  return text && count && { text, count }
}

/** A record may hold a list of texts too, but is no envelope for it. */
function isRecordItself({ members }: Shape): boolean {
  const contents = [...members.keys()].filter((key) => !isPackaging(key))
  return members.has('id') || contents.length > MAX_CONTENTS_OF_ENVELOPE
}

/** The one list of texts in an answer. */
export function findTextList(answer: Shape | undefined, depth = 0): TextList | undefined {
  if (!answer) return undefined
  const counted = countedTextIn(answer.element)
  if (counted || isListOfTexts(answer)) return { path: [], counted }
  if (depth >= MAX_ENVELOPES || isRecordItself(answer)) return undefined
  const composites = [...answer.members.values()].filter(({ shape }) => shape.isComposite)
  const lists = composites.flatMap(({ key, shape }) => {
    const below = findTextList(shape, depth + 1)
    return below ? { ...below, path: [key, ...below.path] } : []
  })
  return lists.length === 1 ? lists[0] : undefined
}

/** What a path such as `/tags` or `/category-list` lists. */
export function listedNounOf(word: string): string {
  return nounOf(word.replace(/[-_]?(list|names)$/i, ''))
}

/** The property in which a record has such texts: `tagList` or `tags`, or its one `category`. */
export function findTextsOf(noun: string, record: Shape): Member | undefined {
  return [...record.members.values()].find((member) => {
    const { name, shape, isWriteOnly } = member
    if (isWriteOnly || name.endsWith('_ids')) return false
    if (shape.element) return shape.element.kind === 'string' && isListOf(noun, member)
    return shape.kind === 'string' && flatCase(name) === flatCase(noun)
  })
}
