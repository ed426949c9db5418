import { essenceOf, isJsonType } from '../../media-type.js'
import { SourceError } from '../../source-error.js'
import { MAX_NESTING } from '../description/importer.js'
import { type DocumentNode, placeOf } from '../json-schema/document-node.js'
import { isText, JSON_TYPE } from '../openapi/media.js'
import { type Body, fieldsOfQuery } from './exchange.js'

export const URL_ENCODED = 'application/x-www-form-urlencoded'
export const MULTIPART = 'multipart/form-data'

/** The media type in a `Content-Type` header, if it holds one. */
export function mediaTypeIn(header: unknown): string | undefined {
  const essence = typeof header === 'string' ? essenceOf(header) : ''
  return /^[\w.+-]+\/[\w.+-]+$/.test(essence) ? essence : undefined
}

function isTooDeep(value: unknown, depth = 1): boolean {
  if (typeof value !== 'object' || value === null) return false
  return depth > MAX_NESTING || Object.values(value).some((part) => isTooDeep(part, depth + 1))
}

/** JSON has no infinity, but a literal such as `1e999` parses to it. */
const finiteOrNull = (_key: string, value: unknown): unknown =>
  typeof value === 'number' && !Number.isFinite(value) ? null : value

/** Gives nothing for a text that is no JSON. The limit on a document holds for JSON within it too. */
export function parseJsonBody(text: string, node: DocumentNode): { value: unknown } | undefined {
  let value: unknown
  try {
    value = JSON.parse(text)
  } catch {
    return undefined
  }
  if (!isTooDeep(value)) {
    return { value: /\de\+?\d{3}/i.test(text) ? JSON.parse(text, finiteOrNull) : value }
  }
  const problem = `the body is nested deeper than the limit of ${MAX_NESTING} levels; remove it`
  throw new SourceError(placeOf(node), problem)
}

/** Reads a body by its media type. Without one, it is JSON if it parses, and else plain text. */
export function readBody(text: string, mediaType: string | undefined, node: DocumentNode): Body {
  const json = !mediaType || isJsonType(mediaType) ? parseJsonBody(text, node) : undefined
  if (json) return { kind: 'json', mediaType: mediaType ?? JSON_TYPE, value: json.value }
  if (mediaType === URL_ENCODED) return { kind: 'form', mediaType, fields: fieldsOfQuery(text) }
  if (mediaType && !isText(mediaType) && !mediaType.includes('json')) {
    return { kind: 'unread', mediaType }
  }
  return { kind: 'text', mediaType: mediaType ?? 'text/plain', text }
}
