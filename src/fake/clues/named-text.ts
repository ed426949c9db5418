import { kindOf } from '../../conventions/index.js'
import { nameTest, singular } from '../../names/index.js'
import { hashText, pickAt, placeBelow } from '../core/place.js'
import type { Make } from '../core/run.js'
import { shortCode } from '../realism/id-rules.js'
import { numberRuleFor } from '../realism/number-rules.js'
import { hasFirmRule, textRuleFor } from '../realism/text-rules.js'
import { DIGITS, HEX, UPPERCASE, wordsOf } from '../realism/words.js'
import { CODES } from '../words/codes.js'
import { FIELDS } from '../words/fields.js'
import { NEUTRAL_WORDS } from '../words/record-names.js'
import { TERMS } from '../words/terms.js'
import { another } from './correction-tools.js'
import { correctionFor, isPersonByRole } from './corrections.js'
import { smallCount } from './counts.js'
import { byField } from './fields.js'
import { glossaryFinder, type Match } from './glossary.js'
import { firm, type Guess, keepIf, weak } from './guess.js'
import { momentText, textNamed, textOfKind } from './kinds.js'
import { gluedId, namesMoment, textByShape } from './name-shapes.js'
import { namedNumber } from './named-number.js'
import { otherNamesFor } from './other-names.js'
import type { Parent } from './parent.js'
import { ruleOfParent } from './parent-rules.js'
import { findNames, nameOfNoun, ownName } from './record-names.js'
import { tableValueOf } from './reference-tables.js'
import { wordFor } from './rows.js'
import { suggestionFor } from './suggestions.js'

const findTerms = glossaryFinder(() => [TERMS, ...FIELDS.map(({ terms }) => terms)])
const findCodes = glossaryFinder(() => [CODES])

const ALPHABETS: Readonly<Record<string, string>> = { '#': DIGITS, '?': UPPERCASE, '*': HEX }

/** Fills in one of the masks of `CODES`. */
function codeFrom(masks: string): Make<string> {
  return (place) =>
    pickAt(place, wordsOf(masks)).replace(/[#?*]/g, (sign, index: number) =>
      pickAt(placeBelow(place, index), ALPHABETS[sign] ?? sign),
    )
}

/** For these, `platform_name` is the same as `platform`. */
const isNamedByItself = nameTest('platform browser county province country industry breed material')

/** Makes and models are listed in the same order, so one pick for both gives a car that exists. */
function pickedAs(name: string, { propertyNames }: Parent): string {
  const make = name.replace(/model$/, 'make')
  return propertyNames.includes(make) ? make : name
}

function fromGlossaries(name: string, parent: Parent): Guess<string> | undefined {
  const { subject } = parent
  // A match of the last word alone is no better than a basic rule for the name.
  const counts = (match: Match<string> | undefined): match is Match<string> =>
    match !== undefined && (match.isExact || !hasFirmRule(name))
  const listed = findCodes(name, subject.noun)
  // An `mcc_code` is an `mcc`.
  const codes = listed?.isExact
    ? listed
    : (findCodes(name.replace(/_(code|number|no)$/, '')) ?? listed)
  const terms = findTerms(name, subject.noun)
  if (counts(codes) && !(terms?.isExact && !codes.isExact)) {
    return weak(codeFrom(codes.entry))
  }
  return counts(terms) ? weak(wordFor(pickedAs(name, parent), terms.entry)) : undefined
}

/** `allergy` and `allergy_name` hold the name of an allergy, and `county_name` that of a county. */
function ofOtherRecord(name: string, parent: Parent): Guess<string> | undefined {
  if (hasFirmRule(name)) return undefined
  const noun = name.replace(/_(display_|full_)?(name|title)$/, '')
  const hasWordRule = !kindOf(noun) && textRuleFor(noun) !== undefined
  if (noun === name && (hasWordRule || !findNames(name))) return undefined
  if (!findNames(noun)) {
    const terms = findTerms(noun)
    if (terms) return weak(wordFor(name, terms.entry))
    if (isNamedByItself(noun)) return weak(textNamed(noun))
    if (isPersonByRole(noun)) return weak(another(textNamed('user')))
  }
  return weak(nameOfNoun(noun, parent.subject, textNamed(name)))
}

function fromTablesOfRules(
  name: string,
  parent: Parent,
  usual: Make<string>,
): Guess<string> | undefined {
  const corrected = correctionFor(name)?.(name, parent, usual)
  if (corrected) return firm(corrected)
  const suggested = suggestionFor(name)?.(name, parent, usual)
  return suggested && weak(suggested)
}

function ofKnownName(name: string, parent: Parent, usual: Make<string>): Guess<string> | undefined {
  if (namesMoment(name)) {
    // Outside a record, `last_modified` is the header, which has HTTP's own spelling.
    const looks = parent.propertyNames.length > 0 ? /^\d{4}-/ : /^\d{4}-|GMT$/
    return firm(keepIf((text) => looks.test(text), usual, momentText(name)))
  }
  const byShape = textByShape(name)
  if (byShape) return weak(byShape)
  const { noun } = parent.subject
  const fromTable = tableValueOf(noun, name)
  if (fromTable) return firm(fromTable)
  // In a lookup table such as `CatalogType`, the property `type` is the name.
  if (name === 'type' && noun.endsWith('_type') && findNames(noun))
    return weak(ownName(parent.subject, usual))
  const isListedExactly = findTerms(name, noun)?.isExact || findCodes(name, noun)?.isExact
  const corrected = isListedExactly ? undefined : fromTablesOfRules(name, parent, usual)
  const found = corrected ?? fromGlossaries(name, parent) ?? ofOtherRecord(name, parent)
  if (found || !textRuleFor(name)) return found
  return hasFirmRule(name) ? firm(usual) : weak(usual)
}

/** A number in text, where the name asks for a better one than the basic rules give. */
function numeral(name: string, parent: Parent): Make<string> | undefined {
  const usual = numberRuleFor(name)?.(false)
  const number =
    namedNumber(name, parent, false, usual) ?? (usual && smallCount(name, parent, usual))
  return number && ((place, scope) => String(number(place, scope)))
}

function ofAnySpelling(name: string, parent: Parent, usual: Make<string>): Guess<string> {
  const known = ofKnownName(name, parent, usual)
  if (known) return known
  if (numberRuleFor(name)) return weak(numeral(name, parent) ?? usual)
  for (const other of otherNamesFor(name)) {
    const guess = ofKnownName(other, parent, textNamed(other))
    if (guess) return weak(/[2-9]$/.test(name) ? another(guess.make) : guess.make)
  }
  const id = gluedId(name)
  if (id) return weak(id)
  const number = numeral(name, parent)
  if (number) return weak(number)
  if (name.startsWith('total_')) return weak(textOfKind('count', name))
  // A short name without vowels is an abbreviation, and those stand for codes.
  const make = /^[b-df-hj-np-tv-xz]{2,5}$/.test(name) ? shortCode : wordFor(name, NEUTRAL_WORDS)
  return { make, trust: 'none' }
}

/** The text that a name asks for in its parent. `usual` is what the basic rules make of it. */
export function namedText(name: string, parent: Parent, usual: Make<string>): Guess<string> {
  if (/(^|_)(b|base)_?64(_|$)/.test(name)) return firm(textOfKind('base64', name))
  const ofParent = ruleOfParent(name, parent)
  if (ofParent) return firm(keepIf((text) => /^(https:|#)/.test(text), usual, ofParent))
  const guess = ofAnySpelling(name, parent, usual)
  if (guess.trust === 'firm') return guess
  return { ...guess, make: byField(singular(name), hashText(name), guess.make) }
}
