import type * as core from 'zod/v4/core'
import { ownValue } from '../objects.js'
import { definitionOf, ownTypeOf, type Schema, unwrap } from './schema.js'

// What a schema is made of. Unless it says otherwise, each function looks beneath the wrappers, and
// gives nothing for a schema of another type.

/** What an object schema asks of the keys that it does not declare. */
export function catchallOf(schema: Schema): Schema | undefined {
  const definition = definitionOf(unwrap(schema))
  return definition.type === 'object' ? definition.catchall : undefined
}

/** The schema of the value under one key of an object or a record. */
export function propertySchemaOf(schema: Schema, key: string): Schema | undefined {
  const definition = definitionOf(unwrap(schema))
  if (definition.type === 'record') return definition.valueType
  if (definition.type !== 'object') return undefined
  return ownValue(definition.shape, key) ?? definition.catchall
}

/** The schema of the items of an array or a set, or of one position in a tuple. */
export function itemSchemaOf(schema: Schema, index = 0): Schema | undefined {
  const definition = definitionOf(unwrap(schema))
  if (definition.type === 'array') return definition.element
  if (definition.type === 'set') return definition.valueType
  if (definition.type !== 'tuple') return undefined
  return definition.items[index] ?? definition.rest ?? undefined
}

export interface Tuple {
  items: readonly Schema[]
  /** The schema of any further items. */
  rest: Schema | undefined
}

export function tupleOf(schema: Schema): Tuple | undefined {
  const definition = definitionOf(unwrap(schema))
  if (definition.type !== 'tuple') return undefined
  return { items: definition.items, rest: definition.rest ?? undefined }
}

/** A record or a map. */
export interface Dictionary {
  key: Schema
  value: Schema
  /** A key that `key` refuses passes, and so does its value. */
  isLoose?: boolean
  /** The keys that `key` lists may be left out. */
  isPartial?: boolean
}

export function dictionaryOf(schema: Schema): Dictionary | undefined {
  const definition = definitionOf(unwrap(schema))
  if (definition.type !== 'record' && definition.type !== 'map') return undefined
  const { keyType, valueType, mode, partial } = definition as core.$ZodRecordDef
  return { key: keyType, value: valueType, isLoose: mode === 'loose', isPartial: partial }
}

export interface Union {
  options: readonly Schema[]
  /** The property whose value says which option applies. */
  discriminator: string | undefined
  /** A value must fit exactly one option. */
  isExclusive: boolean
}

export function unionOf(schema: Schema): Union | undefined {
  const definition = definitionOf(unwrap(schema))
  if (definition.type !== 'union') return undefined
  const { options, inclusive, discriminator } = definition as core.$ZodDiscriminatedUnionDef
  return { options, discriminator, isExclusive: inclusive === false }
}

/** The values of a discriminator that select this option of a union. */
export function tagsOf(option: Schema, discriminator: string): ReadonlySet<unknown> | undefined {
  return option._zod.propValues?.[discriminator]
}

/** The two schemas of an intersection. */
export function sidesOf(schema: Schema): Schema[] {
  const definition = definitionOf(unwrap(schema))
  return definition.type === 'intersection' ? [definition.left, definition.right] : []
}

/** All the values that a schema takes, wrappers included, where they can be listed. */
export function listedValuesOf(schema: Schema): unknown[] | undefined {
  const { values } = schema._zod
  return values && [...values]
}

/** The pattern that a template literal stands for. */
export function templatePatternOf(schema: Schema): RegExp | undefined {
  const bare = unwrap(schema)
  return ownTypeOf(bare) === 'template_literal' ? bare._zod.pattern : undefined
}

/** The schema of what a function returns. */
export function returnSchemaOf(schema: Schema): Schema | undefined {
  const definition = definitionOf(unwrap(schema))
  return definition.type === 'function' ? definition.output : undefined
}

/**
 * The value of a wrapper made by `default` or `prefault`. A function makes it anew on each call.
 */
export function defaultValueOf(wrapper: Schema): unknown {
  const definition = definitionOf(wrapper)
  return 'defaultValue' in definition ? definition.defaultValue : undefined
}

export interface Pipe {
  input: Schema
  output: Schema
  /** Turns an output back into an input. Only a codec can; any other pipe gives nothing. */
  encode(value: unknown): unknown
}

/** The two ends of a wrapper that is a pipe or a codec. */
export function pipeOf(wrapper: Schema): Pipe | undefined {
  const definition = definitionOf(wrapper)
  if (definition.type !== 'pipe') return undefined
  return {
    input: definition.in,
    output: definition.out,
    encode: (value) => definition.reverseTransform?.(value, { value, issues: [] }),
  }
}
