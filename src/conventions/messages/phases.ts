import { anyOf } from '../../names/index.js'

/** The values of a status through which a piece of work passes when all goes well. */
export interface Phases {
  /** The values before the end, in order. */
  steps: unknown[]
  done: unknown
}

const isWaiting = anyOf(`created new accepted submitted validating validating_files pending queued
  enqueued in_queue waiting scheduled not_started starting preparing`)
const isRunning = anyOf(`started running processing in_progress working executing generating
  building deploying uploading importing exporting transcoding rendering indexing finalizing`)
const isDone = anyOf(`succeeded success successful completed complete done finished ready processed
  deployed`)

/** Nothing where the values name no good end, or nothing before it. */
export function findPhases(values: readonly unknown[]): Phases | undefined {
  const named = (test: (name: string) => boolean): unknown[] =>
    values.filter((value) => test(String(value)))
  const [done] = named(isDone)
  const steps = [...named(isWaiting), ...named(isRunning)]
  return done === undefined || steps.length === 0 ? undefined : { steps, done }
}

/** `progress` and `percentDone`, but not `cpuPercent`. */
export function isProgressName(name: string): boolean {
  return /^((percent(age)?|pct)(_(complete|completed|done))?|(\w+_)?progress(_(percent(age)?|pct))?)$/.test(
    name,
  )
}
