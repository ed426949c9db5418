import type { Contract } from '../../contract/index.js'
import { apiConfigOf, ContractError, definitionIn, entriesOf } from '../../contract/index.js'
import type { Values } from '../../objects.js'

const DOCUMENT_KEYS = ['openapi', 'swagger', 'asyncapi', 'openrpc']

/** Not `isRecord`, which refuses the module object of `import * as api`. */
const mayHoldDefinitions = (value: unknown): value is Values =>
  typeof value === 'object' && value !== null

/** Fails for what was plainly meant to be served, but would give a server with no routes. */
export function checkContract(contract: Contract): void {
  if (typeof contract === 'string' || contract instanceof URL) {
    throw new ContractError(
      `Load ${contract} first, with loadContract or startMockServer from mockdash/node`,
    )
  }
  if (contract instanceof Promise) {
    throw new ContractError('The contract is still a promise. Put `await` before it.')
  }
  if (!mayHoldDefinitions(contract) || definitionIn(contract)) {
    throw new ContractError(
      'A contract is an object of definitions, such as { getPet } or `import * as api`',
    )
  }
  if (entriesOf(contract).length || 'kind' in apiConfigOf(contract)) return
  if (DOCUMENT_KEYS.some((key) => typeof contract[key] === 'string')) {
    throw new ContractError(
      'This is an API document and no contract. Give its path to startMockServer or loadContract.',
    )
  }
  for (const [key, value] of Object.entries(contract)) {
    if (!mayHoldDefinitions(value) || !entriesOf(value).length) continue
    throw new ContractError(
      `The definitions are nested in "${key}". Give that object, or spread it.`,
    )
  }
}
