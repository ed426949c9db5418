// `x-mockdash` holds what `mockdash export` could not say in OpenAPI, so that its documents import
// as they were.

import { camelCase } from '../../names/index.js'
import { isRecord } from '../../objects.js'
import { type Declaration, declare } from '../description/description.js'
import {
  call,
  type Entries,
  type Expression,
  entries,
  list,
  optionalRecord,
  optionalValue,
  record,
  reference,
  value,
} from '../description/expression.js'
import { nestedCalls } from '../description/service-endpoints.js'
import {
  asText,
  asTexts,
  child,
  type DocumentNode,
  itemsOf,
  membersOf,
  propertiesOf,
} from '../json-schema/document-node.js'
import { convertPath } from './paths.js'
import type { Reader } from './reader.js'
import { authOf } from './security.js'

const extensionOf = (owner: DocumentNode): DocumentNode => child(owner, 'x-mockdash')

const extended = (operation: DocumentNode): Record<string, unknown> =>
  propertiesOf(operation)['x-mockdash'] ? propertiesOf(extensionOf(operation)) : {}

/** Whether an operation only shows other tools the way to a service. */
export const illustratesService = (operation: DocumentNode): boolean =>
  !!extended(operation).service

/** The transport of a stream that its media type does not tell. */
export function statedTransport(operation: DocumentNode): 'websocket' | 'binary' | undefined {
  const { transport } = extended(operation)
  return transport === 'websocket' || transport === 'binary' ? transport : undefined
}

function listsOf(owner: Record<string, unknown>, ...keys: string[]): Entries {
  return keys.flatMap(
    (key): Entries => (Array.isArray(owner[key]) ? [[key, value(asTexts(owner[key]))]] : []),
  )
}

export const accessOf = (operation: DocumentNode): Entries =>
  listsOf(extended(operation), 'roles', 'origins')

/** A WebSocket's `server`, `client` and `replies`. */
export function socketOf(operation: DocumentNode, { lowering }: Reader): Entries {
  const extension = extensionOf(operation)
  const replies = itemsOf(child(extension, 'replies')).map(propertiesOf)
  const sideOf = (
    side: string,
  ): { all?: Expression; find(key: unknown): Expression | undefined } => {
    const node = child(extension, side)
    const named = membersOf(node).map(
      ([name, message]) => [name, lowering.schema(message)] as const,
    )
    // A reply knows a bare message by its schema, which must therefore be one value.
    const bare = itemsOf(node).map((message) => {
      const schema = lowering.schema(message)
      return schema.kind === 'reference' || !replies.length
        ? schema
        : reference(declare('model', `${side} message`, () => schema))
    })
    return {
      all: bare.length ? list(bare) : optionalRecord(named),
      find: (key) => (typeof key === 'number' ? bare[key] : optionalValue(asText(key))),
    }
  }
  const [server, client] = [sideOf('server'), sideOf('client')]
  const pairs = replies.flatMap((reply) => {
    const pair = { to: client.find(reply.to), with: server.find(reply.with) }
    return pair.to && pair.with ? record(pair) : []
  })
  return entries({
    server: server.all,
    client: client.all,
    replies: pairs.length ? list(pairs) : undefined,
  })
}

function schemaAt(owner: DocumentNode, key: string, { lowering }: Reader): Expression | undefined {
  const node = child(owner, key)
  return node.value === undefined
    ? undefined
    : lowering.schema(node, { direction: key === 'params' ? 'request' : 'response' })
}

const plainMembers = (owner: DocumentNode, ...keys: string[]): Entries =>
  entries(Object.fromEntries(keys.map((key) => [key, optionalValue(propertiesOf(owner)[key])])))

/** What services and calls have in common. */
function sharedOf(owner: DocumentNode, reader: Reader): Entries {
  const errors: Entries = membersOf(child(owner, 'errors')).map(([name, error]) => [
    name,
    record([
      ...plainMembers(error, 'code', 'message'),
      ...entries({ data: schemaAt(error, 'data', reader) }),
    ]),
  ])
  return [
    ...plainMembers(owner, 'summary', 'description', 'deprecated'),
    ...listsOf(propertiesOf(owner), 'tags', 'roles', 'origins'),
    ...entries({ auth: optionalValue(authOf(owner, reader)), errors: optionalRecord(errors) }),
  ]
}

function callOf(node: DocumentNode, reader: Reader): Expression {
  const schemas = entries({
    params: schemaAt(node, 'params', reader),
    response: schemaAt(node, 'response', reader) ?? call('z.void'),
    stream: schemaAt(node, 'stream', reader),
  })
  return call(
    'defineEndpoint',
    record([...plainMembers(node, 'code', 'examples'), ...schemas, ...sharedOf(node, reader)]),
  )
}

export function servicesOf(reader: Reader, unique: (name: string) => string): Declaration[] {
  return membersOf(child(extensionOf(reader.root), 'services')).map(([name, node]) =>
    declare('definition', unique(camelCase(name) || 'service'), () => {
      const calls: Entries = membersOf(child(node, 'endpoints')).map(([key, each]) => [
        key,
        callOf(each, reader),
      ])
      return call(
        'defineService',
        record([
          ['path', value(convertPath(asText(propertiesOf(node).path) ?? '/'))],
          ...plainMembers(node, 'protocol', 'errorStyle'),
          ...sharedOf(node, reader),
          ['endpoints', nestedCalls(calls)],
        ]),
      )
    }),
  )
}

/** An endpoint's answers for particular requests. */
export function savedOf(operation: DocumentNode): Entries {
  const isSound = (saved: unknown): boolean =>
    isRecord(saved) && isRecord(saved.request) && /^[2-5]\d\d$/.test(JSON.stringify(saved.status))
  const { saved } = extended(operation)
  return Array.isArray(saved) ? [['saved', value(saved.filter(isSound))]] : []
}
