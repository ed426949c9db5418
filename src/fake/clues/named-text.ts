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
import { correctionFor, isPersonByRole, ruleOfParent } from './corrections.js'
import { byField } from './fields.js'
import { glossaryFinder, type Match } from './glossary.js'
import { firm, type Guess, keepIf, weak } from './guess.js'
import { momentText, textNamed, textOfKind } from './kinds.js'
import { gluedId, textByShape } from './name-shapes.js'
import { namedNumber } from './named-number.js'
import { otherNamesFor } from './other-names.js'
import type { Parent } from './parent.js'
import { findNames, nameOfNoun, ownName } from './record-names.js'
import { tableValueOf } from './reference-tables.js'
import { wordFor } from './rows.js'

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
const endsAsMoment = nameTest('at date timestamp')
/** `last_ping` and `last_requested` are moments, but `last_name` and `last_page` are not. */
const LAST_EVENT =
  /^(last|first|next)_(\w+ed|seen|run|ping|sync|visit|activity|contact|update|log_?in|log_?on|log_?out|access|backup|heartbeat|change|edit)$/
/** Records of these kinds are never "completed". */
const LASTING_KINDS = /^(person|company|product|place|team)$/
const MOMENT_BY_VERB = /ed_on$|^(start|end|begin)s?$|validity_(start|end)$/

function fromGlossaries(name: string, { subject }: Parent): Guess<string> | undefined {
  // A match of the last word alone is no better than a basic rule for the name.
  const counts = (match: Match<string> | undefined): match is Match<string> =>
    match !== undefined && (match.isExact || !hasFirmRule(name))
  const codes = findCodes(name, subject.noun)
  const terms = findTerms(name, subject.noun)
  if (counts(codes) && !(terms?.isExact && !codes.isExact)) {
    return weak(codeFrom(codes.entry))
  }
  return counts(terms) ? weak(wordFor(name, terms.entry)) : undefined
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
    if (isPersonByRole(noun)) return weak(textNamed('user'))
  }
  return weak(nameOfNoun(noun, parent.subject, textNamed(name)))
}

function ofKnownName(name: string, parent: Parent, usual: Make<string>): Guess<string> | undefined {
  const isMoment = (endsAsMoment(name) && name.startsWith('password')) || LAST_EVENT.test(name)
  if (isMoment || MOMENT_BY_VERB.test(name)) {
    return firm(keepIf((text) => /^\d{4}-|GMT$/.test(text), usual, momentText(name)))
  }
  const byShape = textByShape(name)
  if (byShape) return weak(byShape)
  const { noun } = parent.subject
  const fromTable = tableValueOf(noun, name)
  if (fromTable) return firm(fromTable)
  // In a lookup table such as `CatalogType`, the property `type` is the name.
  if (name === 'type' && noun.endsWith('_type') && findNames(noun))
    return weak(ownName(parent.subject, usual))
  if (name === 'status' && LASTING_KINDS.test(parent.subject.kind)) {
    return weak(
      keepIf(
        (text) => text !== 'completed',
        usual,
        () => 'inactive',
      ),
    )
  }
  const isListedExactly = findTerms(name, noun)?.isExact || findCodes(name, noun)?.isExact
  const corrected = isListedExactly ? undefined : correctionFor(name)?.(name, parent, usual)
  if (corrected) return /^(label|condition)$/.test(name) ? weak(corrected) : firm(corrected)
  const found = fromGlossaries(name, parent) ?? ofOtherRecord(name, parent)
  if (found || !textRuleFor(name)) return found
  return hasFirmRule(name) ? firm(usual) : weak(usual)
}

/** `phone_2` is not the record's first phone number again. */
function another(make: Make<string>): Make<string> {
  return (place, scope) => make(place, { ...scope, place, facts: {} })
}

function ofAnySpelling(name: string, parent: Parent, usual: Make<string>): Guess<string> {
  const known = ofKnownName(name, parent, usual)
  if (known) return known
  if (numberRuleFor(name)) return weak(usual)
  for (const other of otherNamesFor(name)) {
    const guess = ofKnownName(other, parent, textNamed(other))
    if (guess) return weak(/[2-9]$/.test(name) ? another(guess.make) : guess.make)
  }
  const id = gluedId(name)
  if (id) return weak(id)
  const number = namedNumber(name, parent, false)
  if (number) return weak((place, scope) => String(number(place, scope)))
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
