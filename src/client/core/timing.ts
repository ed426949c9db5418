/** `true` for no limit, a number of further attempts, or the details. */
export type Backoff =
  | boolean
  | number
  | {
      /** Further attempts after the first. Default: no limit. */
      limit?: number
      /** Milliseconds before the first of them. It doubles each time. Default: 300. */
      delay?: number
      /** The longest wait, in milliseconds. Default: 30,000. */
      maxDelay?: number
    }

function detailsOf(backoff: Backoff | undefined): Extract<Backoff, object> {
  if (typeof backoff === 'object') return backoff
  return backoff === true ? {} : { limit: backoff || 0 }
}

/**
 * The wait before another attempt, or `undefined` for none. A wait that the server asks for is
 * never cut short.
 */
export function backoffDelay(
  backoff: Backoff | undefined,
  failures: number,
  asked = 0,
): number | undefined {
  const { limit = Infinity, delay = 300, maxDelay = 30_000 } = detailsOf(backoff)
  // The jitter keeps clients that were cut off together from coming back together.
  const wait = Math.min(delay * 2 ** failures * (1 + Math.random() / 4), maxDelay)
  return failures < limit && asked <= maxDelay ? Math.max(asked, wait) : undefined
}

/** Calls back when a signal aborts, or has already. Gives the function that stops listening. */
export function onAbort(signal: AbortSignal | null | undefined, listener: () => void): () => void {
  if (signal?.aborted) listener()
  signal?.addEventListener('abort', listener)
  return () => signal?.removeEventListener('abort', listener)
}

interface Deadline {
  signal: AbortSignal
  /** Never resolves. Racing it ends the wait for a transport that ignores signals. */
  passed: Promise<never>
  clear(): void
}

/** Aborts when the caller's signal does, or when time is up. */
export function startDeadline(
  timeout: number | undefined,
  signal: AbortSignal | null | undefined,
): Deadline {
  const controller = new AbortController()
  let abort: (reason: unknown) => void
  // React Native has no `DOMException`, and its signals keep no reason.
  const passed = new Promise<never>((_, reject) => {
    abort = (reason) => {
      reject(reason)
      controller.abort(reason)
    }
  })
  passed.catch(() => {})
  const timeOut = (): void =>
    abort(Object.assign(new Error('Time is up'), { name: 'TimeoutError' }))
  const timer = timeout && setTimeout(timeOut, timeout)
  const stopListening = onAbort(signal, () => abort(signal?.reason))
  const clear = (): void => {
    clearTimeout(timer)
    stopListening()
  }
  return { signal: controller.signal, passed, clear }
}

/** Waits, but no longer than until the signal aborts. */
export function sleep(milliseconds: number, signal: AbortSignal | null | undefined): Promise<void> {
  const { passed, clear } = startDeadline(milliseconds || 1, signal)
  return passed.catch(clear)
}
