import type { Description, ValueKind } from '../../conventions/index.js'
import { nameTest } from '../../names/index.js'
import { charactersAt, integerAt, pickAt } from '../core/place.js'
import type { Make } from '../core/run.js'
import { numberRuleFor } from '../realism/number-rules.js'
import { DIGITS } from '../realism/words.js'
import { firm, type Guess, keepIf } from './guess.js'
import { momentText, TEXT_KINDS } from './kinds.js'
import { isStructured, likeExamples } from './like-examples.js'

/** Their descriptions often speak of other things: "The message, which may hold an ISO date". */
const isBeyondDoubt = nameTest(
  'description summary message title comment note notes password file_name file_extension time_zone',
)

/** An opening that names one of these outweighs a name that says otherwise. */
const OUTWEIGHS_NAME: readonly ValueKind[] = ['url', 'email', 'ip', 'ipv6', 'hostname', 'uuid']
/** These say too little to replace a word that the name suggests. */
const VAGUE: readonly ValueKind[] = [
  'moment',
  'date',
  'keyword',
  'status',
  'span',
  'boolean',
  'version',
  'image',
  'money',
  'sentence',
]

function trustedKind(
  { standard, kind }: Description,
  { trust }: Guess<string>,
): ValueKind | undefined {
  if (standard || !kind) return standard
  if (trust === 'firm') return OUTWEIGHS_NAME.includes(kind) ? kind : undefined
  return trust === 'weak' && VAGUE.includes(kind) ? undefined : kind
}

/** Writes ISO text in a layout such as `DD/MM/YYYY`. After the hours, `mm` is the minutes. */
function inLayout(layout: string): (iso: string) => string {
  return (iso) =>
    layout
      .replace(/hh(:?)mm/i, (_, colon: string) => iso.slice(11, 13) + colon + iso.slice(14, 16))
      .replace(/ss/i, iso.slice(17, 19))
      .replace(/yyyy/i, iso.slice(0, 4))
      .replace(/yy/i, iso.slice(2, 4))
      .replace(/mm/i, iso.slice(5, 7))
      .replace(/dd/i, iso.slice(8, 10))
}

function withDigits(count: number, usual: Make<string>): Make<string> {
  const digits: Make<string> = (place) =>
    integerAt(place, 1, 9) + charactersAt(place, DIGITS, count - 1)
  return keepIf(
    (text) => text.replace(/\D/g, '').length >= count && text.length < 2 * count,
    usual,
    digits,
  )
}

function ofDescribedKind(said: Description, name: string, guess: Guess<string>): Guess<string> {
  if (said.layout) return firm(momentText(name, inLayout(said.layout)))
  const kind = trustedKind(said, guess)
  if (kind === 'id' && /(name|slug)$/.test(name)) return guess
  if (said.digits && !said.standard && !/phone|country|currency|state/.test(name)) {
    return firm(withDigits(said.digits, guess.make))
  }
  if (!kind) return guess
  const { looks, makeFor } = TEXT_KINDS[kind]
  if (guess.trust === 'none') return firm(makeFor(name))
  return firm(keepIf((text) => looks.test(text), guess.make, makeFor(name)))
}

function withListedValues(said: Description, name: string, guess: Guess<string>): Guess<string> {
  const { options, examples, mentions } = said
  if (options) {
    const option: Make<string> = (place) => pickAt(place, options)
    // The words that are listed for a URL or a date are the values of something else.
    const mayBeOfOther = guess.trust === 'firm' && !options.some(isStructured)
    const isRight = (text: string): boolean =>
      options.includes(text) || (mayBeOfOther && /^https:|^\d{4}-\d\d-/.test(text))
    return firm(keepIf(isRight, guess.make, option))
  }
  if (examples) return likeExamples(examples, name, guess)
  const isOpen = guess.trust !== 'firm' && !numberRuleFor(name) && !name.endsWith('name')
  return mentions && isOpen ? likeExamples(mentions, name, guess) : guess
}

/** Corrects a guess by what the description says. */
export function describedText(said: Description, name: string, guess: Guess<string>): Make<string> {
  if (isBeyondDoubt(name) && guess.trust === 'firm' && !said.options) return guess.make
  const { make } = withListedValues(said, name, ofDescribedKind(said, name, guess))
  if (said.letterCase === 'lower') return (place, scope) => make(place, scope).toLowerCase()
  if (said.letterCase === 'upper') return (place, scope) => make(place, scope).toUpperCase()
  return make
}
