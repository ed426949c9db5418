import type { ApiConfig } from './api.js'
import { basePathsOf, pathBelow } from './base-path.js'
import {
  apiConfigOf,
  type Contract,
  type ContractEntry,
  entriesOf,
  type RouteDefinition,
} from './contract.js'
import { ContractError } from './contract-error.js'
import type { Operation, RouteOperation, RpcMount, RpcOperation } from './operation.js'
import { type Aliases, fillAliases, fillPath, paramNames } from './path.js'
import { type RouteMatch, Router } from './router.js'
import { callsOf, type ServiceDefinition } from './service.js'
import { type Webhook, webhooksOf } from './webhook.js'

/** Of an alias that is a whole URL, only the path counts here. */
function withAliases(path: string, aliases: Aliases): string {
  if (!path.includes('{')) return path
  const filled = fillAliases(path, (name) => aliases[name]?.trim().replace(/^https?:\/\/[^/]*/, ''))
  return filled.replace(/\/+/g, '/')
}

/** Equal for paths that differ only in the names of their parameters. */
export const pathShape = (path: string): string =>
  fillPath(path, undefined, (_, spansSegments) => (spansSegments ? '{**}' : '{}'))

const transportPrefix = (route: RouteDefinition): string =>
  route.kind === 'stream' ? `${route.transport.toUpperCase()} ` : ''

/**
 * mock-dash's endpoints, which wrap their definitions, may share a route. The first one answers.
 */
const mayShareRoute = ({ source, definition }: Operation): boolean => source !== definition

/** The operations of one or more contracts, indexed by route. Reads none of their schemas. */
export class Catalog {
  readonly operations: Operation[] = []
  readonly mounts: RpcMount[] = []
  readonly webhooks: Webhook[]
  private readonly routes = new Router<RouteOperation>()
  private readonly services = new Router<RpcMount>()
  private readonly owners = new Map<string, Operation>()
  private readonly keys = new Set<string>()
  readonly basePaths: [base: string, api: ApiConfig][] = []

  constructor(
    readonly contracts: readonly Contract[],
    private readonly aliases: Aliases,
    private readonly warn: (message: string) => void,
  ) {
    this.webhooks = webhooksOf(contracts)
    for (const contract of contracts) {
      const api = { ...apiConfigOf(contract) }
      const seen = new Set<unknown>()
      for (const base of basePathsOf(api)) this.basePaths.push([base, api])
      for (const entry of entriesOf(contract)) {
        if (seen.has(entry.definition)) continue
        seen.add(entry.definition)
        if (entry.definition.kind === 'service') this.addService(entry.name, entry.definition, api)
        else this.addRoute(entry, entry.definition, api)
      }
    }
  }

  /** The endpoints and streams at a path, whatever their method, best first. */
  matchRoutes(pathname: string): RouteMatch<RouteOperation>[] {
    return this.match(this.routes, pathname)
  }

  matchServices(pathname: string): RouteMatch<RpcMount>[] {
    return this.match(this.services, pathname)
  }

  private match<Value extends { api: ApiConfig }>(
    router: Router<Value>,
    pathname: string,
  ): RouteMatch<Value>[] {
    const direct = router.match(pathname)
    const belowBase: RouteMatch<Value>[] = []
    for (const [base, api] of this.basePaths) {
      const rest = pathBelow(base, pathname)
      if (rest) belowBase.push(...router.match(rest).filter(({ value }) => value.api === api))
    }
    const [best, bestBelowBase] = [direct[0], belowBase[0]]
    if (!best || !bestBelowBase) return best ? direct : belowBase
    const directIsCloser =
      Object.keys(best.params).length < Object.keys(bestBelowBase.params).length
    return directIsCloser ? [...direct, ...belowBase] : [...belowBase, ...direct]
  }

  private addRoute(
    { name, source }: ContractEntry,
    definition: RouteDefinition,
    api: ApiConfig,
  ): void {
    const path = withAliases(definition.path, { ...definition.alias, ...this.aliases })
    const verb = transportPrefix(definition) + definition.method
    const operation = { name, key: `${verb} ${path}`, path, source, api, definition }
    this.claim(`${verb} ${pathShape(path)}`, operation)
    this.routes.add(path, operation)
  }

  private addService(serviceName: string, service: ServiceDefinition, api: ApiConfig): void {
    const path = withAliases(service.path, this.aliases)
    if (paramNames(path).length) {
      throw new ContractError(`Service ${serviceName}: its path cannot have parameters`)
    }
    const mount = this.mountFor(service, path, api)
    for (const [callName, definition] of callsOf(service.endpoints)) {
      const name = `${serviceName}.${callName}`
      const onWire = service.protocol === 'endpoint-libs' ? definition.code : callName
      const key = `RPC ${path} ${callName}`
      const operation: RpcOperation = {
        name,
        key,
        path,
        source: definition,
        api,
        definition,
        service,
        callName,
      }
      if (!this.claim(`${service.protocol} ${path} ${onWire}`, operation)) continue
      mount.byName.set(callName, operation)
      if (definition.code !== undefined) mount.byCode.set(definition.code, operation)
    }
  }

  private mountFor(service: ServiceDefinition, path: string, api: ApiConfig): RpcMount {
    const known = this.mounts.find(
      (mount) => mount.path === path && mount.service.protocol === service.protocol,
    )
    if (known) return known
    const mount: RpcMount = { service, api, path, byName: new Map(), byCode: new Map() }
    this.mounts.push(mount)
    this.services.add(service.protocol === 'path' ? `${path}/:call` : path, mount)
    return mount
  }

  /** Lists an operation, and says whether it is the first on its route. */
  private claim(route: string, operation: Operation): boolean {
    const owner = this.owners.get(route)
    if (!owner) this.owners.set(route, operation)
    else if (owner.api === operation.api && !mayShareRoute(operation)) {
      throw new ContractError(
        `${owner.name} and ${operation.name} are both on ${operation.key}; change or remove one`,
      )
    } else if (!basePathsOf(operation.api).length) {
      this.warn(
        `${operation.key}: ${owner.name} answers there, so ${operation.name} cannot be reached`,
      )
    }
    const plainKey = operation.key
    for (let copy = 2; this.keys.has(operation.key); copy++) operation.key = `${plainKey} (${copy})`
    this.keys.add(operation.key)
    this.operations.push(operation)
    return !owner
  }
}
