import type { Representation } from '../../contract/index.js'
import { essenceOf, isJsonType } from '../../media-type.js'
import { isRecord } from '../../objects.js'
import { encodeJson, encodePairs, escapeQuery, joinPairs } from '../../protocols/index.js'
import { longIntegers, type Schema } from '../../schema/index.js'
import { toXml } from './xml.js'

export interface EncodedBody {
  contentType: string
  body: string | Blob | Uint8Array
}

/** A spreadsheet runs a cell that starts with a sign, unless only a number follows. */
const FORMULA = /^([=@\t\r]|[+-](?![\d ().,-]*$))/

function csvText(value: unknown): string {
  if (typeof value === 'string') return FORMULA.test(value) ? `'${value}` : value
  return typeof value === 'object' && value !== null ? JSON.stringify(value) : String(value ?? '')
}

function csvCell(value: unknown): string {
  const text = csvText(value)
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text
}

function toCsv(data: unknown): string {
  const rows = [data].flat().map((row) => (isRecord(row) ? row : { value: row }))
  const columns = [...new Set(rows.flatMap(Object.keys))]
  const lines = [columns, ...rows.map((row) => columns.map((column) => row[column]))]
  return lines.map((cells) => `${cells.map(csvCell).join(',')}\r\n`).join('')
}

/** What a browser would take for markup, and what YAML forbids or takes for a line break. */
const UNSAFE_OUTSIDE_JSON = /[<\x7f-\x9f\u2028\u2029\ufffe\uffff]/g

const unicodeEscape = (character: string): string =>
  `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`

function encodeText(value: unknown, essence: string, schema: Schema): string {
  if (isJsonType(essence)) return longIntegers.stringify(value, schema, encodeJson)
  const isXml = /[/+]xml$/.test(essence)
  if (typeof value === 'string' && (!isXml || value.trimStart().startsWith('<'))) return value
  const data: unknown = JSON.parse(encodeJson(value))
  if (isXml) return toXml(data, schema)
  if (essence === 'text/csv') return toCsv(data)
  if (essence === 'application/x-www-form-urlencoded' && isRecord(data)) {
    return joinPairs(encodePairs({}, 'query', data, escapeQuery), '&')
  }
  // JSON is valid YAML, and the plainest text for the rest.
  return JSON.stringify(data).replace(UNSAFE_OUTSIDE_JSON, unicodeEscape)
}

/** Writes a value in a media type. */
export function encodeBody(value: unknown, { contentType, schema }: Representation): EncodedBody {
  if (value instanceof Blob || value instanceof Uint8Array) return { contentType, body: value }
  if (contentType === 'application/json') {
    return { contentType, body: longIntegers.stringify(value, schema, encodeJson) }
  }
  const essence = essenceOf(contentType)
  // Text goes out as UTF-8, whatever the contract says.
  const withCharset = /^text\/|charset=/i.test(contentType)
    ? `${contentType.replace(/;\s*charset=[^;]*/i, '')}; charset=utf-8`
    : contentType
  return { contentType: withCharset, body: encodeText(value, essence, schema) }
}
