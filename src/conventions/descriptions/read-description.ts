import { BoundedCache, cached } from '../../caching.js'
import { kindInOpening, kindOfWords, standardIn, type ValueKind } from './kinds.js'
import { examplesIn, mentionsIn, optionsIn } from './listed-values.js'
import {
  digitsIn,
  isUsuallyZero,
  layoutIn,
  letterCaseIn,
  rangeIn,
  type Unit,
  unitIn,
} from './measures.js'

/** What a description says of a value, beyond what the value's name says. */
export interface Description {
  /** From a standard that it names: "ISO 4217". */
  standard?: ValueKind
  /** From its first words: "The URL of …". */
  kind?: ValueKind
  /** All the values that are allowed: "One of `web` or `ftp`". */
  options?: readonly string[]
  /** "e.g. kg, pcs". */
  examples?: readonly string[]
  /** Less sure than examples: "(public or private)", "Defaults to 30". */
  mentions?: readonly string[]
  /** How a date or a time is written: `DD/MM/YYYY`. */
  layout?: string
  /** "A nine-digit number". */
  digits?: number
  /** "Between 0 and 1". */
  range?: readonly [min: number, max: number]
  /** "In milliseconds". */
  unit?: Unit
  letterCase?: 'lower' | 'upper'
  /** "A non-zero value means …". */
  isUsuallyZero?: true
}

/** Clues come early in a text, and the limit bounds the time that the patterns take. */
const MAX_LENGTH = 700

/** Authors set a value in bold or italics as often as they quote it. */
const EMPHASISED_WORD = /<(strong|b|em|i)>([^\s<>:]+)<\/\1>|\*\*([^\s*:]+)\*\*/g

function withoutMarkup(text: string): string {
  return text
    .slice(0, MAX_LENGTH)
    .replace(/<\/?(code|tt)>/g, '`')
    .replace(EMPHASISED_WORD, (_, _tag, tagged, starred) => `\`${tagged ?? starred}\``)
    .replace(/<(br|li|p)\s*\/?>/g, '\n')
    .replace(/<\/?[a-z][^<>]*>|\*\*/g, '')
    .replace(/\[([^[\]]*)\]\([^()]*\)/g, '$1')
    .replace(/[“”]|&quot;/g, '"')
    .replace(/[‘’]|&apos;|&#39;/g, "'")
    .trim()
}

/** A large document describes the same property in the same words in many models. */
const known = new BoundedCache<string, Description | undefined>({ maxSize: 2000 })

/**
 * Reads a description in English. Nothing is returned where it holds no clue.
 *
 * @param name The name of what it describes, in snake_case.
 */
export function readDescription(description: string, name = ''): Description | undefined {
  return cached(known, `${name} ${description}`, () => cluesIn(withoutMarkup(description), name))
}

function cluesIn(text: string, name: string): Description | undefined {
  const standard = standardIn(text)
  const kind = kindInOpening(text)
  const options = optionsIn(text)
  const examples = options ? undefined : examplesIn(text)
  const clues: Description = {
    standard,
    kind: standard || kind === kindOfWords(name) ? undefined : kind,
    options,
    examples,
    mentions: options || examples ? undefined : mentionsIn(text),
    layout: layoutIn(text),
    digits: digitsIn(text),
    range: rangeIn(text),
    unit: unitIn(text),
    letterCase: letterCaseIn(text),
    isUsuallyZero: isUsuallyZero(text),
  }
  return Object.values(clues).some((clue) => clue !== undefined) ? clues : undefined
}

/** The least of a description that gives the same clues: one sentence, or else all that is read. */
export function passageWithClues(description: string, name = ''): string | undefined {
  const clues = readDescription(description, name)
  if (!clues) return undefined
  const wanted = JSON.stringify(clues)
  const whole = description.slice(0, MAX_LENGTH)
  const sentences = whole.split(/(?<=\w\w\.)\s+|\n\n/)
  return sentences.find((it) => JSON.stringify(readDescription(it, name)) === wanted) ?? whole
}
