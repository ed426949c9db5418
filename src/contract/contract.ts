import type { ApiConfig, ApiDefinition } from './api.js'
import type { EndpointDefinition } from './endpoint.js'
import type { EnumDefinition } from './enum.js'
import type { ServiceDefinition } from './service.js'
import type { StreamDefinition } from './stream.js'

/** Any object of definitions, such as a module's namespace. Its other values are skipped. */
export type Contract = object

export type RouteDefinition = EndpointDefinition | StreamDefinition

/** A definition that can be called. */
export type Callable = RouteDefinition | ServiceDefinition

export type Definition = Callable | EnumDefinition | ApiDefinition

/** The definition in a contract's value. Other spellings of the DSL keep theirs in `definition`. */
export type DefinitionIn<Value> = Value extends { definition: infer Inner } ? Inner : Value

const KINDS: unknown[] = ['endpoint', 'stream', 'service', 'enum', 'api']

export function definitionIn(value: unknown): Definition | undefined {
  const wrapped = (value as { definition?: unknown } | undefined)?.definition
  const candidate = (wrapped ?? value) as Definition | undefined
  return KINDS.includes(candidate?.kind) ? candidate : undefined
}

export interface ContractEntry {
  name: string
  definition: Callable
  /** The value as the contract holds it. */
  source: unknown
}

/** The endpoints, streams and services of a contract. */
export const entriesOf = (contract: Contract): ContractEntry[] =>
  Object.entries(contract).flatMap(([name, source]) => {
    const definition = definitionIn(source)
    return definition && definition.kind !== 'enum' && definition.kind !== 'api'
      ? [{ name, definition, source }]
      : []
  })

export const apiConfigOf = (contract: Contract): ApiConfig =>
  Object.values(contract).find((value): value is ApiDefinition => value?.kind === 'api') ?? {}
