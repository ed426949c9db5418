import type { Get, ReplyBody } from '../../contract/index.js'
import type { Output, SchemaLike } from '../../schema/index.js'
import type { ApiError, NetworkError, ValidationError } from '../core/errors.js'

type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9

type ToNumber<Text> = Text extends `${infer Value extends number}` ? Value : never

type StatusRange<Hundred extends number> = ToNumber<`${Hundred}${Digit}${Digit}`>

// Statuses are spelled out, because a comparison narrows a union only if no member's status is a
// plain `number`.
type ErrorStatus = StatusRange<3 | 4 | 5>

type ExactStatus<Key> = Key extends number ? Key : ToNumber<Key>

type RangeStatus<Key> = Key extends `${infer Hundred extends number}XX`
  ? StatusRange<Hundred>
  : never

type DeclaredErrors<Errors> =
  | {
      [Key in keyof Errors]: Key extends 'default'
        ? never
        : ApiError<
            ExactStatus<Key> | Exclude<RangeStatus<Key>, ExactStatus<keyof Errors>>,
            ReplyBody<Errors[Key]>
          >
    }[keyof Errors]
  | ApiError<
      Exclude<ErrorStatus, ExactStatus<keyof Errors> | RangeStatus<keyof Errors>>,
      ReplyBody<Get<Errors, 'default'>>
    >

type ClientError = ApiError | ValidationError | NetworkError

/**
 * What a call of a route can fail with. Comparing `status` narrows `body` to what the route
 * declares.
 */
export type ErrorOf<Route> = Route extends { compat: true }
  ? ClientError
  :
      | (Route extends { errors: infer Errors }
          ?
              | DeclaredErrors<Errors>
              | ValidationError<400, undefined>
              | ValidationError<StatusRange<2>>
          : ApiError | ValidationError)
      | (NetworkError & { status?: undefined })

/** What a successful call of an endpoint gives. */
export type DataOf<Route> =
  | Output<Get<Route, 'response'>>
  | (Route extends { alternatives: infer Others }
      ? AlternativeBody<Others[SuccessKey<keyof Others>]>
      : never)

/** `fetch` follows redirects, and any other 3xx is an `ApiError`. */
type SuccessKey<Key> = Key extends string | number
  ? `${Key}` extends `2${string}` | 'default'
    ? Key
    : never
  : never

type AlternativeBody<Declared> = Declared extends SchemaLike | { response: unknown }
  ? ReplyBody<Declared>
  : undefined

export interface Success<Data> {
  data: Data
  response: Response
  error?: undefined
}

export interface Failure<Reason = ClientError> {
  error: Reason
  /**
   * Only where a successful response could not be read. An `ApiError` has `status`, `headers` and
   * `body`.
   */
  response?: Response
  data?: undefined
}

export type Result<Data, Reason> = Success<Data> | Failure<Reason>
