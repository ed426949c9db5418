import type * as core from 'zod/v4/core'
import type { EnumDefinition } from '../../contract/enum.js'
import {
  definitionOf,
  type Fields,
  innerSchema,
  isOptional,
  isVoid,
  type Schema,
  unwrap,
} from '../../schema/schema.js'
import {
  asJson,
  compact,
  type JsonSchema,
  mapRecord,
  objectSchema,
  orNull,
  unlessEmpty,
} from './json-schema.js'
import { patternOf } from './patterns.js'
import type { Write } from './rules.js'

const typeOf = (value: unknown): string =>
  value === null ? 'null' : Number.isInteger(value) ? 'integer' : typeof value

function listed(schema: Schema): JsonSchema {
  const values = [...(schema._zod.values ?? [])].filter((value) => value !== undefined).map(asJson)
  if (!values.length) return { not: {} }
  const types = new Set(values.map(typeOf))
  const type = types.size === 1 ? [...types][0] : undefined
  if (values.length === 1 && definitionOf(schema).type === 'literal')
    return { type, const: values[0] }
  const { codes = {}, descriptions = {} } = schema as Partial<EnumDefinition>
  const isNumbered = values.some((name, index) => (codes[name as string] ?? index) !== index)
  const details = {
    'x-enum-codes': isNumbered ? codes : undefined,
    'x-enumDescriptions': unlessEmpty(descriptions),
  }
  return compact({ type, enum: values, ...details })
}

export const fieldsSchema = (fields: Fields, write: Write): JsonSchema =>
  objectSchema(
    mapRecord(fields, write),
    Object.keys(fields).filter((key) => !isOptional(fields[key] as Schema)),
  )

function others(schema: Schema | null | undefined, write: Write): JsonSchema | false | undefined {
  return schema && definitionOf(schema).type === 'never'
    ? false
    : unlessEmpty(schema ? write(schema) : {})
}

function record({ keyType, valueType, ...options }: core.$ZodRecordDef, write: Write): JsonSchema {
  const keys = keyType._zod.values && [...keyType._zod.values].map(String)
  const isLoose = options.mode === 'loose'
  if (keys) {
    const isPartial = isOptional(valueType) || (options as { partial?: boolean }).partial
    const object = objectSchema(
      Object.fromEntries(keys.map((key) => [key, write(valueType)])),
      isPartial ? [] : keys,
    )
    return isLoose ? object : { ...object, additionalProperties: false }
  }
  const isNumeric = definitionOf(unwrap(keyType)).type === 'number'
  const { type, ...names }: JsonSchema = isNumeric
    ? { pattern: String.raw`^-?\d+(\.\d+)?$` }
    : write(keyType)
  if (isLoose && names.pattern)
    return { type: 'object', patternProperties: { [String(names.pattern)]: write(valueType) } }
  return compact({
    type: 'object',
    propertyNames: unlessEmpty(names),
    additionalProperties: write(valueType),
  })
}

function union(
  definition: core.$ZodUnionDef & { discriminator?: string },
  write: Write,
): JsonSchema {
  const { options: all, discriminator: propertyName } = definition
  const options = all.filter((option) => !isVoid(option))
  const written = options.map(write)
  if (!written.length) return { not: {} }
  if (definition.inclusive !== false && !propertyName) return { anyOf: written }
  const mapping = options.flatMap((option, index) =>
    [...(option._zod.propValues?.[propertyName ?? ''] ?? [undefined])].map((tag) => [
      tag,
      written[index]?.$ref,
    ]),
  )
  const isMappable = propertyName && mapping.flat().every((part) => typeof part === 'string')
  return isMappable
    ? { oneOf: written, discriminator: { propertyName, mapping: Object.fromEntries(mapping) } }
    : { oneOf: written }
}

/** A schema's type and structure, as its values travel in JSON. */
export function structureOf(schema: Schema, write: Write): JsonSchema {
  const definition = definitionOf(schema)
  switch (definition.type) {
    case 'string':
    case 'number':
    case 'boolean':
    case 'null':
      return { type: definition.type }
    case 'bigint':
      return { type: ['integer', 'string'], format: 'int64', pattern: String.raw`^-?\d+$` }
    case 'date':
      return { type: 'string', format: 'date-time' }
    case 'file':
      return { type: 'string', format: 'binary' }
    case 'template_literal':
      return { type: 'string', pattern: patternOf(schema._zod.pattern as RegExp) }
    case 'never':
      return { not: {} }
    case 'enum':
    case 'literal':
      return listed(schema)
    case 'object':
      return compact({
        ...fieldsSchema(definition.shape, write),
        additionalProperties: others(definition.catchall, write),
      })
    case 'record':
      return record(definition, write)
    case 'array':
      return { type: 'array', items: write(definition.element) }
    case 'set':
      return { type: 'array', items: write(definition.valueType) }
    case 'map': {
      const prefixItems = [write(definition.keyType), write(definition.valueType)]
      return { type: 'array', items: { type: 'array', prefixItems, items: false, minItems: 2 } }
    }
    case 'tuple':
      return compact({
        type: 'array',
        prefixItems: unlessEmpty(definition.items.map(write)),
        items: definition.rest ? others(definition.rest, write) : false,
        minItems: definition.items.findLastIndex((item) => !isOptional(item)) + 1 || undefined,
      })
    case 'union':
      return union(definition, write)
    case 'intersection':
      return { allOf: [write(definition.left), write(definition.right)] }
    case 'nullable':
      return orNull(write(definition.innerType))
    case 'default':
    case 'prefault':
      return compact({ ...write(definition.innerType), default: steadyDefault(definition) })
    default: {
      const inner = innerSchema(schema)
      return inner ? write(inner) : {}
    }
  }
}

/** A default that a function makes anew each time, such as an id, would make every export differ. */
function steadyDefault(definition: { defaultValue: unknown }): unknown {
  const [first, second] = [asJson(definition.defaultValue), asJson(definition.defaultValue)]
  return JSON.stringify(first) === JSON.stringify(second) &&
    !(definition.defaultValue instanceof Date)
    ? first
    : undefined
}
