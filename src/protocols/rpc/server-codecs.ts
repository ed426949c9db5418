import type { RpcProtocol } from '../../contract/index.js'
import { easyRpcServer } from './easyrpc-server.js'
import { endpointLibsServer } from './endpoint-libs-server.js'
import { jsonRpcServer } from './jsonrpc-server.js'
import { pathServer } from './path-server.js'
import type { ServerCodec } from './server-codec.js'

/** How the server reads and writes each RPC protocol. */
export const SERVER_CODECS: Record<RpcProtocol, ServerCodec> = {
  jsonrpc: jsonRpcServer,
  'endpoint-libs': endpointLibsServer,
  easyrpc: easyRpcServer,
  path: pathServer,
}
