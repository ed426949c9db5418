// Two V8 flags keep a busy server small, at some cost in processor time. Under load on GitHub's
// API, peak memory is 1.4 times as high without the first and 1.2 times without the second, as
// `node bench/optimisations.js` measures.

/**
 * By default the old generation grows to four times what is alive, and the young one doubles up to
 * 64 MB or more.
 */
const FLAGS = {
  starting: '--heap-growing-percent=0 --semi-space-growth-factor=2',
  serving: '--heap-growing-percent=10 --semi-space-growth-factor=1',
}

let isLimited = false

const setFlags = (flags: string): void =>
  process.getBuiltinModule('node:v8').setFlagsFromString(flags)

/**
 * Keeps a busy server small. Call it once Node's own modules are loaded: a changed flag voids their
 * code cache.
 */
export function limitHeapGrowth(): void {
  isLimited = true
  setFlags(FLAGS.serving)
}

/** Runs something under the flags that a process starts with. */
export function withStartingFlags<Result>(action: () => Result): Result {
  if (!isLimited) return action()
  setFlags(FLAGS.starting)
  try {
    return action()
  } finally {
    setFlags(FLAGS.serving)
  }
}
