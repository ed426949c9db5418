// Finds what a description says of a value's size, unit and spelling.

const UNITS = [
  ['milliseconds', /\b(milli-?seconds|millis|in ms)\b|\(ms\)/i],
  ['seconds', /(\b(in|of) |\()(seconds|secs)\b/i],
  ['minutes', /(\b(in|of) |\()minutes\b/i],
  ['hours', /(\b(in|of) |\()hours\b/i],
  ['days', /(\b(in|of) |\()days\b/i],
  ['bytes', /(\b(in|of) |\()bytes\b/i],
  ['megabytes', /(\bin |\()(megabytes|Mi?B)\b(?!\/)/i],
  ['gigabytes', /(\bin |\()(gigabytes|Gi?B)\b(?!\/)/i],
  ['pixels', /(\b(in|of) |\()(pixels|px)\b/i],
  ['meters', /(\bin |\()(meters?|metres?)\b(?! per|\/)/i],
  ['grams', /(\bin |\()grams\b/i],
  ['cents', /\bin cents\b|\b(minor|smallest)( currency)? units?\b/i],
  ['percent', /\b(in|as a) percent(age)?\b|\(%\)/i],
] as const

export type Unit = (typeof UNITS)[number][0]

export function unitIn(text: string): Unit | undefined {
  return UNITS.find(([, pattern]) => pattern.test(text))?.[0]
}

const RANGE =
  /(?:\b(?:between|from|ranges?(?: of| is)?:?|scale of)\s+|[([])`?(-?\d+(?:\.\d+)?)`?(?: \([^()]*\))?\s*(?:and|to|-|–|\.\.)\s*`?(-?\d+(?:\.\d+)?)(?![\d.,-]*\d|`? ?(?:char|letter|digit|byte|item|alpha|word))/i

/** A score is often explained by its ends: "0.0 is the least, and 1.0 the most". */
const SCORE = /\b0\.0\b.*\b1\.0\b|\bclose(r|st)?\b.{0,40}\b1\.0\b|\b(above|below) 0\.\d/

export function rangeIn(text: string): [min: number, max: number] | undefined {
  const [, min, max] = RANGE.exec(text) ?? []
  if (Number(min) < Number(max)) return [Number(min), Number(max)]
  return SCORE.test(text) ? [0, 1] : undefined
}

const NUMBER_WORDS = 'zero one two three four five six seven eight nine ten eleven twelve'
const DIGIT_COUNT =
  /(?<!(?:up to|most|least|than|maximum(?: of)?) )\b([1-9]\d?|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve)[ -]digits?\b(?! after| of precision)/i

export function digitsIn(text: string): number | undefined {
  const count = DIGIT_COUNT.exec(text)?.[1]?.toLowerCase()
  if (count === undefined) return undefined
  return Number(count) || NUMBER_WORDS.split(' ').indexOf(count)
}

const LAYOUT =
  /\b(?:(?:yyyy|yy)[-/.]?mm(?:[-/.]?dd)?|(?:dd[-/.]?mm|mm[-/.]?dd|mm)[-/.]?(?:yyyy|yy))(?:[T ]?hh:?mm(?::?ss)?Z?)?(?![\w'-])|(?<![\w:+-])hh:mm(?::ss)?\b/i

export function layoutIn(text: string): string | undefined {
  return LAYOUT.exec(text)?.[0]
}

export function letterCaseIn(text: string): 'lower' | 'upper' | undefined {
  const isLower = /\blower[ -]?case/i.test(text)
  const isUpper = /\bupper[ -]?case|\ball caps\b/i.test(text)
  if (isLower === isUpper || /\bat least\b/i.test(text)) return undefined
  return isLower ? 'lower' : 'upper'
}

const SPECIAL_UNLESS_ZERO = /\bnon-?zero\b[^.]{0,20}\b(means|indicates)\b/i

/** "A non-zero value means that it is a copy": most records are no such special case. */
export function isUsuallyZero(text: string): true | undefined {
  return SPECIAL_UNLESS_ZERO.test(text) || undefined
}
