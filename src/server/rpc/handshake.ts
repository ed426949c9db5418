import type { RpcOperation } from '../../contract/index.js'
import { decodeText } from '../../contract/index.js'
import type { RpcRequest } from '../../protocols/index.js'
import { fieldsOf, isOptional, type Schema, typeOf } from '../../schema/index.js'

const BOOLEANS = new Map([
  ['true', true],
  ['false', false],
])

function slotValue(schema: Schema, text: string): unknown {
  const type = typeOf(schema)
  if (type === 'boolean') return BOOLEANS.get(text)
  if (type === 'number') return /^[+-]?\d+$/.test(text) ? Number(text) : undefined
  return decodeText(text)
}

/**
 * Reads the call in an endpoint-libs `Sec-WebSocket-Protocol`. An entry's first character is its
 * slot: 0 for the endpoint's name in lower case, then its params in order. Gives the reason where
 * the offer is no call.
 */
export function readHandshake(
  offered: string,
  operations: Iterable<RpcOperation>,
): RpcRequest | string {
  const entries = offered.split(',').map((entry) => entry.trim())
  const slots = new Map(entries.map((entry) => [entry.charAt(0), entry.slice(1)]))
  const wanted = slots.get('0')
  const operation = [...operations].find(
    ({ callName }) => callName.split('.').at(-1)?.toLowerCase() === wanted,
  )
  if (!operation) {
    return wanted
      ? `No endpoint is called "${wanted}"`
      : "The subprotocols lack slot 0, the endpoint's name"
  }
  const params: [string, unknown][] = []
  const fields = Object.entries(fieldsOf(operation.definition.params ?? {}) ?? {})
  for (const [at, [name, schema]] of fields.entries()) {
    const slot = String(at + 1)
    const text = slots.get(slot)
    if (text === undefined && isOptional(schema)) continue
    if (text === undefined) return `Slot ${slot} (${name}) is missing`
    const value = slotValue(schema, text)
    if (value === undefined) return `Slot ${slot} (${name}) is not of its type`
    params.push([name, value])
  }
  return { method: operation.definition.code ?? 0, params: Object.fromEntries(params), id: 0 }
}
