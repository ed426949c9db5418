import * as z from 'zod/v4/core'
import { type Schema, shapeOfFields } from '../schema/index.js'
import { type Contract, definitionIn, entriesOf } from './contract.js'
import { ContractError } from './contract-error.js'
import type { EndpointConfig, EndpointDefinition } from './endpoint.js'
import { fillPath } from './path.js'
import { checkRoute, type HttpMethod } from './route.js'

type NotOfWebhooks = 'path' | 'alias' | 'auth' | 'roles' | 'origins' | 'resource' | 'saved'

/** A request that the API sends. Its `input` is what it carries, as an endpoint's is. */
export interface WebhookConfig extends Omit<EndpointConfig, NotOfWebhooks | 'method' | 'response'> {
  /** What has happened, such as `order.paid`. Default: the webhook's name in the contract. */
  event?: string
  /** Default: `POST`. */
  method?: HttpMethod
  /** What the receiver is to answer. Default: nothing. */
  response?: Schema
  /** Makes it a callback of this endpoint, which is given by its definition, name or route. */
  callbackOf?: string | object
  /** Where a callback goes, as OpenAPI writes it: `{$request.body#/callbackUrl}`. */
  url?: string
}

export type WebhookDefinition<Config extends WebhookConfig = WebhookConfig> = Config & {
  readonly kind: 'webhook'
}

/**
 * Defines a request that the API sends when something has happened.
 *
 * @example
 * export const orderPaid = defineWebhook({ event: 'order.paid', input: { json: Order } })
 */
export function defineWebhook<const Config extends WebhookConfig>(
  config: Config,
): WebhookDefinition<Config> {
  const { event = 'without an event', method = 'POST', input, callbackOf, url } = config
  // The event stands where an error would name the path.
  checkRoute(method, { path: `{webhook ${event.replaceAll(':', '.')}}`, input })
  if ((callbackOf === undefined) !== (url === undefined)) {
    const example = "callbackOf: subscribe, url: '{$request.body#/callbackUrl}'"
    throw new ContractError(`Webhook ${event}: a callback needs both, as in { ${example} }`)
  }
  return { kind: 'webhook', ...config }
}

export const isWebhook = (value: unknown): value is WebhookDefinition =>
  (value as WebhookDefinition | undefined)?.kind === 'webhook'

/** A webhook of a contract, with its defaults. */
export interface Webhook {
  name: string
  event: string
  method: string
  definition: WebhookDefinition
  /** The endpoint whose callback it is. */
  endpoint: EndpointDefinition | undefined
}

/** A route with its own aliases filled in, whatever its parameters are called and however. */
function plainRoute(method: string, path: string, alias?: EndpointConfig['alias']): string {
  return `${method} ${fillPath(path.replace(/(?<=\/)\{\w+\}/g, ':id'), alias, () => '{}')}`
}

function findEndpoint(target: string | object, contracts: readonly Contract[]): unknown {
  if (typeof target !== 'string') return definitionIn(target)
  const [method = '', path = ''] = target.split(' ')
  const found = contracts.flatMap(entriesOf).find(({ name, definition }) => {
    if (definition.kind !== 'endpoint') return false
    if (name === target || definition.method !== method) return name === target
    return plainRoute(method, definition.path, definition.alias) === plainRoute(method, path)
  })
  return found?.definition
}

function endpointOf(name: string, target: string | object, contracts: readonly Contract[]) {
  const endpoint = findEndpoint(target, contracts) as EndpointDefinition | undefined
  if (endpoint?.kind === 'endpoint') return endpoint
  const given = typeof target === 'string' ? ` "${target}"` : ''
  const wayOut = "Give an endpoint's definition, its name, or a route such as 'POST /orders'."
  throw new ContractError(`Webhook ${name}: callbackOf${given} is no endpoint here. ${wayOut}`)
}

/** The webhooks of some contracts, each once. Reads none of their schemas. */
export function webhooksOf(contracts: readonly Contract[]): Webhook[] {
  const webhooks = new Map<WebhookDefinition, Webhook>()
  for (const contract of contracts) {
    for (const [name, definition] of Object.entries(contract)) {
      if (!isWebhook(definition) || webhooks.has(definition)) continue
      const { event = name, method = 'POST', callbackOf } = definition
      const endpoint = callbackOf
        ? endpointOf(name, callbackOf, [contract, ...contracts])
        : undefined
      webhooks.set(definition, { name, event, method, definition, endpoint })
    }
  }
  return [...webhooks.values()]
}

/** The schema of what a webhook carries. */
export function payloadSchemaOf({ definition: { input } }: Webhook): Schema | undefined {
  const { json, form, body } = input ?? {}
  return json ?? (form && shapeOfFields(form).schema) ?? body
}

/** A webhook as the endpoint that its receiver has. */
export function receivingEndpointOf({ definition, method }: Webhook): EndpointDefinition {
  const response = definition.response ?? z._void(z.$ZodVoid)
  return { ...definition, kind: 'endpoint', method, path: '/', response, auth: undefined }
}
