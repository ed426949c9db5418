import type { Catalog, Contract } from '../../contract/index.js'
import { entriesOf, findOperation } from '../../contract/index.js'
import type { Mocks } from './define-mocks.js'

function servesPartOf(catalog: Catalog, contract: Contract): boolean {
  return entriesOf(contract).some(({ name, definition }) => {
    if (definition.kind === 'service') {
      return catalog.operations.some((operation) => operation.name.startsWith(`${name}.`))
    }
    try {
      findOperation(catalog, definition)
      return true
    } catch {
      return false
    }
  })
}

/**
 * Whether a file of mocks is for a contract of which nothing is served. One folder holds the mocks
 * of all of a project's contracts, and any of those may be served alone.
 */
export function isForOtherContract(catalog: Catalog, mocks: Mocks): boolean {
  const contract = mocks?.origin === undefined ? undefined : mocks.contract
  return (
    contract !== undefined && entriesOf(contract).length > 0 && !servesPartOf(catalog, contract)
  )
}
