import { isRecord } from '../../objects.js'
import type { SourceDocument } from '../description/importer.js'

/** A value in a document, with its place. Nothing about the value is trusted. */
export interface DocumentNode {
  value: unknown
  document: SourceDocument
  /** A JSON pointer. */
  pointer: string
}

export type JsonObject = Readonly<Record<string, unknown>>

export const rootOf = (document: SourceDocument): DocumentNode => ({
  value: document.value,
  document,
  pointer: '',
})

const escapeKey = (key: string): string =>
  /[~/]/.test(key) ? key.replaceAll('~', '~0').replaceAll('/', '~1') : key

const unescapeKey = (key: string): string =>
  key.includes('~') ? key.replaceAll('~1', '/').replaceAll('~0', '~') : key

export const pointerKeys = (pointer: string): string[] =>
  pointer.split('/').slice(1).map(unescapeKey)

/** The node below another. Its value is undefined where there is none. */
export function child(node: DocumentNode, ...keys: (string | number)[]): DocumentNode {
  let { value, pointer } = node
  for (let at = 0; at < keys.length; at++) {
    const key = `${keys[at]}`
    value =
      typeof value === 'object' && value !== null && Object.hasOwn(value, key)
        ? (value as JsonObject)[key]
        : undefined
    pointer += `/${escapeKey(key)}`
  }
  return { value, document: node.document, pointer }
}

/** A node's properties as plain values; none where it is no object. */
export const propertiesOf = ({ value }: DocumentNode): JsonObject => (isRecord(value) ? value : {})

/** The members of an object; none of anything else. */
export const membersOf = (node: DocumentNode): [string, DocumentNode][] =>
  Object.keys(propertiesOf(node)).map((key) => [key, child(node, key)])

/** The items of an array; none of anything else. */
export const itemsOf = (node: DocumentNode): DocumentNode[] =>
  Array.isArray(node.value) ? node.value.map((_, index) => child(node, index)) : []

/** A string that is not blank, or a number as text. */
export function asText(value: unknown): string | undefined {
  if (typeof value === 'number') return String(value)
  if (typeof value !== 'string') return undefined
  return value.trim() || undefined
}

export const asTexts = (value: unknown): string[] =>
  Array.isArray(value) ? value.filter((item) => typeof item !== 'object').map(String) : []

export const placeOf = ({ document, pointer }: DocumentNode): string =>
  `${document.name}#${pointer}`
