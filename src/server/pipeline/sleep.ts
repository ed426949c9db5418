/**
 * Resolves after a time, or as soon as the signal aborts. Leaves neither timer nor listener behind.
 */
export function sleep(ms: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    if (signal.aborted) return resolve()
    const wake = (): void => {
      clearTimeout(timer)
      signal.removeEventListener('abort', wake)
      resolve()
    }
    const timer = Number.isFinite(ms) ? setTimeout(wake, ms) : undefined
    signal.addEventListener('abort', wake)
  })
}
