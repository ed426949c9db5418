export interface InterceptorContext {
  /** In lower case. */
  method: string
  /** The full URL, with its query. */
  url: string
  /** The same as `url`. */
  path: string
}

/** A request before it is sent. Options that the client does not know are passed on in it. */
export interface InterceptedRequest extends RequestInit {
  method: string
  headers: Record<string, string>
  [option: string]: unknown
}

/** Gives a replacement for the value, or nothing to keep it. */
export type Interceptor<Value, Replacement = Value> = (
  context: InterceptorContext,
  value: Value,
  // biome-ignore lint/suspicious/noConfusingVoidType: a callback with no `return` has this type
) => Replacement | void | Promise<Replacement | void>

export interface InterceptorList<Callback> {
  /** Adds an interceptor, and gives the function that removes it. */
  use(interceptor: Callback): () => void
  addInterceptor(interceptor: Callback): () => void
}

export function interceptorList<Value, Replacement>(
  registered: Set<Interceptor<Value, Replacement>>,
): InterceptorList<Interceptor<Value, Replacement>> {
  const use = (interceptor: Interceptor<Value, Replacement>): (() => void) =>
    // Wrapped, so that a function which is added twice runs twice.
    addTo(registered, (context, value) => interceptor(context, value))
  return { use, addInterceptor: use }
}

/** Adds a listener to a set, and gives the function that removes it. */
export function addTo<Listener>(listeners: Set<Listener>, listener: Listener): () => void {
  listeners.add(listener)
  return () => void listeners.delete(listener)
}

export async function intercept<Value>(
  interceptors: (Interceptor<Value, unknown> | undefined)[],
  context: InterceptorContext,
  value: Value,
): Promise<Value> {
  let current = value
  for (const interceptor of interceptors)
    current = ((await interceptor?.(context, current)) as Value) ?? current
  return current
}
