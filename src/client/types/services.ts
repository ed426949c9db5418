import type { FieldsInput, Get } from '../../contract/index.js'
import type { RpcError } from '../../protocols/index.js'
import type { Output } from '../../schema/index.js'
import type { NetworkError, ValidationError } from '../core/errors.js'
import type { Observable, ObserveOptions } from '../core/observe.js'
import type { RequestOptions, StreamListeners, StreamOptions } from '../core/options.js'

export type ParamsOf<Call> = Call extends { params: infer Declared }
  ? FieldsInput<Declared>
  : undefined

export type ResultOf<Call> = Output<Get<Call, 'response'>>

type Arguments<Call, Options, Params = ParamsOf<Call>> = undefined extends Params
  ? [params?: Params, options?: Options]
  : Record<never, never> extends Params
    ? [params?: Params, options?: Options]
    : [params: Params, options?: Options]

export interface PlainCall<Call> {
  /** Gives the bare result. Rejects with an `RpcError`, a `ValidationError` or a `NetworkError`. */
  (...args: Arguments<Call, RequestOptions>): Promise<ResultOf<Call>>
  /** Keeps the latest result, and calls again when the params change or the interval passes. */
  observe(
    ...args: Arguments<Call, ObserveOptions<ResultOf<Call>>>
  ): Observable<ParamsOf<Call>, ResultOf<Call>, RpcError | ValidationError | NetworkError>
}

export interface SubscribeOptions<Result>
  extends StreamListeners,
    Pick<RequestOptions, 'signal' | 'timeout'>,
    Pick<StreamOptions, 'bufferLimit'> {
  /** Gets the call's own result, and again after each reconnection. */
  onResult?(result: Result): void
}

export interface Subscription<Call> {
  /** Gives the messages that follow the result. Leaving the loop unsubscribes. */
  subscribe(
    ...args: Arguments<Call, SubscribeOptions<ResultOf<Call>>>
  ): AsyncGenerator<Output<Get<Call, 'stream'>>, void>
}

export interface Handshake<Call> {
  /**
   * Opens the service's socket afresh with this call as its handshake, which every reconnection
   * repeats.
   */
  handshake(
    ...args: Arguments<Call, Pick<RequestOptions, 'signal' | 'timeout'>>
  ): Promise<ResultOf<Call>>
}

type Calls<Endpoints, Protocol> = {
  [Name in keyof Endpoints]: Endpoints[Name] extends { kind: 'call' }
    ? PlainCall<Endpoints[Name]> &
        (Endpoints[Name] extends { stream: object } ? Subscription<Endpoints[Name]> : unknown) &
        (Protocol extends 'endpoint-libs' ? Handshake<Endpoints[Name]> : unknown)
    : Calls<Endpoints[Name], Protocol>
}

/** A call that is part of a batch. */
export interface Planned<Result = unknown> {
  /** Only carries the type. */
  readonly result?: Result
  readonly name: string
}

type Planner<Endpoints> = {
  [Name in keyof Endpoints]: Endpoints[Name] extends { kind: 'call' }
    ? (...args: Arguments<Endpoints[Name], never>) => Planned<ResultOf<Endpoints[Name]>>
    : Planner<Endpoints[Name]>
}

/** A service under `client.call`. */
export type ServiceClient<Service> = Calls<Get<Service, 'endpoints'>, Get<Service, 'protocol'>> & {
  /**
   * Makes several calls at once, in one message where the protocol allows. Rejects if any of them
   * fails.
   */
  $batch<const Plan extends Readonly<Record<string, Planned>> | readonly Planned[]>(
    plan: (calls: Planner<Get<Service, 'endpoints'>>) => Plan,
    options?: RequestOptions,
  ): Promise<{
    -readonly [Key in keyof Plan]: Plan[Key] extends Planned<infer Result> ? Result : never
  }>
  /** Closes the service's socket, if it has one. */
  $close(): void
}
