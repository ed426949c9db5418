import { definitionOf, hasWrapper, ownTypeOf, type Schema, typeOf, unwrap } from './schema.js'
import { accepts } from './verify.js'

// Questions about a schema that look no further into it than they must, because a look builds a
// lazy schema.

export const hasNullWrapper = (schema: Schema): boolean => hasWrapper(schema, ['nullable'])

/** Whether a closer look would build it. */
export const isLazy = (schema: Schema): boolean => hasWrapper(schema, ['lazy'])

/** `isOptional` would build every option of a union to find out. */
export const mayBeAbsent = (schema: Schema): boolean =>
  ownTypeOf(schema) === 'optional' ||
  (hasWrapper(schema, ['optional', 'default', 'prefault']) && accepts(schema, undefined))

/**
 * Whether null is one of the values that the author had in mind. A JSON Schema without a `type`
 * allows it by accident.
 */
export function isMeantToBeNullable(schema: Schema): boolean {
  if (hasNullWrapper(schema)) return true
  const definition = definitionOf(unwrap(schema))
  if (definition.type === 'literal') return definition.values.includes(null)
  return (
    definition.type === 'union' &&
    definition.options.some((it) => hasNullWrapper(it) || typeOf(it) === 'null')
  )
}

/** Whether a value holds other values. A union is taken for its first option. */
export function isComposite(schema: Schema): boolean {
  const definition = definitionOf(unwrap(schema))
  const first = definition.type === 'union' ? definition.options[0] : undefined
  return /^(object|record|array|tuple|intersection|map|set|union)$/.test(
    first ? typeOf(first) : definition.type,
  )
}

const heights = new WeakMap<Schema, boolean[]>()

/** Whether the smallest value of a schema nests at most `height` levels. */
export function fitsWithin(schema: Schema, height: number): boolean {
  if (height < 0) return false
  const known = heights.get(schema) ?? []
  heights.set(schema, known)
  if (known[height] === undefined) {
    // Set first, so that a union which holds itself finds an answer.
    known[height] = false
    known[height] = hasNullWrapper(schema) || partsFitWithin(unwrap(schema), height)
  }
  return known[height]
}

function partsFitWithin(schema: Schema, height: number): boolean {
  const definition = definitionOf(schema)
  const fit = (parts: readonly Schema[]): boolean =>
    height > 0 && parts.every((part) => mayBeAbsent(part) || fitsWithin(part, height - 1))
  switch (definition.type) {
    case 'union':
      return definition.options.some((option) => fitsWithin(option, height))
    case 'intersection':
      return fitsWithin(definition.left, height) && fitsWithin(definition.right, height)
    case 'object':
      return fit(Object.values(definition.shape))
    case 'tuple':
      return fit(definition.items)
    case 'array':
      return fit(accepts(schema, []) ? [] : [definition.element])
    case 'record':
    case 'map':
    case 'set':
      return fit([])
    default:
      return true
  }
}
