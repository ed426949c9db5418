import type * as core from 'zod/v4/core'

/** A zod 4 schema, classic or mini. */
export type Schema = core.$ZodType

/** Schemas by name: the parameters of a query, the fields of a form. */
export type Fields = Readonly<Record<string, Schema>>

/** What a schema accepts. */
export type Input<S> = core.input<S>

/** What a schema gives once it has parsed. */
export type Output<S> = core.output<S>

/** The type of every schema for which `isOptional` holds. */
export type OptionalSchema = { _zod: { optin: 'optional' | 'defaulted' } }

/** The type of whatever `isSchema` takes. It is much cheaper to compare with than `Schema`. */
export type SchemaLike = { _zod: unknown }

type SchemaDefinition = core.$ZodTypes['_zod']['def']

/** zod's name for a kind of schema: `string`, `object`, `optional`, `union` and so on. */
export type SchemaType = SchemaDefinition['type']

/** Ends the way through a `lazy` that refers only to itself. */
const MAX_WRAPPERS = 100

/** Goes by shape, because a contract may be built on another copy of zod than ours. */
export const isSchema = (value: unknown): value is Schema =>
  typeof value === 'object' && value !== null && '_zod' in value

/** What zod keeps of how a schema was made. Only this folder reads it. */
export const definitionOf = (schema: Schema): SchemaDefinition =>
  (schema as core.$ZodTypes)._zod.def

/** The type of the schema itself: `optional` for `z.string().optional()`. */
export const ownTypeOf = (schema: Schema): SchemaType => definitionOf(schema).type

/** The type beneath all wrappers: `string` for `z.string().optional()`. */
export const typeOf = (schema: Schema): SchemaType => ownTypeOf(unwrap(schema))

/** Whether a schema is a `z.preprocess`, which changes a value before it checks anything. */
export function isPreprocessor(schema: Schema): boolean {
  const definition = definitionOf(schema)
  return definition.type === 'pipe' && ownTypeOf(definition.in) === 'transform'
}

/**
 * The schema one step inside a wrapper such as `optional`, `default` or `lazy`. Of a pipe, it is
 * the first side that checks the input.
 */
export function innerSchema(schema: Schema): Schema | undefined {
  const definition = definitionOf(schema)
  if ('innerType' in definition) return definition.innerType
  if (definition.type === 'lazy') return (schema as core.$ZodLazy)._zod.innerType
  if (definition.type !== 'pipe') return undefined
  return isPreprocessor(schema) ? definition.out : definition.in
}

/** The schema beneath all wrappers. */
export function unwrap(schema: Schema): Schema {
  let bare = schema
  for (let depth = 0; depth < MAX_WRAPPERS; depth++) {
    const inner = innerSchema(bare)
    if (!inner) break
    bare = inner
  }
  return bare
}

/** Whether a schema, or one that it wraps, has one of these types. */
export function hasWrapper(schema: Schema, types: readonly SchemaType[]): boolean {
  let layer: Schema | undefined = schema
  for (let depth = 0; layer && depth < MAX_WRAPPERS; depth++) {
    if (types.includes(ownTypeOf(layer))) return true
    layer = innerSchema(layer)
  }
  return false
}

/** Whether a value may be left out. */
export const isOptional = (schema: Schema): boolean => schema._zod.optin !== undefined

/** Whether a schema stands for "no body". */
export const isVoid = (schema: Schema): boolean => /^(void|undefined|never)$/.test(typeOf(schema))

/** The properties of an object schema, or a record of schemas as it is. */
export function fieldsOf(source: Schema | Fields): Fields | undefined {
  if (!isSchema(source)) return source
  const definition = definitionOf(unwrap(source))
  return definition.type === 'object' ? definition.shape : undefined
}
