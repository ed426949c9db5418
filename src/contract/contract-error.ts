/** A definition that cannot be right. The message names it and says how to mend it. */
export class ContractError extends Error {
  override readonly name = 'ContractError'
}
