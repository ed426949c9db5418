import type { CallDefinition } from '../../contract/index.js'
import { isRecord, type Values } from '../../objects.js'
import { RpcError } from './rpc-error.js'

/** A call on its way out. */
export interface OutgoingCall {
  id: number
  /** With its namespaces: `admin.ban`. */
  name: string
  definition: CallDefinition
  params: unknown
}

/** What a server's message means. It has no `id` where the protocol or the failure gives none. */
export type RpcReply = { id?: unknown } & (
  | { result: unknown }
  | { item: unknown }
  | { error: Error }
)

/** The client's half of a protocol. */
export interface ClientCodec {
  write(request: OutgoingCall): unknown
  /**
   * `status` is that of the HTTP response, if there was one. Gives nothing for a message that
   * answers no call.
   */
  read(message: unknown, status?: number): RpcReply | undefined
  /** The message, itself a call with the given id, that ends a subscription. */
  unsubscribe?(subscription: OutgoingCall, id: number): unknown
}

/** The body of a refusal, in the protocols where HTTP is the only envelope. */
interface HttpRefusal {
  message: string
  /** Only a business error has one. */
  code?: number
  data?: unknown
}

/**
 * Reads an answer that has no envelope. A refusal without a code takes the status, and its whole
 * body as `data`.
 */
export function readHttpReply(body: unknown, status = 200): RpcReply {
  if (status < 300) return { result: body }
  const {
    message = `API call failed with status ${status}`,
    code,
    data,
  } = (isRecord(body) ? body : {}) as Values & Partial<HttpRefusal>
  return { error: new RpcError(code ?? status, message, code === undefined ? body : data) }
}
