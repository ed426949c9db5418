import type { Operation } from '../../contract/index.js'
import { ContractError, messageKinds } from '../../contract/index.js'
import type { Channel } from '../pipeline/channel.js'
import type { Scope } from '../state/scopes.js'
import { toMessage } from './messages.js'

/**
 * Validates a message and sends it to the clients of a stream, in one scope or in all. Gives their
 * number.
 */
export function emit(
  openChannels: Iterable<Channel>,
  operation: Operation,
  given: readonly unknown[],
  scope?: Scope,
): number {
  if (operation.definition.kind !== 'stream' && !messageKinds(operation).length) {
    throw new ContractError(
      `${operation.name} is neither a stream nor a subscription, so nothing can be emitted on it`,
    )
  }
  const message = toMessage(operation, given)
  // A reset makes a scope anew, while its streams stay open.
  const channels = [...openChannels].filter(
    ({ call }) =>
      call.operation.key === operation.key && (!scope || call.scope.name === scope.name),
  )
  for (const channel of channels) channel.push(message, 'forced')
  return channels.length
}
