import { asTexts, child, type DocumentNode, membersOf } from '../json-schema/document-node.js'
import type { Operation, Reader } from './reader.js'

/** One media type of a body. */
export interface Media {
  type: string
  node: DocumentNode
  schema: DocumentNode
}

export const JSON_TYPE = 'application/json'

export const isForm = (type: string): boolean =>
  /^(application\/x-www-form-urlencoded|multipart\/form-data)/.test(type)

export const isText = (type: string): boolean =>
  /^text\/|xml|yaml|javascript|graphql|jwt|sql|urlencoded/.test(type) && !/openxml/.test(type)

export const isEventStream = (type: string): boolean => type.startsWith('text/event-stream')

const MEDIA_TYPE = /^[\w*.+-]+\/[\w*.+-]+(\s*;[ -~]*)?$/

/** In lower case, and without a charset, since every text goes out as UTF-8. */
function cleanType(given: string, node: DocumentNode, reader: Reader): string {
  const type = given
    .replace(/^[^;,]*/, (essence) => essence.toLowerCase().trim())
    .replace(/\s*[;,]\s*(charset=[^;]*|$)/gi, '')
  if (MEDIA_TYPE.test(type)) return type
  reader.warn(node, `"${given}" is no media type; it is read as ${JSON_TYPE}`)
  return JSON_TYPE
}

/**
 * The bodies that a request, a response or a parameter may have. Swagger 2 lists their types on the
 * operation.
 */
export function mediaOf(
  holder: DocumentNode,
  list: 'consumes' | 'produces',
  { node }: Operation,
  reader: Reader,
): Media[] {
  const schema = child(holder, 'schema')
  const content = membersOf(child(holder, 'content'))
  if (content.length || schema.value === undefined) {
    // Converters leave stray keys beside the real types.
    const typed = content.filter(([type]) => type.includes('/'))
    return (typed.length ? typed : content).map(([type, given]) => {
      const media = reader.follow(given)
      return { type: cleanType(type, given, reader), node: media, schema: child(media, 'schema') }
    })
  }
  return declaredTypes(list, node, reader).map((type) => ({ type, node: holder, schema }))
}

export function declaredTypes(
  list: 'consumes' | 'produces',
  operation: DocumentNode,
  reader: Reader,
): string[] {
  const own = child(operation, list)
  const node = own.value === undefined ? child(reader.root, list) : own
  const types = asTexts([node.value].flat().filter(Boolean)).map((type) =>
    cleanType(type, node, reader),
  )
  return types.length ? types : [JSON_TYPE]
}

/** Media grouped by equal schemas, in order. */
export function bySchema<Item extends Media>(
  media: readonly Item[],
  kindOf: (item: Item) => unknown = () => '',
): [Item, ...Item[]][] {
  const groups = new Map<string, [Item, ...Item[]]>()
  for (const item of media) {
    const key = media.length > 1 ? JSON.stringify([kindOf(item), item.schema.value]) : ''
    const group = groups.get(key)
    if (group) group.push(item)
    else groups.set(key, [item])
  }
  return [...groups.values()]
}
