import { camelCase } from '../../names/index.js'
import { type Declaration, declare } from '../description/description.js'
import { entries, type RouteHead, route } from '../description/expression.js'
import {
  asText,
  child,
  type DocumentNode,
  membersOf,
  propertiesOf,
} from '../json-schema/document-node.js'
import { headOf, operationsAt } from './operations.js'
import { convertPath } from './paths.js'
import type { Operation, Reader } from './reader.js'
import { requestOf } from './request.js'
import { answersOf, errorsOf } from './responses.js'

/** A path item that the API calls, and what is said of it from outside. */
interface Outgoing {
  item: DocumentNode
  webhook: NonNullable<RouteHead['webhook']>
}

const withoutExtensions = (node: DocumentNode): [string, DocumentNode][] =>
  membersOf(node).filter(([key]) => !key.startsWith('x-'))

function callbacksOf({ node, method, template }: Operation, reader: Reader): Outgoing[] {
  if (!propertiesOf(node).callbacks) return []
  const callbackOf = `${method} ${convertPath(template)}`
  return membersOf(child(node, 'callbacks')).flatMap(([event, callback]) =>
    withoutExtensions(reader.follow(callback)).map(([url, item]) => ({
      item,
      webhook: { event, callbackOf, url },
    })),
  )
}

/** @param endpoints The operations that have become endpoints, since only those call back. */
export function webhooksIn(
  endpoints: readonly Operation[],
  reader: Reader,
  unique: (name: string) => string,
): Declaration[] {
  const outgoing: Outgoing[] = [
    ...['webhooks', 'x-webhooks']
      .flatMap((section) => membersOf(child(reader.root, section)))
      .map(([event, item]) => ({ item, webhook: { event } })),
    ...endpoints.flatMap((operation) => callbacksOf(operation, reader)),
  ]
  return outgoing.flatMap(({ item, webhook }) =>
    operationsAt(item, '/', reader).map((operation) => {
      const id = camelCase(asText(propertiesOf(operation.node).operationId) ?? '')
      const expression = route(
        { ...headOf(operation), webhook },
        () => [
          ...answersOf(operation, reader),
          ...entries({ errors: errorsOf(operation, reader) }),
        ],
        () => requestOf(operation, reader),
      )
      return declare(
        'definition',
        unique(id || camelCase(webhook.event) || 'webhook'),
        () => expression,
      )
    }),
  )
}
