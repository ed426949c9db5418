import type { Inputs } from '../../contract/index.js'
import { invalidRequest } from '../validation/refusal.js'
import type { CacheKey } from './answer-cache.js'
import { AnswerCache, cacheKeyOf } from './answer-cache.js'
import type { Answer, Call } from './call.js'
import { NO_ANSWER } from './call.js'
import { failure } from './failure.js'
import { Dropped } from './faults.js'
import type { Step } from './step.js'
import { runSteps } from './step.js'
import { validateCall } from './validate-call.js'

/** Reads a call's inputs off the wire. Throws a `Refusal` for what cannot be read. */
export type Decode = () => Inputs | Promise<Inputs>

export interface PipelineParts {
  /** Refuses a caller who may not make the call. Missing where anyone may. */
  authorise: ((call: Call) => Promise<void>) | undefined
  refusesInvalid: boolean
  /** What answers a valid call, in order. */
  steps: readonly Step[]
  /** May give an answer in place of an error. */
  recover(call: Call, error: unknown): Promise<Answer | undefined>
}

/** The one way of every call, in any protocol: authorise, cache, decode, validate, the steps. */
export class Pipeline {
  private readonly cache = new AnswerCache()
  private readonly uncacheableSteps: readonly Step[]

  constructor(private readonly parts: PipelineParts) {
    this.uncacheableSteps = parts.steps.filter((step) => !step.isCacheable)
  }

  /** Never rejects. Without auth, a cached answer comes without a promise, which is much faster. */
  run(call: Call, decode: Decode): Answer | Promise<Answer> {
    const { authorise } = this.parts
    const answering = authorise
      ? authorise(call).then(() => this.answerAuthorised(call, decode))
      : this.answerAuthorised(call, decode)
    return answering instanceof Promise ? this.settle(call, answering) : answering
  }

  private answerAuthorised(call: Call, decode: Decode): Answer | Promise<Answer> {
    const isCacheable = !this.uncacheableSteps.some((step) => step.appliesTo(call))
    const key = isCacheable ? cacheKeyOf(call) : undefined
    const known = key && this.cache.recall(key)
    if (!known) return this.answerAnew(call, decode, key)
    call.inputs = known.inputs
    return known.answer
  }

  private async answerAnew(call: Call, decode: Decode, key: CacheKey | undefined): Promise<Answer> {
    call.raw = await decode()
    call.inputs = call.raw
    const { inputs, issues, zodIssues } = await validateCall(call)
    call.inputs = inputs
    if (issues.length && this.parts.refusesInvalid) throw invalidRequest(issues, zodIssues)

    // A mock may have been set since the key was made.
    let isCacheable = true
    const answer = await runSteps(this.parts.steps, call, (step) => {
      if (!step.isCacheable) isCacheable = false
    })
    if (key && isCacheable) {
      call.keepAnswer = (encoded) => this.cache.keep(key, inputs, answer, encoded)
    }
    return answer
  }

  /**
   * Turns an error into an answer, and ends a channel or connection that the answer leaves unused.
   */
  private async settle(call: Call, answering: Promise<Answer>): Promise<Answer> {
    let answer: Answer
    try {
      answer = await answering
    } catch (error) {
      answer = await this.answerError(call, error)
    }
    const isDropped = answer.status === NO_ANSWER
    if (isDropped || answer.status >= 300 || answer.response) call.channel?.close()
    if (isDropped) call.connection.drop()
    return answer
  }

  private async answerError(call: Call, error: unknown): Promise<Answer> {
    const { name } = call.operation
    if (error instanceof Dropped) return failure(error, name)
    try {
      return (await this.parts.recover(call, error)) ?? failure(error, name)
    } catch (thrownByHook) {
      return failure(thrownByHook, name)
    }
  }
}
