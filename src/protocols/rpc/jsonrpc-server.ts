import { isRecord } from '../../objects.js'
import type { RpcFailure, ServerCodec } from './server-codec.js'

const STANDARD_ERRORS: Partial<Record<RpcFailure['kind'], [code: number, message: string]>> = {
  unparsable: [-32700, 'Parse error'],
  malformed: [-32600, 'Invalid Request'],
  'unknown-method': [-32601, 'Method not found'],
  'invalid-params': [-32602, 'Invalid params'],
}

const SERVER_ERROR = -32000

function errorObject({ kind, status, message, issues, code, data }: RpcFailure): object {
  if (kind === 'business') return { code, message, data }
  const standard =
    STANDARD_ERRORS[kind] ?? (status === 500 ? [-32603, 'Internal error'] : undefined)
  if (standard)
    return { code: standard[0], message: standard[1], data: { reason: message, issues } }
  return { code: SERVER_ERROR, message, data: { status } }
}

const isId = (id: unknown): boolean =>
  id === null || typeof id === 'string' || typeof id === 'number'

export const jsonRpcServer: ServerCodec = {
  batches: true,
  read(message) {
    if (!isRecord(message)) return { malformed: 'A request must be an object' }
    const { jsonrpc, method, params, id } = message
    if (id !== undefined && !isId(id)) return { malformed: 'id must be a string, a number or null' }
    if (jsonrpc !== '2.0') return { malformed: 'jsonrpc must be "2.0"', id }
    if (typeof method !== 'string') return { malformed: 'method must be a string', id }
    if (params !== undefined && !isRecord(params) && !Array.isArray(params))
      return { malformed: 'params must be an object or an array', id }
    return { method, params, id }
  },
  result: ({ id }, value) => ({ jsonrpc: '2.0', result: value ?? null, id }),
  error: ({ id = null }, failure) => ({ jsonrpc: '2.0', error: errorObject(failure), id }),
  push: ({ method, id }, result) => ({
    jsonrpc: '2.0',
    method,
    params: { subscription: id, result },
  }),
}
