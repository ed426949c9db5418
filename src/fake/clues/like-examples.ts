import type { Make } from '../core/run.js'
import { pickForRow } from '../realism/facts.js'
import { textRuleFor } from '../realism/text-rules.js'
import { countingOn, isPersonal } from '../realism/variation.js'
import { firm, type Guess } from './clues.js'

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
  // A number is not described by words such as "savings", which are examples of something else.
  const areWords = !examples.some((text) => /\d/.test(text))
  if (areWords && /(number|^pan)$/.test(name)) return guess
  if (guess.trust !== 'firm') return firm(example)
  const looks = examples.map(lookOf)
  const isAlike = (text: string | undefined): boolean => !!text && looks.includes(lookOf(text))
  const code = /(country|state|region|province)$/.test(name) && textRuleFor(`${name}_code`)
  const mustDiffer = isPersonal(name)
  return firm((place, scope) => {
    const text = guess.make(place, scope)
    if (isAlike(text)) return text
    const spellings = code ? [code(place, scope)] : [text.toUpperCase(), text.toLowerCase()]
    const respelled = spellings.find(isAlike)
    if (respelled) return respelled
    return mustDiffer && scope.row >= examples.length ? text : example(place, scope)
  })
}
