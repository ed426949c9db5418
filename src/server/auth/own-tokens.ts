import type { Claims } from '../../contract/index.js'
import { isRecord, type Values } from '../../objects.js'

/** In a JWT's header, it marks the tokens of this server. */
export const KEY_ID = 'mockdash'

function decodePart(part: string): Values | undefined {
  try {
    const binary = atob(part.replaceAll('-', '+').replaceAll('_', '/'))
    const bytes = Uint8Array.from(binary, (character) => character.charCodeAt(0))
    const value: unknown = JSON.parse(new TextDecoder().decode(bytes))
    return isRecord(value) ? value : undefined
  } catch {
    return undefined
  }
}

/** The claims of a JWT that says it is from this server. Its signature is not checked. */
export function claimsShownBy(token: string): Claims | undefined {
  // Every JWT starts with `{"`, in base 64.
  if (!token.startsWith('eyJ')) return undefined
  const [header = '', payload = ''] = token.split('.')
  return String(decodePart(header)?.kid).startsWith(KEY_ID) ? decodePart(payload) : undefined
}
