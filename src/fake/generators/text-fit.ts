import type { Check } from '../../schema/index.js'
import { charactersAt, placeBelow } from '../core/place.js'
import { remarkOf } from '../realism/prose.js'
import { slugify } from '../realism/words.js'

type Affix = Partial<Record<'prefix' | 'suffix' | 'includes' | 'format', string>> & {
  position?: number
}

const USUAL_ORIGIN_LENGTH = 'https://example.com'.length
const SHORTEST_URL = 'https://x.io'

/** Adapts text to the checks that can be met by editing it: case, affixes and length. */
export function textFitter(
  checks: readonly Check[],
  min: number,
  max: number,
  isFormatted: boolean,
): (text: string, place: number) => string {
  const affixes = checks.filter(({ check }) => check === 'string_format') as Affix[]
  const longest = (key: 'prefix' | 'suffix'): string =>
    affixes.reduce(
      (best, affix) => ((affix[key]?.length ?? 0) > best.length ? (affix[key] ?? '') : best),
      '',
    )
  const [prefix, suffix] = [longest('prefix'), longest('suffix')]
  const inner = affixes
    .map(({ includes = '', position = 0 }) => includes.padStart(position + includes.length, 'x'))
    .join('')
  const [isLower, isUpper] = ['lowercase', 'uppercase'].map((name) =>
    affixes.some(({ format }) => format === name),
  )
  const room = prefix.length + inner.length + suffix.length

  return (text, place) => {
    if (!room && !isLower && !isUpper && text.length >= min * 2 && text.length <= max) return text
    let body = isFormatted ? reshape(text, prefix, suffix) : text
    const [least, most] = [min - room, Math.max(0, max - room)]
    body = isFormatted
      ? resizeAddress(body, least, most)
      : lengthen(shorten(body, least, most), least, most, place)
    if (isLower) body = body.toLowerCase()
    else if (isUpper) body = body.toUpperCase()
    return prefix + (isFormatted && body.includes(inner) ? '' : inner) + body + suffix
  }
}

/** Makes room in a URL or an email address for the start or the end that it must have. */
function reshape(text: string, prefix: string, suffix: string): string {
  const rest = prefix.includes('://')
    ? text.replace(prefix.endsWith('//') ? /^\w+:\/\// : /^\w+:\/\/[^/]*/, '')
    : text
  let body = rest
  if (prefix.endsWith('/')) body = rest.replace(/^\//, '')
  else if (rest.startsWith(prefix)) body = rest.slice(prefix.length)
  return suffix.includes('@') ? body.replace(/@.*/, '') : body
}

/** An email address or a URL can take any length. Other formats are left alone. */
function resizeAddress(text: string, min: number, max: number): string {
  if (text.length >= min && text.length <= max) return text
  const isEmail = /^[^/]+@/.test(text)
  if (text.length < min && isEmail)
    return text.replace('@', '@'.padStart(min - text.length + 1, '0'))
  if (isEmail) return `${text.replace(/\W.*/, '').slice(0, Math.max(1, max - 5))}@x.io`
  if (!text.includes('://')) return text
  if (text.length < min) return `${text}/`.padEnd(min, '0')
  return max < USUAL_ORIGIN_LENGTH ? SHORTEST_URL : text.slice(0, max)
}

function shorten(text: string, min: number, max: number): string {
  if (text.length <= max) return text
  const cut = text.slice(0, max).replace(/[\ud800-\udbff]$/, '')
  const wordEnd = text.lastIndexOf(' ', max)
  return wordEnd >= Math.max(min, 1) ? text.slice(0, wordEnd) : cut.trimEnd()
}

/** The longer ways to write a day or a moment, which digits at its end would spoil. */
function longerMoments(text: string): string[] {
  const [, day, time = 'T09:00:00'] = /^(\d{4}-\d\d-\d\d)(?:(T[\d:]{8})Z)?$/.exec(text) ?? []
  const endings = day ? ['', 'Z', '.000Z', '+00:00', '.000+00:00'] : []
  return endings.map((ending) => day + time + ending)
}

/** Lengths are counted in code points, so a pair of surrogates is one. */
function lengthen(text: string, min: number, max: number, place: number): string {
  let missing = min - [...text].length
  if (missing <= 0) return text
  const moment = longerMoments(text).find(({ length }) => length >= min && length <= max)
  if (moment) return moment
  let filler = ''
  for (let index = 0; filler.length < missing; index++) {
    const here = placeBelow(place, index)
    filler +=
      text.includes(' ') && missing > 8
        ? ` ${remarkOf(here)}`
        : charactersAt(here, '0123456789', Math.min(missing, 64))
  }
  missing = Math.max(missing, Math.min(filler.length, max - text.length))
  return text + filler.slice(0, missing).replace(/ $/, '.')
}

/** The same text in the shapes that patterns often ask for. */
export function respellings(text: string): string[] {
  const slug = slugify(text)
  const snake = slug.replaceAll('-', '_')
  const digits = text.replace(/\D/g, '')
  const spellings = [
    text,
    text.replace(/[^\w ]/g, ''),
    slug,
    snake,
    slug.replaceAll('-', ''),
    snake.toUpperCase(),
  ]
  const ofDate = /^\d{4}-\d\d-\d\dT/.test(text)
    ? [text.slice(0, 10), text.replace('Z', '.000Z'), text.slice(0, 19)]
    : []
  return [...ofDate, ...spellings, ...(text.startsWith('+') ? [`+${digits}`, digits] : [])]
}
