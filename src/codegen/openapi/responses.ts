import type { Reply, RouteDefinition } from '../../contract/index.js'
import {
  declaredReplies,
  representationsOf,
  type StreamDefinition,
  streamContentType,
} from '../../contract/index.js'
import { mapValues } from '../../objects.js'
import {
  asJson,
  compact,
  isPortable,
  type JsonSchema,
  objectSchema,
  oneOf,
  unlessEmpty,
} from './json-schema.js'
import { type Content, type Field, fieldOf, type MediaType } from './request.js'
import type { Write } from './rules.js'

export interface ResponseObject {
  description: string
  headers?: Record<string, Field>
  content?: Content
}

const KINDS_OF_STATUS = ['Information', 'Success', 'Redirection', 'Client error', 'Server error']

function responseOf(
  status: string,
  reply: Reply,
  words: string | undefined,
  write: Write,
): ResponseObject {
  const portable = Object.entries(reply.examples ?? {}).filter(([, example]) => isPortable(example))
  const examples = unlessEmpty(
    Object.fromEntries(
      portable.map(([name, example]) => [name, { value: asJson(example) ?? null }]),
    ),
  )
  const content = representationsOf(reply).map(({ contentType, schema }) => [
    contentType,
    compact({ schema: write(schema), examples: schema === reply.response ? examples : undefined }),
  ])
  return compact({
    description: words ?? KINDS_OF_STATUS[Number(status[0]) - 1] ?? 'Any other status',
    headers: unlessEmpty(mapValues(reply.headers ?? {}, (schema) => fieldOf(schema, write))),
    content: unlessEmpty(Object.fromEntries(content)),
  })
}

/** An event as OpenAPI 3.2 describes one: its data is text, which may hold JSON. */
function eventSchema(name: string, data: JsonSchema): JsonSchema {
  const text =
    data.type === 'string'
      ? data
      : { type: 'string', contentMediaType: 'application/json', contentSchema: data }
  return objectSchema(
    { event: { const: name }, data: text },
    name === 'message' ? ['data'] : undefined,
  )
}

/**
 * OpenAPI 3.1 has no word for the items of a stream, so 3.2's `itemSchema` is written as an
 * extension.
 */
function streamResponse(stream: StreamDefinition, write: Write): [string, ResponseObject] {
  if (stream.transport === 'websocket')
    return ['101', { description: 'The connection becomes a WebSocket' }]
  let media: MediaType = { schema: { type: 'string', format: 'binary' } }
  if (stream.transport === 'ndjson') media = { 'x-oai-itemSchema': write(stream.item) }
  if (stream.transport === 'sse') {
    media = {
      'x-oai-itemSchema': oneOf(
        Object.entries(stream.events).map(([name, data]) => eventSchema(name, write(data))),
      ),
    }
  }
  return ['200', { description: 'A stream', content: { [streamContentType(stream)]: media } }]
}

export function responsesOf(route: RouteDefinition, write: Write): Record<string, ResponseObject> {
  const declared = [...declaredReplies(route)].map(([status, reply]) => [
    status,
    // A route's description is of the whole operation.
    responseOf(status, reply, reply === route ? undefined : reply.description, write),
  ])
  return Object.fromEntries(
    route.kind === 'stream' ? [...declared, streamResponse(route, write)] : declared,
  )
}
