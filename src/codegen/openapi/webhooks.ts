import { receivingEndpointOf, type Webhook } from '../../contract/index.js'
import { ownValue, setOwn } from '../../objects.js'
import { type Operation, operationOf, type Writers } from './operation.js'

export interface WrittenWebhook extends Pick<Webhook, 'event' | 'method'> {
  operation: Operation
  /** Of a callback: the `operationId` of its endpoint, and where it goes. */
  callback?: { of: string; url: string } | undefined
}

/** @param endpointId The `operationId` of the endpoint whose callback it is. */
export function writeWebhook(
  webhook: Webhook,
  name: string,
  endpointId: string | undefined,
  schema: Writers['schema'],
): WrittenWebhook {
  const { event, method, definition } = webhook
  // The API's own auth is no rule for those whom it calls.
  const writers = { schema, security: () => undefined }
  const operation = operationOf(name, receivingEndpointOf(webhook), writers)
  const callback = endpointId ? { of: endpointId, url: definition.url ?? '' } : undefined
  return { event, method, operation, callback }
}

/** Path items by event, as `webhooks` has them. In `callbacks`, the URL comes between the two. */
export function itemsByEvent(webhooks: readonly WrittenWebhook[]): Record<string, object> {
  const items: Record<string, Record<string, object>> = {}
  for (const { event, method, operation, callback } of webhooks) {
    const verb = method.toLowerCase()
    const known = ownValue(items, event)
    const rivals = callback ? ownValue(known, callback.url) : known
    const isTaken = rivals !== undefined && verb in rivals
    const item = { ...(isTaken ? undefined : rivals), [verb]: operation }
    const added = callback ? { [callback.url]: item } : item
    setOwn(items, isTaken ? operation.operationId : event, isTaken ? added : { ...known, ...added })
  }
  return items
}
