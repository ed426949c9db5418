/** A registered symbol, because a mock may come from another copy of the package. */
const STEPS: unique symbol = Symbol.for('mockdash.sequence')

export interface Sequence<Step> {
  readonly [STEPS]: readonly Step[]
}

/**
 * A mock that answers each call with the next of its steps, and stays on the last.
 *
 * @example
 * server.mock(getJob, sequence({ state: 'running' }, { state: 'done' }))
 */
export const sequence = <Step>(...steps: [NoInfer<Step>, ...NoInfer<Step>[]]): Sequence<Step> => ({
  [STEPS]: steps,
})

export const stepsOf = (mock: unknown): readonly unknown[] | undefined =>
  (mock as Partial<Sequence<unknown>> | undefined)?.[STEPS]
