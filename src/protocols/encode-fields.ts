import { isRecord, type Values } from '../objects.js'
import { encodeSmallJson } from './json.js'
import { type FieldRoute, isSpread, type Style, styleOf } from './styles.js'
import { isCollection } from './values.js'

type Escape = (text: string) => string

export type FieldPair = [name: string, value: string | Blob]

const isList = (value: unknown): value is Iterable<unknown> =>
  Array.isArray(value) || isCollection(value)

const isNested = (value: unknown): boolean => isList(value) || isRecord(value)

function toText(value: unknown): string {
  if (value instanceof Date) return value.toJSON()
  return isNested(value) ? encodeSmallJson(value) : `${value}`
}

/** A value as one text: `a,b` for a list, and `k,v` or `k=v` for an object. */
function joinValue(
  value: unknown,
  { style, explode, separator }: Style,
  escapeText: Escape,
): string {
  if (style === 'json') return escapeText(encodeSmallJson(value))
  const piece = (item: unknown): string => escapeText(toText(item))
  const between = separator === ',' || explode ? separator : escapeText(separator)
  const pieces = isRecord(value)
    ? Object.entries(value).flatMap((entry) =>
        entry[1] === undefined ? [] : entry.map(piece).join(explode ? '=' : between),
      )
    : (isList(value) ? [...value] : [value]).map(piece)
  return pieces.join(between)
}

/** The percent-encoded text that takes a parameter's place in a path. */
export function encodeParam(route: FieldRoute, name: string, value: unknown): string {
  const style = styleOf(route, 'param', name)
  const escapeDots: Escape = (text) => encodeURIComponent(text).replaceAll('.', '%2E')
  const text = joinValue(value, style, style.separator === '.' ? escapeDots : encodeURIComponent)
  if (style.style === 'label') return `.${text}`
  if (style.style !== 'matrix') return text
  return `;${text}`.replaceAll(';', style.explode && isRecord(value) ? ';' : `;${name}=`)
}

/**
 * A header's text. What a header cannot hold, such as line breaks and non-ASCII text, is
 * percent-encoded.
 */
export const encodeHeaderValue = (value: unknown, style = styleOf({}, 'header', '')): string =>
  joinValue(value, style, String).replace(/[^ -~]+/g, escapeQuery)

/** Escapes as `URLSearchParams` does. */
export const escapeQuery: Escape = (text) => `${new URLSearchParams({ '': text })}`.slice(1)

/**
 * The keys and values of a query, a form or cookies. `null` and empty lists vanish, but for the
 * fields that `isRequired` names, where they are written as `null` and as empty text.
 */
export function encodePairs(
  route: FieldRoute,
  location: 'query' | 'form' | 'cookie',
  values: Values,
  escapeText: Escape = String,
  isRequired?: (name: string) => boolean,
): FieldPair[] {
  const spread = (key: string, value: unknown): FieldPair[] => {
    if (value == null) return []
    if (isRecord(value))
      return Object.entries(value).flatMap(([name, item]) => spread(`${key}[${name}]`, item))
    if (!isList(value))
      return [[escapeText(key), value instanceof Blob ? value : escapeText(toText(value))]]
    const items = [...value]
    const isIndexed = items.some(isNested)
    return items.flatMap((item, index) => spread(isIndexed ? `${key}[${index}]` : key, item))
  }
  return Object.entries(values).flatMap(([name, value]): FieldPair[] => {
    const style = styleOf(route, location, name)
    const isEmpty = value === null || (isList(value) && ![...value].length)
    if (value === undefined || (isEmpty && style.style !== 'json' && !isRequired?.(name))) return []
    if (isEmpty || !(isSpread(style) || value instanceof Blob)) {
      return [[escapeText(name), joinValue(value, style, escapeText)]]
    }
    return style.style !== 'deepObject' && isRecord(value)
      ? Object.entries(value).flatMap((entry) => spread(...entry))
      : spread(name, value)
  })
}

/** Writes escaped pairs as a query (`&`) or a `Cookie` header (`; `). */
export const joinPairs = (pairs: FieldPair[], separator: string): string =>
  pairs.map((pair) => pair.join('=')).join(separator)
