import type { Values } from '../objects.js'
import { fieldsOf } from '../schema/index.js'
import { escapeQuery } from './encode-fields.js'
import type { OutgoingCall } from './rpc/codec.js'

/** An endpoint-libs call as the subprotocols of a WebSocket: `0login`, `1ann`, `2pass%20word`. */
export function handshakeProtocols({ name, definition, params }: OutgoingCall): string[] {
  const keys = Object.keys(fieldsOf(definition.params ?? {}) ?? {})
  const values = [name.toLowerCase(), ...keys.map((key) => (params as Values)[key])]
  return values.flatMap((value, slot) =>
    value == null ? [] : slot + escapeQuery(`${value}`).replaceAll('+', '%20'),
  )
}
