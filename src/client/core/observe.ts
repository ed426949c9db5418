import { isRecord } from '../../objects.js'
import { encodeSmallJson } from '../../protocols/index.js'
import { addTo } from './interceptors.js'

export type ObservedState<Value, Failure = Error> =
  | { status: 'pending'; value?: undefined; error?: undefined }
  | { status: 'success'; value: Value; error?: undefined }
  | { status: 'error'; value?: undefined; error: Failure }

export interface ObserveOptions<Value> {
  /** Milliseconds from one answer to the next request. Default: no polling. */
  interval?: number
  /** The least milliseconds between two requests. Changes in between are gathered into one. */
  rateLimit?: number
  /**
   * Whether two values are the same, so that listeners need not hear of the second. Default: by
   * content.
   */
  equals?(previous: Value, next: Value): boolean
}

/** A call's latest answer. Its functions need no `this`, so they can be passed on as they are. */
export interface Observable<Params, Value, Failure = Error> {
  /** The state. It is the same object until something changes. */
  getSnapshot(): ObservedState<Value, Failure>
  /** Calls back at each change, and gives the function that stops it. */
  listen(listener: (state: ObservedState<Value, Failure>) => void): () => void
  /** As `listen`, but calls back at once as well, as a Svelte store does. */
  subscribe(listener: (state: ObservedState<Value, Failure>) => void): () => void
  /** Fetches again if the params differ from the last. */
  update(params: Params): void
  /** Fetches again now, in spite of a pause or the rate limit. */
  forceUpdate(): void
  pause(): void
  resume(): void
  destroy(): void
}

function isEqual(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true
  if (isRecord(a) && isRecord(b))
    return Object.keys({ ...a, ...b }).every((key) => isEqual(a[key], b[key]))
  return !(a instanceof Blob) && typeof a === typeof b && encodeSmallJson(a) === encodeSmallJson(b)
}

export function observe<Params, Value>(
  load: (params: Params, signal: AbortSignal) => Promise<Value>,
  initial: Params,
  { interval, rateLimit = 0, equals = isEqual }: ObserveOptions<Value> = {},
): Observable<Params, Value> {
  type State = ObservedState<Value>
  const listeners = new Set<(state: State) => void>()
  let state: State = { status: 'pending' }
  let params = initial
  let mode: 'running' | 'paused' | 'destroyed' = 'running'
  let inFlight: AbortController | undefined
  let timer: ReturnType<typeof setTimeout> | undefined
  let startedAt = 0
  let dueAt = Infinity

  const isUnchanged = ({ status, value, error }: State): boolean => {
    if (status !== state.status) return false
    if (status === 'success') return equals(state.value as Value, value)
    return `${state.error}` === `${error}`
  }
  const publish = (next: State): void => {
    if (isUnchanged(next)) return
    state = next
    for (const listener of [...listeners]) listener(next)
  }
  const schedule = (): void => {
    clearTimeout(timer)
    if (mode !== 'running' || dueAt === Infinity) return
    const wait = Math.max(dueAt, startedAt + rateLimit) - Date.now()
    if (wait > 0) timer = setTimeout(fetchNow, wait)
    else fetchNow()
  }
  const fetchNow = (): void => {
    if (mode === 'destroyed') return
    clearTimeout(timer)
    inFlight?.abort()
    inFlight = new AbortController()
    const { signal } = inFlight
    startedAt = Date.now()
    dueAt = Infinity
    const settle = (next: State): void => {
      if (signal.aborted) return
      if (interval) dueAt = Date.now() + interval
      schedule()
      publish(next)
    }
    load(params, signal).then(
      (value) => settle({ status: 'success', value }),
      (error) => settle({ status: 'error', error }),
    )
  }
  const setMode = (next: typeof mode): void => {
    if (mode !== 'destroyed') mode = next
    schedule()
  }

  fetchNow()
  return {
    getSnapshot: () => state,
    listen: (listener) => addTo(listeners, listener),
    subscribe(listener) {
      listener(state)
      return addTo(listeners, listener)
    },
    update(next) {
      if (mode === 'destroyed' || isEqual(params, next)) return
      params = next
      inFlight?.abort()
      dueAt = 0
      schedule()
      publish({ status: 'pending' })
    },
    forceUpdate: fetchNow,
    pause: () => setMode('paused'),
    resume: () => setMode('running'),
    destroy() {
      setMode('destroyed')
      inFlight?.abort()
      listeners.clear()
    },
  }
}
