import type { Answer, Call } from './call.js'

/** Where to go on: at the first step with a name, or after the last. */
type Skip<Name> = { from: Name } | { after: Name }

/** Runs the steps that follow, perhaps skipping some. */
export type Next<Name = string> = (skip?: Skip<Name>) => Promise<Answer>

/** Something that has a say in the answer to a valid call: the faults, the hooks or a resolver. */
export interface Step {
  name: string
  /** Whether it takes part in a call. This may be asked more than once, so it changes nothing. */
  appliesTo(call: Call): boolean
  /** Answers, or leaves that to `next` and perhaps changes what that gives. */
  answer(call: Call, next: Next): Promise<Answer>
  /**
   * Promises that the answer depends only on the request, the caller, the loaded API and the scope,
   * and that nothing outside the scope is changed. The cache leaves a call alone unless every step
   * that applies to it says so.
   */
  isCacheable?: boolean
}

function indexFor(steps: readonly Step[], skip: Skip<string>): number {
  if ('from' in skip) return steps.findIndex(({ name }) => name === skip.from)
  return steps.findLastIndex(({ name }) => name === skip.after) + 1
}

/** Answers a call with the first step that applies. `onStep` hears of each step that runs. */
export function runSteps(
  steps: readonly Step[],
  call: Call,
  onStep?: (step: Step) => void,
): Promise<Answer> {
  function runFrom(start: number): Promise<Answer> {
    for (let index = start; index < steps.length; index++) {
      const step = steps[index] as Step
      if (!step.appliesTo(call)) continue
      onStep?.(step)
      return step.answer(call, (skip) => runFrom(skip ? indexFor(steps, skip) : index + 1))
    }
    throw new Error('No resolver gave an answer')
  }
  return runFrom(0)
}
