import { apiConfigOf, type Contract, definitionIn, entriesOf } from '../../contract/contract.js'
import { ContractError } from '../../contract/contract-error.js'
import { nearest } from '../../names/nearest.js'
import type { Values } from '../../objects.js'
import { checkConditions } from '../steering/conditions.js'
import type { MockServerOptions } from './options.js'

/** Fails for a misspelt key, which would otherwise do nothing without a word. */
export function checkKeys(given: object, known: readonly string[], complaint: string): void {
  const stray = Object.keys(given).find((key) => !known.includes(key))
  if (stray !== undefined)
    throw new ContractError(`"${stray}" ${complaint}. Did you mean "${nearest(stray, known)[0]}"?`)
}

/** Fails for what no browser sends as its `Origin`, and so would never match. */
export function checkOrigin(origin: string): string {
  if (/^(\*|null|[a-z][\w+.-]*:\/\/[^/*\s]+\/?)$/i.test(origin)) return origin
  throw new RangeError(
    `"${origin}" must be a whole origin without a path, such as http://localhost:5173, or "*"`,
  )
}

export function checkOptions(options: MockServerOptions): void {
  checkConditions(options)
  const { fallback = 'fake', streamInterval = 0, cors = [], allowedHosts = [] } = options
  if (fallback !== 'fake' && fallback !== 'error')
    throw new RangeError(`fallback must be 'fake' or 'error', not '${fallback}'`)
  if (!(streamInterval >= 0))
    throw new RangeError(`streamInterval must be milliseconds, not "${streamInterval}"`)
  for (const [name, list] of Object.entries({ cors, allowedHosts }))
    if (!Array.isArray(list))
      throw new RangeError(`${name} must be a list, such as ${JSON.stringify([list])}`)
  for (const origin of cors) checkOrigin(origin)
}

/** Fails for an option that needs files or the network, which a server without a port would ignore. */
export function checkPortless(options: object): void {
  const needsNode = /^(mocksPath|proxy|passthrough|record|replay|state|static)$/
  const [name] = Object.entries(options).find(([key, value]) => value && needsNode.test(key)) ?? []
  if (name) throw new RangeError(`The option ${name} needs startMockServer, from mockdash/node`)
}

const isObject = (value: unknown): value is Values => typeof value === 'object' && value !== null

/** Fails for what was plainly meant to be served, but would give a server with no routes. */
export function checkContract(contract: Contract): void {
  if (typeof contract === 'string' || contract instanceof URL)
    throw new ContractError(
      `Load ${contract} first, with loadContract or startMockServer from mockdash/node`,
    )
  if (contract instanceof Promise)
    throw new ContractError('The contract is still a promise. Put `await` before it.')
  if (!isObject(contract) || definitionIn(contract))
    throw new ContractError(
      'A contract is an object of definitions, such as { getPet } or `import * as api`',
    )
  if (entriesOf(contract).length || 'kind' in apiConfigOf(contract)) return
  if (
    ['openapi', 'swagger', 'asyncapi', 'openrpc'].some(
      (format) => typeof contract[format] === 'string',
    )
  )
    throw new ContractError(
      'This is an API document and no contract. Give its path to startMockServer or loadContract.',
    )
  const group = Object.keys(contract).find(
    (key) => isObject(contract[key]) && entriesOf(contract[key]).length,
  )
  if (group)
    throw new ContractError(
      `The definitions are nested in "${group}". Give that object, or spread it.`,
    )
}
