import { describeIssues, type Issue } from '../../errors.js'

/** Why the world refuses a read or a write. */
export type WorldErrorKind =
  /** No record has the id. */
  | 'not-found'
  /** Another record has the id. */
  | 'conflict'
  /** One record was asked of a list that has none or several. */
  | 'not-one'
  /** The values do not fit the resource's schema. */
  | 'invalid'
  /** There is no room for another record. */
  | 'full'
  /** A mock or a test named a resource that the contract does not have. */
  | 'unknown-resource'
  /** A mock or a test named a nested resource without its parent. */
  | 'missing-parent'

/** The world knows no protocol. The server turns each kind into a status. */
export class WorldError extends Error {
  override readonly name = 'WorldError'

  constructor(
    readonly kind: WorldErrorKind,
    message: string,
    readonly issues?: Issue[],
  ) {
    super(message)
  }
}

export function invalidValues(issues: Issue[]): WorldError {
  return new WorldError('invalid', describeIssues(issues), issues)
}

/** Another record has this value, which only one may have. */
export function takenValue(key: string, value: string): WorldError {
  const message = `The ${key} ${value} is taken`
  return new WorldError('conflict', message, [{ in: 'body', path: [key], message }])
}
