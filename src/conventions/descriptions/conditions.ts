import { singular, snakeCase } from '../../names/index.js'

/** A property has a value only while another has one of some values. */
export interface Condition {
  /** The name of the other property, in snake_case. */
  on: string
  /** The words among which those values are, in snake_case. */
  words: string[]
}

const SENTENCE_END = /\.\s+/
const WHEN =
  /\b(?:only|mandatory|required|present|applies|applicable)\b.{0,30}?\b(?:when|if) (?:the )?\W?(\w+)\W? (?:is|equals|==?) (.+)/i
const FOR_A_KIND = /\bfor (\w+s)\.?$/
const NEGATION = /\b(not|no|never|null|unless|except|other than|ignored)\b|n't\b/i

/** The property that says what kind of thing a record is. */
const KIND = 'type'

/** These name another record or count some, and so say nothing of their own record's kind. */
const ABOUT_OTHERS = /_(ids?|count)$/

/** Every record has a `created_at`, even where `created` is one of its kinds. */
const OF_ANY_RECORD = /^(created|updated|modified)$/

function conditionIn(sentence: string): Condition | undefined {
  const [, on, rest = ''] = WHEN.exec(sentence) ?? []
  const [, kind] = FOR_A_KIND.exec(sentence) ?? []
  if ((!on && !kind) || NEGATION.test(sentence)) return undefined
  if (on) return { on: snakeCase(on), words: rest.split(/[^\w.-]+/).map(snakeCase) }
  return { on: KIND, words: [singular(snakeCase(kind ?? ''))] }
}

/**
 * What a property may depend on, the surest first: "Required when `method` is `card`", "The rate
 * for loans", and the name `loan_rate`. The caller sees whether there is such a property and value.
 *
 * @param name In snake_case.
 * @param noun What the record is. Every kind of user has a `user_name`.
 */
export function possibleConditions(name: string, noun: string, description = ''): Condition[] {
  const said = description.split(SENTENCE_END).flatMap((it) => conditionIn(it) ?? [])
  const [firstWord = '', ...otherWords] = name.split('_')
  const isOfEveryKind = firstWord === noun || OF_ANY_RECORD.test(firstWord)
  const mayBeNamedForKind = otherWords.length > 0 && !isOfEveryKind && !ABOUT_OTHERS.test(name)
  return mayBeNamedForKind ? [...said, { on: KIND, words: [firstWord] }] : said
}
