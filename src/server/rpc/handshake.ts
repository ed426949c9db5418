import type { RpcOperation } from '../../contract/operation.js'
import { decodeText } from '../../contract/router.js'
import type { RpcRequest } from '../../protocols/rpc/server-codec.js'
import { fieldsOf, isOptional, type Schema, typeOf } from '../../schema/index.js'

function slotValue(schema: Schema, text: string): unknown {
  const type = typeOf(schema)
  if (type === 'boolean') return text === 'true' || text === 'false' ? text === 'true' : undefined
  if (type === 'number') return /^[+-]?\d+$/.test(text) ? Number(text) : undefined
  return decodeText(text)
}

/**
 * Reads the call in an endpoint-libs `Sec-WebSocket-Protocol`. An entry's first character is its slot: 0 for the
 * endpoint's name in lower case, then its params in order. Gives the reason where the offer is no call.
 */
export function readHandshake(
  offered: string,
  operations: Iterable<RpcOperation>,
): RpcRequest | string {
  const slots = new Map(
    offered.split(',').map((entry) => [entry.trim().charAt(0), entry.trim().slice(1)]),
  )
  const wanted = slots.get('0')
  const operation = [...operations].find(
    ({ callName }) => callName.split('.').at(-1)?.toLowerCase() === wanted,
  )
  if (!operation)
    return wanted
      ? `No endpoint is called "${wanted}"`
      : "The subprotocols lack slot 0, the endpoint's name"
  const params: [string, unknown][] = []
  for (const [at, [name, schema]] of Object.entries(
    fieldsOf(operation.definition.params ?? {}) ?? {},
  ).entries()) {
    const text = slots.get(String(at + 1))
    if (text === undefined && isOptional(schema)) continue
    const value = text === undefined ? undefined : slotValue(schema, text)
    if (value === undefined)
      return `Slot ${at + 1} (${name}) is ${text === undefined ? 'missing' : 'not of its type'}`
    params.push([name, value])
  }
  return { method: operation.definition.code ?? 0, params: Object.fromEntries(params), id: 0 }
}
