import { type ClientCodec, readHttpReply } from './codec.js'

interface EasyRpcRequest {
  method: string
  args?: unknown
}

/**
 * Answers are the bare result, or a 400 with `message` and either `invalidFields` or `code` and
 * `data`.
 */
export const easyRpcClient: ClientCodec = {
  write: ({ name, params = {} }): EasyRpcRequest => ({ method: name, args: params }),
  read: readHttpReply,
}
