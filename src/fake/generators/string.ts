import { withoutFreezing } from '../../patterns/index.js'
import {
  accepts,
  type Demands,
  patternsOf,
  sizeBounds,
  templatePatternOf,
} from '../../schema/index.js'
import { chooseText, numeralFor, numeralInFormat } from '../clues/choose-text.js'
import { charactersAt, integerAt, pickAt, placeBelow, randomAt } from '../core/place.js'
import { fail, failing, type Generate, LIMITS, type Make, spend } from '../core/run.js'
import { lengthsOf, writeMatch } from '../pattern/write.js'
import { edgeText, LONGEST_EDGE_TEXT } from '../realism/edge-text.js'
import { errorRuleFor, isFailure } from '../realism/error-rules.js'
import { formatRuleFor } from '../realism/format-rules.js'
import { isIdName } from '../realism/id-rules.js'
import { withLoadablePictures } from '../realism/picture-urls.js'
import { plausibleText } from '../realism/text-rules.js'
import { ALPHANUMERIC } from '../realism/words.js'
import { respellings, textFitter } from './text-fit.js'

const ATTEMPTS = 80

/**
 * Tries what the name or the format suggests, then the same in other spellings, then text written
 * from a pattern.
 */
export function stringGenerator(demands: Demands, name: string): Generate {
  const { checks, schemas } = demands
  const patterns = [...patternsOf(checks), ...templatePatterns(demands), ...formatPatterns(demands)]
  const bounds = sizeBounds(demands)
  const { max } = bounds
  const min = Math.max(bounds.min, ...patterns.map((pattern) => lengthsOf(pattern)[0]))
  if (min > LIMITS.characters)
    return failing(
      `it needs ${min} characters, and the limit for a fake is ${LIMITS.characters}`,
      () => '',
    )
  if (min > max) return failing(`it needs at least ${min} characters and at most ${max}`, () => '')

  const format = formatRuleFor(demands, name)
  const basic = format ?? plausibleText(name, max)
  const byClues = numeralInFormat(demands, name) ?? format ?? chooseText(demands, name, basic)
  const ofError = format ? undefined : errorRuleFor(name)?.text
  const fit = textFitter(checks, bounds.min, max, format !== undefined)
  const isValid = withoutFreezing(checks, (text) => accepts(schemas, text))
  const needsNoCheck = isValidByConstruction(demands, format !== undefined, patterns)
  const hasRightLength = ({ length }: string): boolean => length >= min && length <= max
  const usual = withLoadablePictures(
    (place, scope) => (scope.run.isId ? basic : byClues)(place, scope),
    needsNoCheck ? hasRightLength : isValid,
  )
  const mayBeOdd = !format && !isIdName(name)

  const preferredText: Make<string> = (place, scope) => {
    const { style } = scope.run
    if (style === 'wild' && !format)
      return charactersAt(place, ALPHANUMERIC, integerAt(place, 0, 12))
    if (style === 'edge' && mayBeOdd && !patterns[0]) return edgeText(place, max)
    if (style === 'edge' && mayBeOdd && patterns[0] && max <= LONGEST_EDGE_TEXT)
      return writeMatch(patterns[0], randomAt(place), { length: max, unusual: true })
    return ofError && isFailure(scope) ? ofError(place, scope) : usual(place, scope)
  }

  const fromPattern = (place: number, attempt: number): string => {
    const random = randomAt(place)
    const unusual = attempt > 8 && attempt % 2 === 1
    if (patterns.length > 1 && attempt % 5 === 4)
      return patterns.map((each) => writeMatch(each, random)).join('')
    const pattern = attempt < 2 ? (patterns[0] as RegExp) : pickAt(place, patterns)
    const text = writeMatch(pattern, random, { unusual })
    if (text.length >= bounds.min && text.length <= max) return text
    return writeMatch(pattern, random, {
      unusual,
      length: integerAt(place, min, Math.min(max, min + 12)),
    })
  }

  return (place, scope) => {
    const preferred = preferredText(place, scope)
    const first = fit(preferred, place)
    if (min > 100) spend(scope.run, min / 100)
    if (needsNoCheck || isValid(first)) return first
    for (const text of respellings(scope.run.style === 'edge' ? usual(place, scope) : preferred)) {
      const fitted = fit(text, place)
      if (fitted && isValid(fitted)) return fitted
    }
    const numeral = scope.run.isId ? undefined : numeralFor(name, place, isValid)
    if (numeral !== undefined) return numeral
    let nearest = first
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      spend(scope.run, 1 + min / 10)
      const elsewhere = placeBelow(place, attempt)
      const usesPattern = patterns.length > 0 && !(format && attempt % 2 === 0)
      const text = usesPattern
        ? fromPattern(elsewhere, attempt)
        : usual(elsewhere, { ...scope, place: elsewhere, facts: {} })
      if (usesPattern) nearest = text
      // An unanchored pattern leaves room for padding on either side.
      const found = [text, fit(text, elsewhere), text.padStart(bounds.min, 'x')].find(isValid)
      if (found !== undefined) return found
      // Refinements are left to the caller, which has more ways to try.
      if (demands.unsure && (patterns.length === 0 || attempt > 12)) return nearest
    }
    const asked =
      patterns.length > 0 ? `the pattern ${patternsOf(checks)[0] ?? 'of its format'}` : 'its format'
    return fail(
      scope.run,
      `no text was found for ${asked} and its length. Give it .meta({ examples: [...] }).`,
      nearest,
    )
  }
}

const templatePatterns = ({ bases }: Demands): RegExp[] =>
  bases.flatMap((base) => templatePatternOf(base) ?? [])

/** What a format falls back on when its usual text does not fit. */
const formatPatterns = ({ checks }: Demands): RegExp[] =>
  checks.flatMap((check) => {
    if (
      check.check !== 'string_format' ||
      /^(regex|lowercase|uppercase|includes|\w+_with)$/.test(check.format)
    )
      return []
    return check.pattern ?? []
  })

/**
 * Whether fitted text is valid without a check. That matters most for URLs and dates, which are
 * many and slow to parse.
 */
function isValidByConstruction(
  { checks, unsure }: Demands,
  hasFormat: boolean,
  patterns: readonly RegExp[],
): boolean {
  if (unsure) return false
  const [only, ...others] = checks
  if (
    only?.check === 'string_format' &&
    others.length === 0 &&
    /^(datetime|date|guid)$/.test(only.format)
  )
    return patterns.length === 1
  if (patterns.length > 0) return false
  if (!hasFormat) return checks.every(({ check }) => /length/.test(check))
  return checks.every(
    (check) =>
      check.check === 'string_format' &&
      check.format === 'url' &&
      !('hostname' in check) &&
      !('protocol' in check),
  )
}
