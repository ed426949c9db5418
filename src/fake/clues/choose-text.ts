import { nameTest } from '../../names/index.js'
import { type Demands, sizeBounds } from '../../schema/index.js'
import { integerAt, randomAt } from '../core/place.js'
import type { Make } from '../core/run.js'
import { writeMatch } from '../pattern/write.js'
import { isIdName } from '../realism/id-rules.js'
import { numberRuleFor } from '../realism/number-rules.js'
import { describedText } from './described-text.js'
import { descriptionClues } from './description-clues.js'
import { mediaTypeIn } from './files.js'
import { inOtherFormat } from './formats.js'
import { type Guess, weak } from './guess.js'
import { likeExamples } from './like-examples.js'
import { namedText } from './named-text.js'
import { byParent } from './parent.js'

const isKeyword = nameTest('type kind status state mode')

/** Beside enums such as `IN_PROGRESS`, a status without one is spelled the same way. */
function inNeighboursCase(make: Make<string>): Make<string> {
  return (place, scope) => {
    const text = make(place, scope)
    return /^[a-z_]+$/.test(text) && scope.record?.writesUpperCase() ? text.toUpperCase() : text
  }
}

function fromPattern(source: string): Make<string> | undefined {
  try {
    const pattern = new RegExp(source)
    return (place) => writeMatch(pattern, randomAt(place))
  } catch {
    return undefined
  }
}

/** Follows what the same property holds elsewhere in the document. */
function likeElsewhere({ metadata }: Demands, name: string, guess: Guess<string>): Guess<string> {
  const { values, pattern } = metadata.similar ?? {}
  if (values?.length) return likeExamples(values, name, guess)
  const make = pattern && guess.trust !== 'firm' && fromPattern(pattern)
  if (make) return weak(make)
  return guess.trust === 'weak' && isKeyword(name) ? weak(inNeighboursCase(guess.make)) : guess
}

const LONGEST_ABBREVIATION = 4

/** Text with so little room is a code: "STA" is one, but "sta" is a broken word. */
function abbreviated(make: Make<string>, room: number): Make<string> {
  if (room > LONGEST_ABBREVIATION) return make
  return (place, scope) => {
    const text = make(place, scope)
    return text.length > room ? text.toUpperCase() : text
  }
}

function byDescriptionAndName(demands: Demands, name: string, usual: Make<string>): Make<string> {
  return byParent((parent) => {
    const said = descriptionClues(demands, name)
    const guess = likeElsewhere(demands, name, namedText(name, parent, usual))
    const described = said ? describedText(said, name, guess) : guess.make
    const isMediaType = name === 'type' && said?.standard === 'mediaType'
    const make = isMediaType ? mediaTypeIn(parent, described) : described
    return guess.trust === 'firm' ? make : abbreviated(make, sizeBounds(demands).max)
  })
}

/** The basic rules give any number for these formats. The name tells its size better. */
export function numeralInFormat({ metadata }: Demands, name: string): Make<string> | undefined {
  const isWhole = /^u?int(32|64)$/.test(metadata.format ?? '')
  const number = isWhole && !isIdName(name) && numberRuleFor(name)?.(true)
  return number ? (place, scope) => String(number(place, scope)) : undefined
}

/**
 * The text that the clues ask for, in their order of trust: the format, the description, the same
 * property elsewhere, the name, the parent's name and the field of work.
 *
 * @param usual What the basic rules make of the name alone.
 */
export function chooseText(demands: Demands, name: string, usual: Make<string>): Make<string> {
  const isLeftAlone = name === '' || isIdName(name)
  const guess = isLeftAlone ? usual : byDescriptionAndName(demands, name, usual)
  const { format } = demands.metadata
  return (typeof format === 'string' && inOtherFormat(format, name, guess)) || guess
}

/**
 * Frameworks describe a decimal in text by a pattern, and text written from that is a number such as
 * "-16600521.2". So a schema that takes a negative number, and no word, gets an ordinary one.
 */
export function numeralFor(
  name: string,
  place: number,
  isValid: (text: string) => boolean,
): string | undefined {
  if (isIdName(name) || !isValid('-1') || isValid('a')) return undefined
  const whole = integerAt(place, 1, 100)
  return [`${whole}.50`, String(whole)].find(isValid)
}
