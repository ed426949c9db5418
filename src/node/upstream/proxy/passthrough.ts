import { cached } from '../../../caching.js'
import type { Catalog } from '../../../contract/index.js'
import { ContractError, selectOperations } from '../../../contract/index.js'
import { messageOf } from '../../../errors.js'

/**
 * The operations that the real back end answers. Its patterns are read anew for each version of the
 * contract.
 */
export class Passthrough {
  private readonly keys = new WeakMap<Catalog, Set<string>>()

  constructor(private readonly patterns: readonly string[]) {}

  /** Fails for a pattern that matches nothing. */
  keysIn(catalog: Catalog): Set<string> {
    return cached(this.keys, catalog, () => this.select(catalog))
  }

  private select(catalog: Catalog): Set<string> {
    try {
      const operations = this.patterns.flatMap((pattern) => selectOperations(catalog, pattern))
      return new Set(operations.map(({ key }) => key))
    } catch (error) {
      throw new ContractError(`passthrough: ${messageOf(error)}`)
    }
  }
}
