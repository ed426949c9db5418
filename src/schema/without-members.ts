import { isPlainObject, setOwn, type Values } from '../objects.js'
import type { Member, Shape } from './shape.js'

const MAX_DEPTH = 32

type IsDropped = (member: Member, value: unknown) => boolean

/** A copy of a value without the properties that pass a test, at any depth. */
export function withoutMembers(
  value: unknown,
  shape: Shape | undefined,
  isDropped: IsDropped,
  depth = 0,
): unknown {
  if (!shape?.isComposite || depth > MAX_DEPTH) return value
  if (Array.isArray(value)) {
    return value.map((item) => withoutMembers(item, shape.element, isDropped, depth + 1))
  }
  if (!isPlainObject(value)) return value
  const kept: Values = {}
  for (const key of Object.keys(value)) {
    const part = value[key]
    const member = shape.members.get(key)
    if (member && isDropped(member, part)) continue
    setOwn(kept, key, withoutMembers(part, member?.shape, isDropped, depth + 1))
  }
  return kept
}
