import type { RpcProtocol } from '../../contract/index.js'
import type { ClientCodec } from './codec.js'
import { easyRpcClient } from './easyrpc.js'
import { endpointLibsClient } from './endpoint-libs.js'
import { jsonRpcClient } from './jsonrpc.js'
import { pathClient } from './path.js'

/** The client's half of each protocol. */
export const CLIENT_CODECS: Record<RpcProtocol, ClientCodec> = {
  jsonrpc: jsonRpcClient,
  'endpoint-libs': endpointLibsClient,
  easyrpc: easyRpcClient,
  path: pathClient,
}
