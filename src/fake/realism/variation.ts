import { nameTest } from '../../names/index.js'
import { chanceAt, pickAt } from '../core/place.js'
import type { Generate } from '../core/run.js'
import { isIdName } from './id-rules.js'
import { currencySymbolOf } from './money.js'
import { momentRuleFor } from './time-rules.js'
import { DIGITS, HEX, slugify, UPPERCASE } from './words.js'

/** What tells one record from the next, and can be made afresh from its name. */
export const isPersonal = nameTest(
  `name title subject login username nickname slug email description summary bio body text content comment message
   phone street line1 address city zip postal_code latitude longitude lat lng avatar avatar_url image image_url photo
   photo_url =url html_url =href website age price`,
)
const isCode = nameTest('sha hash token sku key number reference etag')
const isSetting = nameTest(
  '=page page_* per_page limit offset version status code year month day port type level decimal_places',
)

const nearAmount = (amount: number, place: number): number =>
  amount * (0.3 + 1.4 * chanceAt(place, 0))

/**
 * How the later rows of a list depart from a property's example. Ids keep its shape, amounts its
 * size, and names are made afresh. Serial numbers count on. For anything else the example is the
 * best guess, so there is no variation.
 */
export function varyExample(
  name: string,
  examples: readonly unknown[],
  generate: Generate,
): Generate | undefined {
  const [example] = examples
  if (typeof example === 'object' || typeof example === 'boolean') return generate
  if (momentRuleFor(name, 'number') || /^\d{4}-\d\d-\d\d/.test(String(example))) return generate
  if (typeof example === 'number') {
    if (isIdName(name) || /lat|lon|lng|age$/.test(name)) return generate
    const scale = Number.isInteger(example) ? 1 : 100
    return isSetting(name)
      ? undefined
      : (place) => Math.round(nearAmount(example, place) * scale) / scale
  }
  if (typeof example !== 'string') return undefined
  if (isIdName(name) || (isCode(name) && /\d/.test(example))) {
    return /\d/.test(example) ? inShapeOf(example) : generate
  }
  if (/colou?r$/.test(name) && /^#?[\da-f]{6}$/i.test(example))
    return (place, scope) => String(generate(place, scope)).slice(-example.length)
  if (/^(currency_)?symbol$/.test(name) && /[$€£¥]/.test(example)) {
    return (place, scope) => currencySymbolOf(scope) ?? pickAt(place, examples)
  }
  if (!isPersonal(name)) return variedDetail(name, example, examples, generate)
  const extension = /name$/.test(name) && FILE_EXTENSION.exec(example)?.[0]
  if (extension) return withExtension(extension, generate)
  const isSlug = /^[a-z\d]+(-[a-z\d]+)+$/.test(example)
  return isSlug ? (place, scope) => slugify(String(generate(place, scope))) : generate
}

/** For text that need not differ between records. */
function variedDetail(
  name: string,
  example: string,
  examples: readonly unknown[],
  generate: Generate,
): Generate | undefined {
  const anyExample: Generate = (place) => pickAt(place, examples)
  const varied = variedText(name, example, generate)
  // An id keeps to its examples, whatever its name is.
  if (varied) return (place, scope) => (scope.run.isId ? anyExample : varied)(place, scope)
  const counted = examples.length === 1 ? countingOn(name, example) : undefined
  if (counted) return (_, { run, row }) => (run.isId ? example : counted(row))
  if (name !== 'code') return undefined
  return (place, scope) => {
    const followsName = !scope.run.isId && hasStandardCode(scope.subject.noun)
    return (followsName ? generate : anyExample)(place, scope)
  }
}

/** The names of these are made afresh, and the Japanese yen cannot keep the euro's code. */
const hasStandardCode = nameTest('currency country language airport')

const FILE_EXTENSION = /\.(pdf|png|jpe?g|gif|webp|svg|csv|zip|txt|docx?|xlsx?|mp[34])$/i

/** The names of files keep their example's type, which a `mime_type` beside them repeats. */
function withExtension(extension: string, generate: Generate): Generate {
  return (place, scope) => {
    const fileName = String(generate(place, scope))
    return scope.run.isId ? fileName : fileName.replace(FILE_EXTENSION, extension)
  }
}

const isOwnText = nameTest('note notes iban')
const isAmount = nameTest('amount amount_* balance total subtotal cost fee tax debt sum spent')
const isPostalCode = nameTest('zipcode postcode')
const isTelephone = nameTest('mobile cell cellphone tel telephone fax')

/** Amounts in text keep their size and their decimals. Notes and account numbers are made afresh. */
function variedText(name: string, example: string, generate: Generate): Generate | undefined {
  if (isOwnText(name)) return generate
  // The city beside it is made afresh, and the two must agree.
  if (isPostalCode(name)) return generate
  if (isTelephone(name) && /\d{3}$/.test(example)) {
    // Only the end counts on, so that the number keeps its country and its spelling.
    const end = (row: number): string => String(Number(example.slice(-3)) + row).padStart(3, '0')
    return (_, { row }) => example.slice(0, -3) + end(row).slice(-3)
  }
  const [, decimals] = /^-?\d+\.(\d+)$/.exec(example) ?? []
  if (!decimals || !isAmount(name)) return undefined
  return (place) => nearAmount(Number(example), place).toFixed(decimals.length)
}

/** These hold the name of a standard or a kind, such as `SHA256`, however much it looks like a code. */
const isConstant = nameTest(
  `type kind version format algorithm alg encoding charset protocol standard codec unit model region
   zone status method mode class level color colour error_code resolution currency locale`,
)
const SERIAL = /^([A-Za-z#]{1,8}[-_/ ]?(?:[A-Z\d]+[-_/])*)(\d{3,12})$/

/** For an example such as `INV-2024-001`: the one that comes so many rows later. */
export function countingOn(name: string, example: string): ((row: number) => string) | undefined {
  const [, start, digits] = SERIAL.exec(example) ?? []
  if (start === undefined || digits === undefined || isConstant(name)) return undefined
  return (row) =>
    start + String((Number(digits) + row) % 10 ** digits.length).padStart(digits.length, '0')
}

/**
 * Other digits and letters in the places of an id's own. A prefix such as `cus_` stays, as do a
 * UUID's marks.
 */
function inShapeOf(example: string): (place: number) => string {
  const isUuid = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(example)
  const isHex = isUuid || /^[\da-f]{12,}$/.test(example)
  const prefix = isHex ? 0 : (/^[a-z_-]*[_-]|^[a-z]{1,3}(?=\d)/i.exec(example)?.[0].length ?? 0)
  const hasHexLetters = isHex && /[a-f]/i.test(example)
  const alphabets = [...example].map((character, index) => {
    if (index < prefix || (isUuid && (index === 14 || index === 19)) || !/[\da-z]/i.test(character))
      return [character]
    const letters = character < 'a' ? UPPERCASE : UPPERCASE.toLowerCase()
    const digits = index === prefix ? DIGITS.slice(1) : DIGITS
    if (hasHexLetters) return HEX
    return character <= '9' ? digits : letters
  })
  return (place) =>
    alphabets.reduce<string>((text, alphabet, index) => text + pickAt(place + index, alphabet), '')
}
