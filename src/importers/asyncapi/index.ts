import { camelCase } from '../../names/index.js'
import { SourceError } from '../../source-error.js'
import { declare } from '../description/description.js'
import { uniqueNames } from '../description/identifiers.js'
import type { Importer } from '../description/importer.js'
import {
  asText,
  child,
  type DocumentNode,
  membersOf,
  propertiesOf,
} from '../json-schema/document-node.js'
import { apiWith } from '../openapi/api.js'
import { createReader, type Reader } from '../openapi/reader.js'
import { type Channel, channelsOfVersion2, channelsOfVersion3 } from './channels.js'
import { createPayloads } from './messages.js'
import { isHttp, protocolsOf, routeOf, transportOf } from './routes.js'

const isWebSocket = (protocol: string): boolean => /^(wss?|websockets?)$/.test(protocol)

/**
 * The servers whose URL has a path that clients use; a broker's does not. 3.x splits the URL in
 * two.
 */
function webServers({ root, follow }: Reader): DocumentNode[] {
  return membersOf(child(root, 'servers')).flatMap(([, given]) => {
    const server = follow(given)
    const { protocol, url, pathname, variables } = propertiesOf(server)
    const name = String(protocol).toLowerCase()
    const address =
      asText(url)?.replace(/^(?!\/|.*\/\/)/, '//') ??
      `/${asText(pathname)?.replace(/^\//, '') ?? ''}`
    return isHttp(name) || isWebSocket(name)
      ? { ...server, value: { url: address, variables } }
      : []
  })
}

function notesOf(channels: Channel[], reader: Reader): string[] {
  const sockets = channels.filter((channel) => transportOf(channel, reader) === 'websocket')
  const replaced = sockets
    .map((channel) => protocolsOf(channel, reader))
    .filter((protocols) => !protocols.some(isWebSocket))
  const names = [...new Set(replaced.flat())].join(', ')
  return names ? [`Its ${names} channels are offered over WebSocket, each at its address.`] : []
}

/** Reads AsyncAPI 2 and 3: a stream for each address. */
export const importAsyncApi: Importer = (document, context) => {
  // Its schemas are of draft 7, whose `$ref` has no siblings, as in OpenAPI 3.0.
  const reader = createReader(document, context, '3.0')
  const { root, lowering } = reader
  const version = String(propertiesOf(root).asyncapi)
  const [, major, minor = '0'] = /^([23])\b(?:\.(\d+))?/.exec(version) ?? []
  if (!major) {
    throw new SourceError(document.name, `version ${version} is not read; use AsyncAPI 2 or 3`)
  }
  const channels = major === '2' ? channelsOfVersion2(reader) : channelsOfVersion3(reader)
  const payloadOf = createPayloads(reader)
  const unique = uniqueNames(['api'])
  const nameOf = ({ name, address, nodes }: Channel): string =>
    unique(camelCase(nodes.length > 1 ? address : name) || 'socket')
  return {
    format: `AsyncAPI ${major}.${minor}`,
    definitions: [
      declare('definition', 'api', () => apiWith(root, webServers(reader))),
      ...channels.map((channel) =>
        declare('definition', nameOf(channel), () => routeOf(channel, reader, payloadOf)),
      ),
    ],
    models: () =>
      membersOf(child(root, 'components', 'schemas')).map(([, node]) => lowering.model(node)),
    notes: notesOf(channels, reader),
  }
}
