import type { $ZodErrorTree } from 'zod/v4/core'
import type { DeclaredInput } from '../../contract/index.js'
import type { Output } from '../../schema/index.js'
import type { Observable, ObserveOptions } from '../core/observe.js'
import type {
  RequestOptions,
  SocketListeners,
  StreamListeners,
  StreamOptions,
} from '../core/options.js'
import type { ArgumentList, CallInput, PathInput } from './arguments.js'
import type { DataOf, ErrorOf, Result } from './results.js'
import type {
  ClientSocket,
  SocketSuccess,
  StreamChunks,
  StreamItem,
  WSErrorResult,
} from './streams.js'

export type JsonOf<Route> =
  DeclaredInput<Route, 'json'> extends infer S extends object ? Output<S> : undefined

type FormResult<Data> =
  | { success: true; data: Data; error?: undefined }
  | { success: false; error: $ZodErrorTree<Data>; data?: undefined }

export interface HttpOperation<Route, Args> {
  (...args: ArgumentList<Args>): Promise<Result<DataOf<Route>, ErrorOf<Route>>>
  /** Gives the bare data, and rejects with the error. */
  orThrow(...args: ArgumentList<Args>): Promise<DataOf<Route>>
  /** Reads an HTML form into the endpoint's JSON body. */
  safeParseForm(form: FormData, autoCoerce?: boolean): FormResult<JsonOf<Route>>
  /**
   * Keeps the latest answer, and fetches again when the arguments change or the interval passes.
   */
  observe(
    ...args: [...ArgumentList<Args>, options?: ObserveOptions<DataOf<Route>>]
  ): Observable<Args, DataOf<Route>, ErrorOf<Route>>
}

type HttpStreamOptions = RequestOptions & Pick<StreamOptions, 'reconnect'>

type SocketOptions = StreamOptions & { signal?: AbortSignal; protocols?: string[] }

export interface ChunkStream<Route, Args> {
  /** Opens the stream. `data` gives its items, and the errors of bad ones, as chunks. */
  $stream(...args: ArgumentList<Args>): Promise<Result<StreamChunks<Route>, ErrorOf<Route>>>
}

export interface ChunkSocket<Route, Args> {
  /** Opens the socket. `data` gives its statuses, messages and errors as chunks. */
  $ws(...args: ArgumentList<Args>): Promise<SocketSuccess<Route> | WSErrorResult>
}

/** A WebSocket cannot carry these. */
type SocketInput<Route> = Omit<CallInput<Route>, 'header' | 'cookie'>

/** A route under `client.call`. */
export type NamedOperation<Route> = Route extends { kind: 'endpoint' }
  ? HttpOperation<Route, CallInput<Route> & RequestOptions>
  : Route extends { transport: 'websocket' }
    ? ((
        ...args: ArgumentList<SocketInput<Route> & SocketOptions & SocketListeners>
      ) => ClientSocket<Route>) &
        ChunkSocket<Route, SocketInput<Route> & SocketOptions>
    : ((
        ...args: ArgumentList<CallInput<Route> & HttpStreamOptions & StreamListeners>
      ) => AsyncGenerator<StreamItem<Route>, void>) &
        ChunkStream<Route, CallInput<Route> & HttpStreamOptions>

/** A route under `client.api`. */
export type PathOperation<Route> = Route extends { kind: 'endpoint' }
  ? HttpOperation<Route, PathInput<Route>>
  : Route extends { transport: 'websocket' }
    ? ChunkSocket<Route, PathInput<Route, SocketOptions>>
    : ChunkStream<Route, PathInput<Route, HttpStreamOptions>>
