import type * as core from 'zod/v4/core'

/** A zod 4 schema, classic or mini. */
export type Schema = core.$ZodType

/** Schemas by name: the parameters of a query, the fields of a form. */
export type Fields = Readonly<Record<string, Schema>>

/** What a schema accepts. */
export type Input<S> = core.input<S>

/** What a schema gives once it has parsed. */
export type Output<S> = core.output<S>

export type SchemaDefinition = core.$ZodTypes['_zod']['def']

/** Goes by shape, because a contract may be built on another copy of zod than ours. */
export const isSchema = (value: unknown): value is Schema =>
  typeof value === 'object' && value !== null && '_zod' in value

export const definitionOf = (schema: Schema): SchemaDefinition =>
  (schema as core.$ZodTypes)._zod.def

/** The schema one step inside a wrapper such as `optional`, `default` or `lazy`; of a pipe, the side that takes input. */
export function innerSchema(schema: Schema): Schema | undefined {
  const definition = definitionOf(schema)
  if ('innerType' in definition) return definition.innerType
  if (definition.type === 'lazy') return (schema as core.$ZodLazy)._zod.innerType
  if (definition.type !== 'pipe') return undefined
  return definitionOf(definition.in).type === 'transform' ? definition.out : definition.in
}

const MAX_WRAPPERS = 100

/** The schema beneath all wrappers. The bound ends a `lazy` that refers only to itself. */
export function unwrap(schema: Schema): Schema {
  let bare = schema
  for (let depth = 0; depth < MAX_WRAPPERS; depth++) {
    const inner = innerSchema(bare)
    if (!inner) break
    bare = inner
  }
  return bare
}

/** Whether a value may be left out. */
export const isOptional = (schema: Schema): boolean => schema._zod.optin !== undefined

/** Whether a schema stands for "no body". */
export const isVoid = (schema: Schema): boolean =>
  /^(void|undefined|never)$/.test(definitionOf(unwrap(schema)).type)

/** The properties of an object schema, or a record of schemas as it is. */
export function fieldsOf(source: Schema | Fields): Fields | undefined {
  if (!isSchema(source)) return source
  const definition = definitionOf(unwrap(source))
  return definition.type === 'object' ? definition.shape : undefined
}
