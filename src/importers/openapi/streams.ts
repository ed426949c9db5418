import {
  call,
  type Entries,
  type Expression,
  entries,
  record,
  value,
} from '../description/expression.js'
import { unionOf } from '../json-schema/choices.js'
import {
  child,
  type DocumentNode,
  type JsonObject,
  propertiesOf,
} from '../json-schema/document-node.js'
import { merge, nodesOf } from '../json-schema/merged.js'
import { isEventStream, type Media } from './media.js'
import type { Operation, Reader } from './reader.js'

export const transportOf = ({ type }: Media): 'sse' | 'ndjson' =>
  isEventStream(type) ? 'sse' : 'ndjson'

const STREAM_HINT = /stream|ndjson|json-?l|json-seq/i

/** A quick look that rules most operations out, so that start-up need not read their responses. */
export function mayStream({ node }: Operation, { root }: Reader): boolean {
  const { responses, produces = propertiesOf(root).produces } = propertiesOf(node)
  if (produces && STREAM_HINT.test(String(produces))) return true
  for (const status in responses as object) {
    if (status[0] === '4' || status[0] === '5') continue
    const { $ref, content } = (responses as Record<string, JsonObject>)[status] ?? {}
    if ($ref && status !== '304') return true
    for (const type in content as object) if (STREAM_HINT.test(type)) return true
  }
  return false
}

/**
 * One item of a stream: OpenAPI 3.2's `itemSchema`, the items of an array, or else the schema
 * itself.
 */
function itemOf({ node, schema }: Media, reader: Reader): DocumentNode {
  const itemSchema = child(
    node,
    'itemSchema' in propertiesOf(node) ? 'itemSchema' : 'x-oai-itemSchema',
  )
  if (itemSchema.value !== undefined) return itemSchema
  const items = child(reader.follow(schema), 'items')
  return items.value === undefined ? schema : items
}

const SSE_FIELDS = /^(event|data|id|retry)$/

/**
 * The events of a schema that describes their envelope, `{ event, data }`; undefined for one that
 * describes data.
 */
function envelopedEvents(item: DocumentNode, reader: Reader): [string, Expression][] | undefined {
  const job = { references: reader }
  const envelope = merge([item], job)
  const branches = envelope.choices.flatMap((choice) => choice.branches)
  const variants = branches.length
    ? branches.map((branch) => merge([branch], job, envelope))
    : [envelope]
  const keys = variants
    .flatMap((variant) => nodesOf(variant, 'properties'))
    .flatMap((properties) => Object.keys(propertiesOf(properties)))
  if (!keys.includes('data') || !keys.every((key) => SSE_FIELDS.test(key))) return undefined
  return variants.flatMap((variant) => {
    // What a variant says of a field comes after what it inherits.
    const field = (name: string): DocumentNode =>
      nodesOf(variant, 'properties')
        .map((properties) => child(properties, name))
        .findLast((node) => node.value !== undefined) ?? { ...item, value: undefined }
    const { const: only = 'message', enum: names } = propertiesOf(reader.follow(field('event')))
    const content = child(reader.follow(field('data')), 'contentSchema')
    const data = reader.lowering.schema(content.value === undefined ? field('data') : content)
    return (Array.isArray(names) ? names : [only]).map((name): [string, Expression] => [
      String(name),
      data,
    ])
  })
}

/** A stream's members that say what it sends. */
export function messagesOf(media: Media, reader: Reader): Entries {
  const item = itemOf(media, reader)
  const isRawText = item.value === undefined || reader.lowering.types(item).includes('file')
  if (transportOf(media) === 'ndjson') {
    return entries({
      item: isRawText ? call('z.unknown') : reader.lowering.schema(item),
      contentType: media.type === 'application/x-ndjson' ? undefined : value(media.type),
    })
  }
  const events = envelopedEvents(item, reader) ?? [
    ['message', isRawText ? call('z.string') : reader.lowering.schema(item)],
  ]
  const names = [...new Set(events.map(([name]) => name))]
  const dataOf = (name: string): Expression =>
    unionOf(events.flatMap(([other, data]) => (other === name ? data : [])))
  return entries({ events: record(names.map((name) => [name, dataOf(name)])) })
}
