import type { CallError } from '../../contract/index.js'

/** One call, as a protocol sent it. */
export interface RpcRequest {
  /** The call's name, or its code. */
  method: string | number
  params: unknown
  /** What its answers are matched by. Absent where none is wanted. */
  id?: unknown
}

/** A message that is no call. */
export interface MalformedRequest {
  malformed: string
  id?: unknown
}

/** Why a call failed, in terms that each protocol has a form for. */
export interface RpcFailure {
  kind: 'unparsable' | 'malformed' | 'unknown-method' | 'invalid-params' | 'business' | 'other'
  /** What it would be over HTTP. */
  status: number
  message: string
  issues?: readonly { in: string; path: readonly (string | number)[]; message: string }[]
  /** Of a business error. */
  code?: number
  data?: unknown
}

/** What a codec may need to know of the connection. */
export interface CodecContext {
  connectionId: number
  errorStyle: 'object' | 'text' | undefined
  /** The business errors that the call and its service declare. */
  errors: Readonly<Record<string, CallError>>
}

/** The server's half of a protocol. It works on parsed JSON. */
export interface ServerCodec {
  /** Whether an array is a batch of calls. */
  batches?: boolean
  /** Whether a failure shows in the HTTP status, and not only in the body. */
  usesHttpStatus?: boolean
  /** @param pathName What follows the service's path in the URL. */
  read(message: unknown, pathName?: string): RpcRequest | MalformedRequest
  result(request: RpcRequest, value: unknown): unknown
  error(request: Partial<RpcRequest>, failure: RpcFailure, context: CodecContext): unknown
  /** A subscription's message. Protocols without it have no sockets. */
  push?(request: RpcRequest, data: unknown, position: number): unknown
}
