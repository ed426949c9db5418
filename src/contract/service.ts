import type { AccessRules } from './access.js'
import { ContractError } from './contract-error.js'
import type { CallDefinition, CallError } from './endpoint.js'
import { checkRoute, type Documentation } from './route.js'

const PROTOCOLS = ['jsonrpc', 'endpoint-libs', 'easyrpc', 'path'] as const

export type RpcProtocol = (typeof PROTOCOLS)[number]

/** Calls by name. A nested object is a namespace: `{ admin: { ban } }` is called as `admin.ban`. */
export interface ServiceEndpoints {
  readonly [name: string]: CallDefinition | ServiceEndpoints
}

export interface ServiceConfig extends AccessRules, Documentation {
  /** Services of one protocol may share a path. */
  path: string
  protocol: RpcProtocol
  endpoints: ServiceEndpoints
  /** Business errors that any call may give, by name. */
  errors?: Readonly<Record<string, CallError>>
  /** For `endpoint-libs`: `'text'` sends errors in the older form, with a string as `params`. */
  errorStyle?: 'object' | 'text'
}

export type ServiceDefinition<Config extends ServiceConfig = ServiceConfig> = Config & {
  readonly kind: 'service'
}

export const isCall = (value: CallDefinition | ServiceEndpoints): value is CallDefinition =>
  value.kind === 'call'

/** Every call of a service, under its dotted name. */
export const callsOf = (endpoints: ServiceEndpoints, prefix = ''): [string, CallDefinition][] =>
  Object.entries(endpoints).flatMap(([key, value]): [string, CallDefinition][] => {
    if (typeof value?.kind === 'string' ? !isCall(value) : typeof value !== 'object') {
      throw new ContractError(
        `Call ${prefix}${key} must be a defineEndpoint() without method and path`,
      )
    }
    return isCall(value) ? [[prefix + key, value]] : callsOf(value, `${prefix}${key}.`)
  })

/**
 * Defines an RPC service.
 *
 * @example
 * defineService({ path: '/wallet', protocol: 'jsonrpc', endpoints: { getBalance } })
 */
export function defineService<const Config extends ServiceConfig>(
  config: Config,
): ServiceDefinition<Config> {
  const fail = (problem: string): never => {
    throw new ContractError(`Service ${config.path}: ${problem}`)
  }
  checkRoute('POST', { path: config.path })
  if (!PROTOCOLS.includes(config.protocol)) fail(`protocol must be one of ${PROTOCOLS.join(', ')}`)
  const owners = new Map<number | undefined, string>()
  for (const [name, { code }] of callsOf(config.endpoints)) {
    if (config.protocol !== 'endpoint-libs') continue
    if (code === undefined) fail(`${name} needs a code`)
    if (owners.has(code)) fail(`${owners.get(code)} and ${name} share the code ${code}; change one`)
    owners.set(code, name)
  }
  return { kind: 'service', ...config }
}
