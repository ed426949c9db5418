import type { Representation } from '../../contract/index.js'
import { essenceOf, isJsonType } from '../../media-type.js'
import { isRecord } from '../../objects.js'
import { encodeJson, encodePairs, joinPairs } from '../../protocols/index.js'
import { itemSchemaOf, longIntegers, metadataOf, type Schema, typeOf } from '../../schema/index.js'
import { toXml } from './xml.js'

export interface EncodedBody {
  contentType: string
  body: string | Blob | Uint8Array
}

function csvCell(value: unknown): string {
  const text =
    typeof value === 'object' && value !== null ? JSON.stringify(value) : String(value ?? '')
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text
}

function toCsv(data: unknown): string {
  const rows = [data].flat().map((row) => (isRecord(row) ? row : { value: row }))
  const columns = [...new Set(rows.flatMap(Object.keys))]
  const lines = [columns, ...rows.map((row) => columns.map((column) => row[column]))]
  return lines.map((cells) => `${cells.map(csvCell).join(',')}\r\n`).join('')
}

function xmlOf(data: unknown, schema: Schema): string {
  const itemSchema = typeOf(schema) === 'array' ? itemSchemaOf(schema) : undefined
  const item = itemSchema && metadataOf(itemSchema).id
  return toXml(data, metadataOf(schema).id ?? 'response', item ?? 'item')
}

function encodeText(value: unknown, essence: string, schema: Schema): string {
  if (isJsonType(essence)) return longIntegers.stringify(value, schema, encodeJson)
  const isXml = /[/+]xml$/.test(essence)
  if (typeof value === 'string' && (!isXml || value.trimStart().startsWith('<'))) return value
  const data: unknown = JSON.parse(encodeJson(value))
  if (isXml) return xmlOf(data, schema)
  if (essence === 'text/csv') return toCsv(data)
  if (essence === 'application/x-www-form-urlencoded' && isRecord(data)) {
    return joinPairs(encodePairs({}, 'query', data), '&')
  }
  // JSON is valid YAML, and the plainest text for the rest.
  return JSON.stringify(data)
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
