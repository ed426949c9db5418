import type { Auth } from '../../contract/index.js'
import { call, type Expression, value } from '../description/expression.js'
import {
  asText,
  child,
  type DocumentNode,
  itemsOf,
  propertiesOf,
} from '../json-schema/document-node.js'
import type { Operation, Reader } from './reader.js'
import { authOf } from './security.js'

/** The path of a server's URL, with its variables at their defaults. */
function basePathOf(server: DocumentNode): string {
  const url = (asText(propertiesOf(server).url) ?? '').replace(
    /\{([^}]*)\}/g,
    (placeholder, name) => asText(child(server, 'variables', name, 'default').value) ?? placeholder,
  )
  const path = url.replace(/^([^/]*\/\/[^/]*|\.(?=\/|$)|[^/]*[.:{][^/]*)|[?#].*/g, '')
  return path.includes('{') ? '' : path
}

/** The `defineApi` of a document. */
export function apiOf(operations: readonly Operation[], reader: Reader): Expression {
  const { root } = reader
  const withServers = operations.filter(
    ({ item, node }) => propertiesOf(item).servers ?? propertiesOf(node).servers,
  )
  const owners = [root, ...withServers.flatMap(({ item, node }) => [item, node])]
  const servers = owners.flatMap((owner) => itemsOf(child(owner, 'servers')))
  return apiWith(root, servers, authOf(root, reader) || undefined)
}

/** A `defineApi` from a document's `info` and the URLs of its servers. */
export function apiWith(
  root: DocumentNode,
  servers: readonly DocumentNode[],
  auth?: Auth,
): Expression {
  const paths = [asText(propertiesOf(root).basePath), ...servers.map(basePathOf)]
  const basePaths = [
    ...new Set(paths.map((path = '') => `/${path}`.replace(/\/+/g, '/').replace(/\/$/, ''))),
  ].filter(Boolean)
  const info = propertiesOf(child(root, 'info'))
  const config = {
    title: asText(info.title),
    version: asText(info.version),
    description: asText(info.description),
    basePath: basePaths.length > 1 ? basePaths : basePaths[0],
    auth,
  }
  return call('defineApi', value(config))
}
