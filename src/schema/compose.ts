import { _int, $ZodArray, $ZodNumberFormat, $ZodObject, $ZodOptional } from 'zod/v4/core'
import type { Fields, Schema } from './schema.js'
import type { Shape } from './shape.js'

// New schemas from existing ones.

export const arrayOf = (element: Schema): Schema => new $ZodArray({ type: 'array', element })

export const objectOf = (shape: Fields): Schema => new $ZodObject({ type: 'object', shape })

export const wholeNumber = (): Schema => _int($ZodNumberFormat)

/** The properties of an object, each of which may be left out unless it is required. */
export function fieldsOfShape({ members }: Shape): Fields {
  const entries = [...members.values()].map(({ key, schema, required }) => [
    key,
    required ? schema : new $ZodOptional({ type: 'optional', innerType: schema }),
  ])
  return Object.fromEntries(entries)
}

/** An object's schema with another schema at a path. */
export function withSchemaAt(
  shape: Shape,
  [key, ...rest]: readonly string[],
  part: Schema,
): Schema {
  const member = key === undefined ? undefined : shape.members.get(key)
  if (!member) return part
  return objectOf({ ...fieldsOfShape(shape), [member.key]: withSchemaAt(member.shape, rest, part) })
}
