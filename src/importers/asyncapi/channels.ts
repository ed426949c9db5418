import {
  asText,
  child,
  type DocumentNode,
  itemsOf,
  membersOf,
  propertiesOf,
} from '../json-schema/document-node.js'
import { routeShape } from '../openapi/paths.js'
import type { Reader } from '../openapi/reader.js'

/**
 * A channel, or several that share an address, seen from the server that the document describes.
 */
export interface Channel {
  name: string
  address: string
  nodes: DocumentNode[]
  operations: DocumentNode[]
  /** Messages, with their references followed. */
  server: DocumentNode[]
  client: DocumentNode[]
  replies: { to: DocumentNode; with: DocumentNode }[]
}

class Channels {
  private readonly byRoute = new Map<string, Channel>()

  at(name: string, address: string, node: DocumentNode): Channel {
    const route = routeShape(address)
    const channel = this.byRoute.get(route) ?? {
      name,
      address,
      nodes: [],
      operations: [],
      server: [],
      client: [],
      replies: [],
    }
    this.byRoute.set(route, channel)
    channel.nodes.push(node)
    return channel
  }

  all(): Channel[] {
    return [...this.byRoute.values()]
  }
}

function addReplies(channel: Channel, requests: DocumentNode[], replies: DocumentNode[]): void {
  channel.server.push(...replies)
  channel.replies.push(...requests.flatMap((to) => replies.map((reply) => ({ to, with: reply }))))
}

/** In 2.x an operation is named for what clients do: they `subscribe` to what the server sends. */
export function channelsOfVersion2({ root, follow }: Reader): Channel[] {
  const messagesIn = (given: DocumentNode): DocumentNode[] => {
    const message = follow(given)
    const options = itemsOf(child(message, 'oneOf'))
    return (options.length ? options.map(follow) : [message]).filter(({ value }) => value != null)
  }
  const channels = new Channels()
  for (const [address, given] of membersOf(child(root, 'channels'))) {
    const node = follow(given)
    const channel = channels.at(address, address, node)
    const [subscribe, publish] = [follow(child(node, 'subscribe')), follow(child(node, 'publish'))]
    const requests = messagesIn(child(publish, 'message'))
    channel.operations.push(subscribe, publish)
    channel.server.push(...messagesIn(child(subscribe, 'message')))
    channel.client.push(...requests)
    // 2.x has no replies; this extension is the custom.
    for (const request of requests) {
      addReplies(channel, [request], messagesIn(child(request, 'x-response')))
    }
  }
  return channels.all()
}

/** In 3.x an operation is named for what the server does: it `send`s and `receive`s. */
export function channelsOfVersion3({ root, follow, warn }: Reader): Channel[] {
  const channels = new Channels()
  const byNode = new Map<unknown, Channel>()
  const unused = new Map<unknown, DocumentNode>()
  const channelOf = (node: DocumentNode, name = node.pointer.split('/').at(-1) ?? ''): Channel => {
    const channel =
      byNode.get(node.value) ?? channels.at(name, asText(propertiesOf(node).address) ?? name, node)
    byNode.set(node.value, channel)
    return channel
  }
  /** Those that an operation or a reply lists, else all of its channel's. */
  const messagesOf = (owner: DocumentNode, channel: DocumentNode): DocumentNode[] => {
    const listed = child(owner, 'messages')
    const messages = listed.value
      ? itemsOf(listed)
      : membersOf(child(channel, 'messages')).map(([, node]) => node)
    return messages.map(follow).filter(({ value }) => value != null)
  }
  for (const [name, given] of membersOf(child(root, 'channels'))) {
    const node = follow(given)
    if (node.value == null) continue
    channelOf(node, name)
    unused.set(node.value, node)
  }
  for (const operation of membersOf(child(root, 'operations')).map(([, given]) => follow(given))) {
    const { action } = propertiesOf(operation)
    const node = follow(child(operation, 'channel'))
    if (node.value == null || (action !== 'send' && action !== 'receive')) {
      warn(
        operation,
        'an operation needs a channel, and "send" or "receive" as its action; it is left out',
      )
      continue
    }
    const channel = channelOf(node)
    const messages = messagesOf(operation, node)
    channel.operations.push(operation)
    channel[action === 'send' ? 'server' : 'client'].push(...messages)
    unused.delete(node.value)

    const reply = follow(child(operation, 'reply'))
    const replyChannel = follow(child(reply, 'channel'))
    const replies = messagesOf(reply, replyChannel)
    // A reply comes back on the socket that asked, wherever the document sends it.
    if (action === 'receive') addReplies(channel, messages, replies)
    else channel.client.push(...replies)
    if (byNode.get(replyChannel.value) === channel || !propertiesOf(replyChannel).address) {
      unused.delete(replyChannel.value)
    }
  }
  // Where no operation says who sends a channel's messages, the server does.
  for (const node of unused.values()) {
    channelOf(node).server.push(...messagesOf({ ...node, value: {} }, node))
  }
  return channels.all()
}
