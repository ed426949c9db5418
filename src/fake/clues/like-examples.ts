import type { Make } from '../core/run.js'
import { pickForRow } from '../realism/facts.js'
import { textRuleFor } from '../realism/text-rules.js'
import { countingOn, isPersonal } from '../realism/variation.js'
import { firm, type Guess } from './guess.js'

/** The rough looks of a text. Two texts are alike if the first that fits is the same. */
const LOOKS = [
  /^\w+:\/\//,
  /^\S+@\S+$/,
  /^\d{4}-\d\d-\d\d/,
  /^-?\d+(\.\d+)?$/,
  /^\+?[\d ()-]{7,}$/,
  /^#/,
  /^\//,
  /^[A-Z][A-Z_]*$/,
  /^[a-z][a-z_-]*$/,
  /^\S*[\d./]\S*$/,
]

const lookOf = (text: string): number => LOOKS.findIndex((look) => look.test(text))

/** Whether a text is more than words, as a number, a date, an address or a URL is. */
export const isStructured = (text: string): boolean => /[\d@/]/.test(text)

const MAX_REMEMBERED = 32

/** Gives a text in the first spelling that looks like one of the examples, or else nothing. */
function speller(examples: readonly string[], mayChangeCase: boolean): (text: string) => string {
  const looks = examples.map(lookOf)
  // Most such texts are codes with few values, and comparing looks is slow.
  const remembered = new Map<string, string>()
  return (text) => {
    const known = remembered.get(text)
    if (known !== undefined) return known
    const spellings = mayChangeCase ? [text, text.toUpperCase(), text.toLowerCase()] : [text]
    const alike = spellings.find((it) => looks.includes(lookOf(it))) ?? ''
    if (remembered.size < MAX_REMEMBERED) remembered.set(text, alike)
    return alike
  }
}

function fromExamples(examples: readonly string[], name: string): Make<string> {
  const counted = countingOn(name, examples[0] ?? '')
  return (_, scope) =>
    counted && scope.row >= examples.length ? counted(scope.row) : pickForRow(scope, 0, examples)
}

/**
 * Text like the examples that a description or another model gives. A firm guess is kept, in the
 * examples' spelling, because it agrees with the rest of its record.
 */
export function likeExamples(
  examples: readonly string[],
  name: string,
  guess: Guess<string>,
): Guess<string> {
  const example = fromExamples(examples, name)
  // Words such as "savings" do not describe a number or a date. They are examples of something else.
  const areWords = !examples.some(isStructured)
  if (areWords && /(number|^pan)$/.test(name)) return guess
  if (guess.trust !== 'firm') return firm(example)
  const code = /(country|state|region|province)$/.test(name) && textRuleFor(`${name}_code`)
  const mustDiffer = isPersonal(name)
  const respell = speller(examples, !code)
  return firm((place, scope) => {
    const text = guess.make(place, scope)
    const respelled = respell(text) || (code && respell(code(place, scope)))
    if (respelled) return respelled
    if (areWords && isStructured(text)) return text
    return mustDiffer && scope.row >= examples.length ? text : example(place, scope)
  })
}
