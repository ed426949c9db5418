import { isPlainObject, setOwn, type Values } from '../../objects.js'
import type { Shape } from '../../schema/index.js'

const MAX_DEPTH = 32

/**
 * A value without what `shape` must not show: its write-only properties, and those that it does
 * not declare. An open object keeps the undeclared ones, unless they come `from` a fuller schema.
 */
export function prune(value: unknown, shape: Shape, from?: Shape, depth = 0): unknown {
  if (depth > MAX_DEPTH) return value
  if (Array.isArray(value)) {
    const { element } = shape
    if (!element?.isComposite) return value
    return value.map((item) => prune(item, element, from?.element, depth + 1))
  }
  if (!isPlainObject(value) || shape.members.size === 0) return value

  const pruned: Values = {}
  for (const [key, part] of Object.entries(value)) {
    const member = shape.members.get(key)
    const source = from?.members.get(key)
    if (member?.isWriteOnly || source?.isWriteOnly) continue
    if (!member && (source || !shape.isOpen)) continue
    const isNested = member && typeof part === 'object' && part !== null
    setOwn(pruned, key, isNested ? prune(part, member.shape, source?.shape, depth + 1) : part)
  }
  return pruned
}
