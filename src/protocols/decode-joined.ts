import { decodeText } from '../contract/router.js'
import { mapValues, ownValue, type Values } from '../objects.js'
import { definitionOf, type Schema, unwrap } from '../schema/schema.js'
import { revive } from './revive.js'
import { type FieldRoute, type Style, styleOf } from './styles.js'
import { accepts, jsonOrText } from './values.js'

/** Reads a value that was written as one text. It is split before it is unescaped, so items may hold the separator. */
export function decodeJoined(
  schema: Schema | undefined,
  raw: string,
  { style, explode, separator }: Style,
  unescapeText: (raw: string) => string,
): unknown {
  const text = unescapeText(raw)
  if (style === 'json') return revive(schema, jsonOrText(text))
  const { type } = schema ? definitionOf(unwrap(schema)) : { type: 'string' }
  if (!schema || !/^(array|tuple|set|object|record|union|intersection)$/.test(type))
    return revive(schema, text, true)

  const readings = (items: string[]): unknown[] => {
    const entries = explode
      ? items.map((item) => item.split(/=(.*)/s, 2))
      : items.flatMap((key, index) => (index % 2 ? [] : [[key, items[index + 1] ?? '']]))
    const record = Object.fromEntries(entries.map((entry) => entry.map(unescapeText)))
    const list = items.map(unescapeText)
    return /object|record/.test(type)
      ? [record]
      : /ion$/.test(type)
        ? [items[1] ? list : text, record]
        : [list]
  }
  // Many clients escape the separators too, so the text is also tried split at those.
  const unescaped = raw.replace(/%2C|%7C|%20|%09|\+/gi, (code) =>
    unescapeText(code) === separator ? separator : code,
  )
  const candidates = [separator === ',' || explode ? raw : unescaped, unescaped]
    .flatMap((joined) => readings(joined ? joined.split(separator) : []))
    .concat(text)
    .map((reading) => revive(schema, reading, true))
  return candidates.find((candidate) => accepts(schema, candidate)) ?? candidates[0]
}

/** The values of a path's parameters, from their percent-encoded text. */
export const decodeParams = (route: FieldRoute, params: Readonly<Record<string, string>>): Values =>
  mapValues(params, (raw, name) => {
    const style = styleOf(route, 'param', name)
    const bare =
      style.style === 'matrix'
        ? raw.replaceAll(`;${name}=`, ';').replace(/^;/, '')
        : style.style === 'label'
          ? raw.replace(/^\./, '')
          : raw
    return decodeJoined(ownValue(route.input?.param, name), bare, style, decodeText)
  })
