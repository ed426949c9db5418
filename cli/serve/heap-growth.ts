// Two V8 flags keep a busy server small, at some cost in processor time. Under load on GitHub's
// API, peak memory is 1.4 times as high without the first and 1.2 times without the second, as
// `node bench/optimisations.js` measures.
import { setV8Flags } from '../io/v8-flags.js'

/**
 * By default the old generation grows to four times what is alive, and the young one doubles up to
 * 64 MB or more.
 */
const FLAGS = {
  starting: '--heap-growing-percent=0 --semi-space-growth-factor=2',
  serving: '--heap-growing-percent=10 --semi-space-growth-factor=1',
}

let isLimited = false

/**
 * Keeps a busy server small. Call it once Node's own modules are loaded: a changed flag voids their
 * code cache.
 */
export function limitHeapGrowth(): void {
  isLimited = true
  setV8Flags(FLAGS.serving)
}

/** Runs something under the flags that a process starts with. */
export function withStartingFlags<Result>(action: () => Result): Result {
  if (!isLimited) return action()
  setV8Flags(FLAGS.starting)
  try {
    return action()
  } finally {
    setV8Flags(FLAGS.serving)
  }
}
