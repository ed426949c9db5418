import type { ClientCodec } from './codec.js'
import { RpcError } from './rpc-error.js'

type JsonRpcId = string | number | null

/** Without an `id` it is a notification. */
interface JsonRpcRequest {
  jsonrpc: '2.0'
  id?: JsonRpcId
  method: string
  params?: unknown
}

interface JsonRpcResponse {
  jsonrpc: '2.0'
  id: JsonRpcId
  result?: unknown
  error?: { code: number; message: string; data?: unknown }
}

/** One message of a subscription, which is known by the id of the request that began it. */
interface JsonRpcPush extends JsonRpcRequest {
  params: { subscription: JsonRpcId; result: unknown }
}

const UNSUBSCRIBE = 'rpc.unsubscribe'

const request = (id: number, method: string, params: unknown): JsonRpcRequest => ({
  jsonrpc: '2.0',
  id,
  method,
  params,
})

export const jsonRpcClient: ClientCodec = {
  write: ({ id, name, params }) => request(id, name, params),
  read(message) {
    const { jsonrpc, id, result, error, method, params }: Partial<JsonRpcResponse & JsonRpcPush> =
      Object(message)
    if (!jsonrpc) return undefined
    if (method) return params && { id: params.subscription, item: params.result }
    return error
      ? { id, error: new RpcError(error.code, error.message, error.data) }
      : { id, result }
  },
  unsubscribe: (subscription, id) => request(id, UNSUBSCRIBE, { subscription: subscription.id }),
}
