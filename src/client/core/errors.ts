import type { $ZodError } from 'zod/v4/core'

interface ErrorOrigin {
  url?: string
  method?: string
  cause?: unknown
}

interface ApiErrorOptions<Body> extends ErrorOrigin {
  body?: Body
  headers?: Headers
}

/** The server answered with an error, or with a body that cannot be read. */
export class ApiError<Status extends number = number, Body = unknown> extends Error {
  override name = 'ApiError'
  declare readonly status: Status
  declare readonly body: Body
  declare readonly headers?: Headers
  declare readonly url?: string
  declare readonly method?: string

  constructor(message: string, status: Status, options?: ApiErrorOptions<Body>) {
    super(message)
    Object.assign(this, options, { status })
  }
}

/** The contract forbids a request, which was then not sent, or the response. */
export class ValidationError<Status extends number = number, Body = unknown> extends ApiError<
  Status,
  Body
> {
  override name = 'ValidationError'
  declare readonly validationErrors: $ZodError
  declare readonly validationType: 'request' | 'response'

  constructor(
    message: string,
    validationErrors: $ZodError,
    validationType: 'request' | 'response',
    options?: ApiErrorOptions<Body> & { status?: Status },
  ) {
    super(message, options?.status ?? (400 as Status), options)
    Object.assign(this, { validationErrors, validationType })
  }

  /** The messages by dotted path; `_root` holds those about the whole value. */
  getFieldErrors(): Record<string, string[]> {
    const fields = new Map<string, string[]>()
    for (const { path, message } of this.validationErrors.issues) {
      const field = path.join('.') || '_root'
      fields.set(field, [...(fields.get(field) ?? []), message])
    }
    return Object.fromEntries(fields)
  }

  /** Each message, after its path. */
  getAllErrorMessages(): string[] {
    return this.validationErrors.issues.map(({ path, message }) =>
      path.length ? `${path.join('.')}: ${message}` : message,
    )
  }
}

/** No answer came: the connection failed, time ran out, or the call was aborted. */
export class NetworkError extends Error {
  override name = 'NetworkError'
  declare readonly timeout: boolean
  declare readonly url?: string
  declare readonly method?: string

  constructor(message: string, options?: ErrorOrigin & { timeout?: boolean }) {
    super(message)
    Object.assign(this, options, { timeout: !!options?.timeout })
  }
}

/** Goes by name and shape as well, so that it knows the errors of another copy of the package. */
const isKind = (
  error: unknown,
  kind: abstract new (...args: never[]) => Error,
  name: string,
  field: string,
): boolean =>
  error instanceof kind ||
  ((error as Error | undefined)?.name === name && field in (error as Error))

export const isValidationError = (error: unknown): error is ValidationError =>
  isKind(error, ValidationError, 'ValidationError', 'validationType')

/** True for a `ValidationError` too. */
export const isApiError = (error: unknown): error is ApiError =>
  isKind(error, ApiError, 'ApiError', 'status') || isValidationError(error)

export const isNetworkError = (error: unknown): error is NetworkError =>
  isKind(error, NetworkError, 'NetworkError', 'timeout')

/** Where a request went. */
export interface Target {
  url: string
  method: string
}

/**
 * Names what a transport threw. An abort that the caller's signal did not ask for is taken as a
 * time-out.
 */
export function toNetworkError(
  cause: unknown,
  target: Target,
  signal?: AbortSignal | null,
): NetworkError {
  const { name, message = cause } = Object(cause) as Partial<Error>
  const timeout = name === 'TimeoutError' || (name === 'AbortError' && !signal?.aborted)
  const options = { ...target, timeout, cause }
  if (timeout) return new NetworkError('Request timeout', options)
  if (signal?.aborted) return new NetworkError('Request aborted', options)
  const isFetchFailure = name === 'TypeError' && /fetch/i.test(`${message}`)
  const subject = isFetchFailure ? 'Network request' : 'Request'
  return new NetworkError(`${subject} failed: ${message}`, options)
}

export const invalidResponse = (
  error: $ZodError,
  options: ApiErrorOptions<unknown> & { status?: number },
): ValidationError =>
  new ValidationError('Response validation failed', error, 'response', { status: 200, ...options })

/**
 * The error for a stream's message that could not be read: a schema's error becomes a
 * `ValidationError`.
 */
export const messageError = (error: Error, body: unknown): Error =>
  'issues' in error ? invalidResponse(error as $ZodError, { body }) : error
