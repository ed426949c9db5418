import type { Values } from '../../objects.js'
import type { Member } from '../../schema/index.js'

function blanksFor({ shape }: Member): unknown[] {
  if (shape.kind === 'array') return [[], null]
  return shape.kind === 'boolean' ? [false, null] : [null]
}

/** "Nothing" under a property's key, as near as it can say that. No entry where it cannot. */
export function blankOf(member: Member): Values {
  const blank = blanksFor(member).find((value) => member.accepts(value))
  if (blank !== undefined || !member.required) return { [member.key]: blank }
  return member.shape.kind === 'object' && member.accepts({}) ? { [member.key]: {} } : {}
}
