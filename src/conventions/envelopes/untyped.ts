import { isVoid, type Shape, typeOf } from '../../schema/index.js'
import { mayBePayload } from './vocabulary.js'

const MAX_ENVELOPES = 2

/** Whether a schema says nothing of a value, or no more than that it is an object or a list. */
export function isUntyped(shape: Shape): boolean {
  if (/^(unknown|any)$/.test(typeOf(shape.schema))) return true
  if (shape.element) return shape.element.kind !== 'array' && isUntyped(shape.element)
  const isBareObject = typeOf(shape.schema) === 'object' && shape.members.size === 0
  // An object that forbids all properties has said what it holds.
  return isBareObject && shape.accepts({ id: 1 })
}

/** Whether an answer has no schema at all. */
export function isUndeclared(answer: Shape | undefined): boolean {
  return !answer || isVoid(answer.schema)
}

/** The keys that lead to the payload of an envelope, where its schema leaves that open. */
export function findUntypedPayload(envelope: Shape, depth = 1): string[] | undefined {
  if (envelope.members.has('id')) return undefined
  for (const { key, shape } of envelope.members.values()) {
    if (!mayBePayload(key)) continue
    if (isUntyped(shape)) return [key]
    const below = depth < MAX_ENVELOPES ? findUntypedPayload(shape, depth + 1) : undefined
    if (below) return [key, ...below]
  }
  return undefined
}
