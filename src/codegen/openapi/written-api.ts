import {
  apiConfigOf,
  basePathsOf,
  type Contract,
  entriesOf,
  fillPath,
  type RouteDefinition,
  webhooksOf,
} from '../../contract/index.js'
import { mapValues } from '../../objects.js'
import type { JsonSchema } from './json-schema.js'
import { operationOf, type PathOperation, type Writers, type WrittenMessages } from './operation.js'
import { freeName, SchemaWriter } from './schema-writer.js'
import { SecurityWriter } from './security.js'
import { type WrittenService, writeService } from './services.js'
import { type WrittenWebhook, writeWebhook } from './webhooks.js'

export interface WrittenRoute extends PathOperation {
  /** The events or the item of an HTTP stream. */
  items?: WrittenMessages
}

/** Contracts with all their schemas as JSON Schema: what every export is made from. */
export interface WrittenApi {
  title: string
  version?: string
  description?: string
  basePaths: string[]
  routes: WrittenRoute[]
  services: Map<string, WrittenService>
  webhooks: WrittenWebhook[]
  schemas: Record<string, JsonSchema>
  securitySchemes: Record<string, object>
}

const templateOf = (path: string, alias?: RouteDefinition['alias']): string =>
  fillPath(path, alias, (name) => `{${name}}`)

function itemsOf(route: RouteDefinition, writers: Writers): WrittenMessages | undefined {
  if (route.kind === 'endpoint') return undefined
  if (route.transport === 'sse') return mapValues(route.events, writers.schema)
  return route.transport === 'ndjson' ? [writers.schema(route.item)] : undefined
}

export function writeApi(contracts: readonly Contract[]): WrittenApi {
  const [schemas, security] = [new SchemaWriter(contracts), new SecurityWriter()]
  const configs = contracts.map(apiConfigOf)
  const [first = {}] = configs
  // Contracts with different base paths each keep theirs in their paths.
  const shareBase = new Set(configs.map((config) => String(basePathsOf(config)))).size === 1
  const routes: WrittenRoute[] = []
  const services = new Map<string, WrittenService>()
  const names = new Set<string>()
  const idsOfEndpoints = new Map<unknown, string>()
  for (const contract of contracts) {
    const config = apiConfigOf(contract)
    const prefix = (shareBase ? undefined : basePathsOf(config)[0]) ?? ''
    const writers: Writers = {
      schema: schemas.write,
      security: (auth) => security.write(auth ?? config.auth),
    }
    for (const { name: key, definition } of entriesOf(contract)) {
      const name = freeName(key, (candidate) => names.has(candidate))
      names.add(name)
      idsOfEndpoints.set(definition, name)
      if (definition.kind === 'service') {
        services.set(name, {
          ...writeService(definition, writers),
          path: templateOf(prefix + definition.path),
        })
        continue
      }
      const path = templateOf(prefix + definition.path, definition.alias)
      routes.push({
        method: definition.method,
        path,
        operation: operationOf(name, definition, writers),
        items: itemsOf(definition, writers),
      })
    }
  }
  const webhooks = webhooksOf(contracts).map((webhook) => {
    const name = freeName(webhook.name, (candidate) => names.has(candidate))
    names.add(name)
    return writeWebhook(webhook, name, idsOfEndpoints.get(webhook.endpoint), schemas.write)
  })
  return {
    ...(configs.length === 1 && { version: first.version, description: first.description }),
    title: [...new Set(configs.flatMap(({ title }) => title || []))].join(', ') || 'API',
    basePaths: shareBase ? basePathsOf(first) : [],
    routes,
    services,
    webhooks,
    schemas: schemas.components(),
    securitySchemes: security.components(),
  }
}
