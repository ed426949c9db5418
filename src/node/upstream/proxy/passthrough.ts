import type { Catalog } from '../../../contract/catalog.js'
import { ContractError } from '../../../contract/contract-error.js'
import { selectOperations } from '../../../contract/targets.js'
import { messageOf } from '../../../errors.js'

/** The operations that the real back end answers. Its patterns are read anew for each version of the contract. */
export class Passthrough {
  private readonly keys = new WeakMap<Catalog, Set<string>>()

  constructor(private readonly patterns: readonly string[]) {}

  /** Fails for a pattern that matches nothing. */
  keysIn(catalog: Catalog): Set<string> {
    try {
      const keys =
        this.keys.get(catalog) ??
        new Set(
          this.patterns.flatMap((pattern) =>
            selectOperations(catalog, pattern).map(({ key }) => key),
          ),
        )
      this.keys.set(catalog, keys)
      return keys
    } catch (error) {
      throw new ContractError(`passthrough: ${messageOf(error)}`)
    }
  }
}
