/**
 * Thrown by a mock to choose the status. The message goes into the declared body of that status,
 * else out as text.
 *
 * @example
 * throw new MockError('This pet is sold', 409)
 */
export class MockError extends Error {
  override readonly name = 'MockError'

  constructor(
    message: string,
    readonly status: number,
  ) {
    super(message)
  }
}

/** Goes by name, because a mock may come from another copy of the package. */
export const isMockError = (error: unknown): error is MockError =>
  error instanceof Error && error.name === 'MockError'
