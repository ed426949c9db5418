import { lazy } from '../../caching.js'
import type { Operation } from '../../contract/index.js'
import type { Shape } from '../../schema/index.js'
import { Signature } from './signature.js'

/** An operation as if it declared another answer: that of a second media type, or an inferred one. */
export class SignatureWithAnswer extends Signature {
  readonly #answer: () => Shape | undefined

  constructor(operation: Operation, answer: () => Shape | undefined) {
    super(operation)
    this.#answer = lazy(answer)
  }

  override get answer(): Shape | undefined {
    return this.#answer()
  }
}
