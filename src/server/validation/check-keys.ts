import { ContractError } from '../../contract/index.js'
import { nearest } from '../../names/index.js'

/** Fails for a misspelt key, which would otherwise be ignored in silence. */
export function checkKeys(given: object, known: readonly string[], complaint: string): void {
  const unknown = Object.keys(given).find((key) => !known.includes(key))
  if (unknown === undefined) return
  const [suggestion] = nearest(unknown, known)
  throw new ContractError(`"${unknown}" ${complaint}. Did you mean "${suggestion}"?`)
}
