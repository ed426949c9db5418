const GROWTH_PERCENT = 10

let isLimited = false

const setGrowth = (percent: number): void =>
  process.getBuiltinModule('node:v8').setFlagsFromString(`--heap-growing-percent=${percent}`)

/**
 * V8 lets a busy heap grow to four times what is alive before it collects, which is much for a server that runs all
 * day. Call it once Node's own modules are loaded: a changed flag voids their code cache.
 */
export function limitHeapGrowth(): void {
  isLimited = true
  setGrowth(GROWTH_PERCENT)
}

/** Runs something under the flags that a process starts with. */
export function withStartingFlags<Result>(action: () => Result): Result {
  if (!isLimited) return action()
  setGrowth(0)
  try {
    return action()
  } finally {
    setGrowth(GROWTH_PERCENT)
  }
}
