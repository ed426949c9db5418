import { decodeText } from '../contract/index.js'
import { mapValues, ownValue, type Values } from '../objects.js'
import { accepts, type Schema, typeOf } from '../schema/index.js'
import { revive } from './revive.js'
import { type FieldRoute, type Style, styleOf } from './styles.js'
import { jsonOrText } from './values.js'

type Unescape = (raw: string) => string

/** The types whose values may be written as several items. */
const HAS_ITEMS = /^(array|tuple|set|object|record|union|intersection)$/
const ESCAPED_SEPARATOR = /%2C|%7C|%20|%09|\+/gi

/** Reads `k=v,k=v` where the style explodes, and otherwise `k,v,k,v`. */
function recordOf(items: string[], explode: boolean, unescapeText: Unescape): Values {
  const entries = explode
    ? items.map((item) => item.split(/=(.*)/s, 2))
    : items.flatMap((key, index) => (index % 2 ? [] : [[key, items[index + 1] ?? '']]))
  return Object.fromEntries(entries.map((entry) => entry.map(unescapeText)))
}

/**
 * Reads a value that was written as one text. It is split before it is unescaped, so items may hold
 * the separator.
 */
export function decodeJoined(
  schema: Schema | undefined,
  raw: string,
  { style, explode, separator }: Style,
  unescapeText: Unescape,
): unknown {
  const text = unescapeText(raw)
  if (style === 'json') return revive(schema, jsonOrText(text))
  if (!schema) return text
  const type = typeOf(schema)
  if (!HAS_ITEMS.test(type)) return revive(schema, text, true)

  const readingsOf = (joined: string): unknown[] => {
    const items = joined ? joined.split(separator) : []
    const record = recordOf(items, explode, unescapeText)
    if (type === 'object' || type === 'record') return [record]
    const list = items.map(unescapeText)
    if (type !== 'union' && type !== 'intersection') return [list]
    return [items[1] ? list : text, record]
  }
  // Many clients escape the separators too, so the text is also tried split at those.
  const withPlainSeparators = raw.replace(ESCAPED_SEPARATOR, (code) =>
    unescapeText(code) === separator ? separator : code,
  )
  const likeliest = separator === ',' || explode ? raw : withPlainSeparators
  const readings = [...readingsOf(likeliest), ...readingsOf(withPlainSeparators), text]
  const candidates = readings.map((reading) => revive(schema, reading, true))
  return candidates.find((candidate) => accepts(schema, candidate)) ?? candidates[0]
}

/** Takes off the `;name=` of a matrix parameter, or the dot of a label. */
function withoutPrefix(raw: string, name: string, { style }: Style): string {
  if (style === 'matrix') return raw.replaceAll(`;${name}=`, ';').replace(/^;/, '')
  return style === 'label' ? raw.replace(/^\./, '') : raw
}

/** The values of a path's parameters, from their percent-encoded text. */
export const decodeParams = (route: FieldRoute, params: Readonly<Record<string, string>>): Values =>
  mapValues(params, (raw, name) => {
    const style = styleOf(route, 'param', name)
    const schema = ownValue(route.input?.param, name)
    return decodeJoined(schema, withoutPrefix(raw, name, style), style, decodeText)
  })
