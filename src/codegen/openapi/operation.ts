import type {
  Auth,
  Documentation,
  RouteDefinition,
  SavedAnswer,
  SocketMessages,
  WebSocketConfig,
} from '../../contract/index.js'
import { mapValues } from '../../objects.js'
import type { Fields, Schema } from '../../schema/index.js'
import { compact, type JsonSchema, unlessEmpty } from './json-schema.js'
import { type Parameter, parametersOf, type RequestBody, requestBodyOf } from './request.js'
import { type ResponseObject, responsesOf } from './responses.js'
import type { Write } from './rules.js'
import type { Security } from './security.js'

export interface Writers {
  schema: Write
  /** Falls back on the contract's own rule. */
  security(auth: Auth | undefined): Security | undefined
}

export type WrittenMessages = JsonSchema[] | Record<string, JsonSchema>

/** What a contract says of a route and OpenAPI cannot. The importer reads it back. */
export interface RouteExtension {
  transport?: string
  server?: WrittenMessages
  client?: WrittenMessages
  /** Each message by its event name or its position. */
  replies?: { to: string | number; with: string | number }[]
  roles?: readonly string[]
  origins?: readonly string[]
  saved?: readonly SavedAnswer[]
  /** The service that this operation only illustrates. */
  service?: string
}

export interface Operation extends Documentation {
  operationId: string
  parameters?: Parameter[]
  requestBody?: RequestBody
  responses: Record<string, ResponseObject>
  callbacks?: Record<string, object>
  security?: Security
  'x-mockdash'?: RouteExtension
  'x-mockdash-resource'?: unknown
}

export interface PathOperation {
  method: string
  /** With `{name}` for a parameter. */
  path: string
  operation: Operation
}

export const wordsOf = ({ summary, description, tags, deprecated }: Documentation): Documentation =>
  compact({ summary, description, tags, deprecated })

function socketOf({ server, client, replies }: WebSocketConfig, write: Write): RouteExtension {
  const written = (messages?: SocketMessages): WrittenMessages | undefined =>
    messages &&
    (Array.isArray(messages) ? messages.map(write) : mapValues(messages as Fields, write))
  const keyOf = (message: string | Schema, messages: SocketMessages = []): string | number => {
    if (typeof message === 'string') return message
    const position = Object.values(messages).indexOf(message)
    return Array.isArray(messages) ? position : (Object.keys(messages)[position] as string)
  }
  return {
    server: written(server),
    client: written(client),
    replies: replies?.map((reply) => ({
      to: keyOf(reply.to, client),
      with: keyOf(reply.with, server),
    })),
  }
}

export function operationOf(name: string, route: RouteDefinition, writers: Writers): Operation {
  const extension: RouteExtension = {
    transport: route.kind === 'stream' ? route.transport : undefined,
    ...(route.kind === 'stream' &&
      route.transport === 'websocket' &&
      socketOf(route, writers.schema)),
    roles: route.roles,
    origins: route.origins,
    saved: route.kind === 'endpoint' ? route.saved : undefined,
  }
  return compact({
    operationId: name,
    ...wordsOf(route),
    parameters: unlessEmpty(parametersOf(route, writers.schema)),
    requestBody: requestBodyOf(route, writers.schema),
    responses: responsesOf(route, writers.schema),
    security: writers.security(route.auth),
    'x-mockdash': unlessEmpty(compact(extension)),
    'x-mockdash-resource': route.kind === 'endpoint' ? route.resource : undefined,
  })
}
