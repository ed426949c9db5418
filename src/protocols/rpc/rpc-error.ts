/**
 * A business error of an RPC call. A mock throws it, and the client rejects with it.
 *
 * @example
 * throw new RpcError(4001, 'Insufficient funds', { missing: 20 })
 */
export class RpcError<Data = unknown> extends Error {
  override readonly name = 'RpcError'
  /** In `endpoint-libs`, the name of the error. */
  declare readonly kind?: string

  constructor(
    readonly code: number,
    message: string,
    readonly data?: Data,
  ) {
    super(message)
  }
}

/** Goes by name, so that it knows the errors of another copy of the package. */
export const isRpcError = (error: unknown): error is RpcError =>
  (error as Error | undefined)?.name === 'RpcError'
