import { type Target, toNetworkError } from './errors.js'
import { type InterceptedRequest, intercept } from './interceptors.js'
import type { CallArgs, ClientState } from './options.js'
import { backoffDelay, sleep, startDeadline } from './timing.js'
import { resolveUrl } from './url.js'

export interface Outgoing extends Target {
  body?: BodyInit
  /** Headers that the caller's may replace. */
  headers?: HeaderValues
  /** Headers that replace the caller's. `undefined` removes one. */
  forced?: HeaderValues
}

export interface Outcome<Data = unknown> {
  data?: Data
  error?: Error
  response?: Response
}

type Transport = (request: Request, options?: object) => Response | Promise<Response>

type HeaderValues = Record<string, string | undefined>

const IDEMPOTENT_METHOD = /^(GET|HEAD|OPTIONS|PUT|DELETE|QUERY)$/
const TRANSIENT_STATUSES = [408, 429, 500, 502, 503, 504]

/**
 * The last source wins, whatever the case of a name. The result is plain, so that interceptors can
 * spread it.
 */
function mergeHeaders(
  ...sources: (HeadersInit | HeaderValues | undefined)[]
): Record<string, string> {
  const merged = new Map<string, [string, string]>()
  for (const source of sources) {
    const entries = Symbol.iterator in Object(source) ? source : Object.entries(source ?? {})
    for (const entry of entries as Iterable<[string, string]>)
      merged.set(entry[0].toLowerCase(), entry)
  }
  return Object.fromEntries([...merged.values()].filter(([, value]) => value !== undefined))
}

/** Whether it is safe and worthwhile to send a request again. No response is a network error. */
function mayRetry(method: string, response: Response | undefined): boolean {
  if (!IDEMPOTENT_METHOD.test(method)) return false
  return !response || TRANSIENT_STATUSES.includes(response.status)
}

/** In milliseconds. The header holds seconds or a date. */
function retryAfter(response: Response | undefined): number {
  const header = response?.headers.get('retry-after') ?? ''
  const seconds = Number(header)
  if (seconds) return seconds * 1000
  return Date.parse(header) - Date.now() || 0
}

/**
 * The one way of every HTTP request: interceptors, time-out and retries. `read` takes the response
 * within the time-out. A failure of the transport is an outcome; only an interceptor's exception
 * rejects.
 */
export async function exchange<Data>(
  { defaults, onRequest, onResponse }: ClientState,
  args: CallArgs,
  { url, method, body, headers, forced }: Outgoing,
  read: (response: Response) => Promise<Outcome<Data>>,
): Promise<Outcome<Data>> {
  const { fetch: send, timeout, retry, ...options } = { ...defaults, ...args }
  const context = { method: method.toLowerCase(), url, path: url }
  const init = await intercept<InterceptedRequest>(
    [args.transformRequest, defaults.transformRequest, ...onRequest],
    context,
    {
      ...options,
      method,
      body,
      headers: mergeHeaders(headers, defaults.headers, args.headers, forced),
    },
  )
  const failed = (cause: unknown): Outcome<Data> => ({
    error: toNetworkError(cause, { url, method }, init.signal),
  })

  for (let failures = 0; ; failures++) {
    const { signal, passed, clear } = startDeadline(timeout, init.signal)
    const attempt = async (): Promise<Response> => {
      if (signal.aborted) return passed
      const settings = {
        method,
        ...(init as RequestInit),
        headers: mergeHeaders(init.headers),
        signal,
      }
      // A `fetch` of the caller's may need no host, but a `Request` does.
      const request = new Request(send ? resolveUrl(url) : url, settings)
      // A `Request` forgets the options of Next.js, whose `fetch` reads them from a second argument.
      const { next } = init
      const transport: Transport = send ?? fetch
      return next ? transport(request, { next }) : transport(request)
    }
    let outcome: Outcome<Data> = {}
    let wait: number | undefined
    try {
      const response = await Promise.race([attempt(), passed]).catch((cause): undefined => {
        outcome = failed(cause)
      })
      if (mayRetry(method, response) && !init.signal?.aborted) {
        wait = backoffDelay(retry, failures, retryAfter(response))
      }
      if (wait === undefined) {
        if (!response) return outcome
        const interceptors = [args.transformResponse, defaults.transformResponse, ...onResponse]
        const intercepted = await intercept(interceptors, context, response)
        return await Promise.race([read(intercepted), passed]).catch(failed)
      }
      response?.body?.cancel().catch(() => {})
    } finally {
      clear()
    }
    await sleep(wait, init.signal)
  }
}

/** The data of an outcome; its error is thrown. */
export function dataOf<Data>({ data, error }: Outcome<Data>): Data {
  if (error) throw error
  return data as Data
}
