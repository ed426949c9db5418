import {
  call,
  type Entries,
  type Expression,
  entries,
  list,
  optionalRecord,
  record,
  route,
  value,
} from '../description/expression.js'
import { withDocs } from '../json-schema/annotations.js'
import { unionOf } from '../json-schema/choices.js'
import {
  asText,
  child,
  type DocumentNode,
  itemsOf,
  membersOf,
  propertiesOf,
} from '../json-schema/document-node.js'
import { bareName, convertPath, placeholdersOf, withoutQuery } from '../openapi/paths.js'
import type { Reader } from '../openapi/reader.js'
import type { Channel } from './channels.js'

type Transport = 'websocket' | 'sse' | 'post'

const bindingOf = (owner: DocumentNode, protocol: string, { follow }: Reader): DocumentNode =>
  child(follow(child(owner, 'bindings')), protocol)

/** The protocols of the servers that carry a channel, in lower case. */
export function protocolsOf({ nodes }: Channel, { root, follow }: Reader): string[] {
  // 2.x lists a channel's servers by name, 3.x by reference.
  const own = nodes.flatMap((node) => itemsOf(child(node, 'servers')))
  const chosen = own.map((server) =>
    typeof server.value === 'string' ? child(root, 'servers', server.value) : server,
  )
  const servers = chosen.length
    ? chosen
    : membersOf(child(root, 'servers')).map(([, server]) => server)
  return servers.flatMap(
    (server) => asText(propertiesOf(follow(server)).protocol)?.toLowerCase() ?? [],
  )
}

export const isHttp = (protocol: string): boolean => /^(https?|sse|mercure)$/.test(protocol)

/** HTTP carries messages one way, or a request and its reply. All else needs a socket. */
export function transportOf(channel: Channel, reader: Reader): Transport {
  const { nodes, operations, server, client, replies } = channel
  const protocols = protocolsOf(channel, reader)
  const hasBinding = (protocol: string): boolean =>
    [...nodes, ...operations].some((owner) => bindingOf(owner, protocol, reader).value)
  const isOverHttp = protocols.length ? protocols.every(isHttp) : hasBinding('http')
  if (!isOverHttp || hasBinding('ws')) return 'websocket'
  if (!client.length) return server.length ? 'sse' : 'websocket'
  return server.every((message) => replies.some((reply) => reply.with === message))
    ? 'post'
    : 'websocket'
}

/** 2.x gives a parameter a schema; in 3.x it is a string, with a few keywords of its own. */
function lowerParameter(
  parameter: DocumentNode,
  required: boolean,
  { lowering }: Reader,
): Expression {
  const { schema, enum: values, examples, default: fallback, description } = propertiesOf(parameter)
  const own = {
    type: 'string',
    ...(Array.isArray(values) && { enum: values.map(String) }),
    examples,
    default: fallback,
  }
  const node = schema ? child(parameter, 'schema') : { ...parameter, value: own }
  return withDocs(lowering.field(node, { required, direction: 'request' }), asText(description))
}

function inputOf(
  { address, nodes, operations }: Channel,
  reader: Reader,
): Record<string, Expression | undefined> {
  const declared = new Map(
    nodes
      .flatMap((node) => membersOf(child(node, 'parameters')))
      .map(([name, node]) => [bareName(name), node]),
  )
  const parameters = (template: string, required: boolean): Entries =>
    [...new Set(placeholdersOf(template))].flatMap((name): Entries => {
      const node = declared.get(name)
      return node ? [[name, lowerParameter(reader.follow(node), required, reader)]] : []
    })
  const bindings = [
    ...nodes.map((node) => bindingOf(node, 'ws', reader)),
    ...operations.map((node) => bindingOf(node, 'http', reader)),
  ]
  const bound = (key: string): Entries =>
    bindings.flatMap(
      (binding) => reader.lowering.fields(child(binding, key), { direction: 'request' }) ?? [],
    )
  const path = withoutQuery(address)
  return {
    param: optionalRecord(parameters(path, true)),
    query: optionalRecord([
      ...new Map([...parameters(address.slice(path.length), false), ...bound('query')]),
    ]),
    header: optionalRecord([...new Map(bound('headers'))]),
  }
}

function wordsOf({ nodes, operations }: Channel, key: string): string | undefined {
  const said = [...nodes, ...operations].flatMap((node) => asText(propertiesOf(node)[key]) ?? [])
  return [...new Set(said)].join(key === 'summary' ? '; ' : '\n\n') || undefined
}

export function routeOf(
  channel: Channel,
  reader: Reader,
  payloadOf: (message: DocumentNode) => Expression,
): Expression {
  const transport = transportOf(channel, reader)
  const head = {
    method: transport === 'post' ? 'POST' : 'GET',
    path: convertPath(channel.address),
    transport: transport === 'post' ? undefined : transport,
    summary: wordsOf(channel, 'summary'),
    description: wordsOf(channel, 'description'),
  }
  return route(head, () => {
    const [server, client] = [
      [...new Set(channel.server.map(payloadOf))],
      [...new Set(channel.client.map(payloadOf))],
    ]
    const input = optionalRecord(
      entries({
        ...inputOf(channel, reader),
        json: transport === 'post' ? unionOf(client) : undefined,
      }),
    )
    if (transport === 'sse') return entries({ input, events: record({ message: unionOf(server) }) })
    if (transport === 'post') {
      return entries(
        server.length
          ? { input, response: unionOf(server) }
          : { input, status: value(202), response: call('z.void') },
      )
    }
    const replies = channel.replies.map((reply) =>
      record({ to: payloadOf(reply.to), with: payloadOf(reply.with) }),
    )
    const listed = (items: Expression[]): Expression | undefined =>
      items.length ? list(items) : undefined
    return entries({
      input,
      server: listed(server),
      client: listed(client),
      replies: listed(replies),
    })
  })
}
