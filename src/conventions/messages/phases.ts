import { anyOf, flatCase } from '../../names/index.js'

/** The values of a status through which a piece of work passes when all goes well. */
export interface Phases {
  /** The values before the end, in order. */
  steps: unknown[]
  done: unknown
}

/** In the order in which work reaches them, which is seldom that of an enum. */
const STEPS = `created new accepted submitted validating validating_files not_started pending
  scheduled queued enqueued in_queue waiting starting preparing started uploading building running
  active processing in_progress working executing generating importing exporting transcoding rendering
  indexing deploying finalizing`
  .split(/\s+/)
  .map(flatCase)

const isDone = anyOf(`succeeded success successful completed complete done finished ready processed
  deployed`)

/** Nothing where the values name no good end, or nothing before it. */
export function findPhases(values: readonly unknown[]): Phases | undefined {
  const done = values.find((value) => isDone(String(value)))
  const steps = STEPS.flatMap((step) => values.filter((value) => flatCase(String(value)) === step))
  // What is only ever `active` or `completed`, as a subscription is, is no piece of work.
  const isWork = steps.some((step) => flatCase(String(step)) !== 'active')
  return done === undefined || !isWork ? undefined : { steps, done }
}

const PROGRESS =
  /^((percent(age)?|pct)(_(complete|completed|done))?|(\w+_)?progress(_(percent(age)?|pct))?)$/

/** `progress` and `percentDone`, but not `cpuPercent`. */
export function isProgressName(name: string): boolean {
  return PROGRESS.test(name)
}
