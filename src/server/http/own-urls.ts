import { OWN_ORIGIN, textAt } from '../../own-urls.js'
import type { Call } from '../pipeline/call.js'
import type { Outgoing } from './outgoing.js'

/**
 * Points an answer's URLs on the mock at the origin that was asked. This works on the encoded text,
 * which is much faster than a walk through the value.
 */
export function withAskedOrigin(call: Call, outgoing: Outgoing): Outgoing {
  const { headers, body } = outgoing
  for (const [name, value] of Object.entries(headers)) {
    if (value.includes(OWN_ORIGIN)) headers[name] = textAt(call.address(), value)
  }
  if (typeof body !== 'string' || !body.includes(OWN_ORIGIN)) return outgoing
  return { ...outgoing, body: textAt(call.address(), body) }
}
