import type { EnumDefinition } from '../../contract/index.js'
import { mapValues } from '../../objects.js'
import {
  catchallOf,
  type Dictionary,
  defaultValueOf,
  dictionaryOf,
  type Fields,
  fieldsOf,
  innerSchema,
  isOptional,
  isVoid,
  itemSchemaOf,
  listedValuesOf,
  ownTypeOf,
  type Schema,
  sidesOf,
  type Tuple,
  tagsOf,
  templatePatternOf,
  tupleOf,
  typeOf,
  type Union,
  unionOf,
} from '../../schema/index.js'
import {
  asJson,
  compact,
  type JsonSchema,
  objectSchema,
  orNull,
  unlessEmpty,
} from './json-schema.js'
import { patternOf } from './patterns.js'
import type { Write } from './rules.js'

function valueType(value: unknown): string {
  if (value === null) return 'null'
  return Number.isInteger(value) ? 'integer' : typeof value
}

function writeListed(schema: Schema): JsonSchema {
  const values = (listedValuesOf(schema) ?? []).filter((value) => value !== undefined).map(asJson)
  if (!values.length) return { not: {} }
  const types = new Set(values.map(valueType))
  const type = types.size === 1 ? [...types][0] : undefined
  if (values.length === 1 && ownTypeOf(schema) === 'literal') return { type, const: values[0] }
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
    mapValues(fields, write),
    Object.keys(fields).filter((key) => !isOptional(fields[key] as Schema)),
  )

/** What an object asks of undeclared keys, or a tuple of further items. */
function writeRest(schema: Schema | undefined, write: Write): JsonSchema | false | undefined {
  if (!schema) return undefined
  return ownTypeOf(schema) === 'never' ? false : unlessEmpty(write(schema))
}

function writeRecord({ key, value, isLoose, isPartial }: Dictionary, write: Write): JsonSchema {
  const keys = listedValuesOf(key)?.map(String)
  if (keys) {
    const properties = Object.fromEntries(keys.map((name) => [name, write(value)]))
    const object = objectSchema(properties, isOptional(value) || isPartial ? [] : keys)
    return isLoose ? object : { ...object, additionalProperties: false }
  }
  const isNumeric = typeOf(key) === 'number'
  const { type, ...names }: JsonSchema = isNumeric
    ? { pattern: String.raw`^-?\d+(\.\d+)?$` }
    : write(key)
  if (isLoose && names.pattern)
    return { type: 'object', patternProperties: { [String(names.pattern)]: write(value) } }
  return compact({
    type: 'object',
    propertyNames: unlessEmpty(names),
    additionalProperties: write(value),
  })
}

function writeUnion(union: Union, write: Write): JsonSchema {
  const propertyName = union.discriminator
  const options = union.options.filter((option) => !isVoid(option))
  const written = options.map(write)
  if (!written.length) return { not: {} }
  if (!union.isExclusive && !propertyName) return { anyOf: written }
  const mapping = options.flatMap((option, index) => {
    const tags = tagsOf(option, propertyName ?? '') ?? [undefined]
    return [...tags].map((tag) => [tag, written[index]?.$ref])
  })
  const isMappable = propertyName && mapping.flat().every((part) => typeof part === 'string')
  return isMappable
    ? { oneOf: written, discriminator: { propertyName, mapping: Object.fromEntries(mapping) } }
    : { oneOf: written }
}

function writeTuple({ items, rest }: Tuple, write: Write): JsonSchema {
  const requiredCount = items.findLastIndex((item) => !isOptional(item)) + 1
  return compact({
    type: 'array',
    prefixItems: unlessEmpty(items.map(write)),
    items: rest ? writeRest(rest, write) : false,
    minItems: requiredCount || undefined,
  })
}

/** A map travels as a list of pairs. */
function writeMap({ key, value }: Dictionary, write: Write): JsonSchema {
  const prefixItems = [write(key), write(value)]
  return { type: 'array', items: { type: 'array', prefixItems, items: false, minItems: 2 } }
}

/** A schema's type and structure, as its values travel in JSON. */
export function writeStructure(schema: Schema, write: Write): JsonSchema {
  const type = ownTypeOf(schema)
  switch (type) {
    case 'string':
    case 'number':
    case 'boolean':
    case 'null':
      return { type }
    case 'bigint':
      return { type: ['integer', 'string'], format: 'int64', pattern: String.raw`^-?\d+$` }
    case 'date':
      return { type: 'string', format: 'date-time' }
    case 'file':
      return { type: 'string', format: 'binary' }
    case 'template_literal':
      return { type: 'string', pattern: patternOf(templatePatternOf(schema) as RegExp) }
    case 'never':
      return { not: {} }
    case 'enum':
    case 'literal':
      return writeListed(schema)
    case 'object':
      return compact({
        ...fieldsSchema(fieldsOf(schema) ?? {}, write),
        additionalProperties: writeRest(catchallOf(schema), write),
      })
    case 'record':
      return writeRecord(dictionaryOf(schema) as Dictionary, write)
    case 'array':
    case 'set':
      return { type: 'array', items: write(itemSchemaOf(schema) as Schema) }
    case 'map':
      return writeMap(dictionaryOf(schema) as Dictionary, write)
    case 'tuple':
      return writeTuple(tupleOf(schema) as Tuple, write)
    case 'union':
      return writeUnion(unionOf(schema) as Union, write)
    case 'intersection':
      return { allOf: sidesOf(schema).map(write) }
    default:
      return writeWrapper(schema, write)
  }
}

function writeWrapper(schema: Schema, write: Write): JsonSchema {
  const inner = innerSchema(schema)
  if (!inner) return {}
  const type = ownTypeOf(schema)
  if (type === 'nullable') return orNull(write(inner))
  if (type !== 'default' && type !== 'prefault') return write(inner)
  return compact({ ...write(inner), default: steadyDefault(schema) })
}

/**
 * A default that a function makes anew each time, such as an id, would make every export differ.
 */
function steadyDefault(schema: Schema): unknown {
  const first = defaultValueOf(schema)
  if (first instanceof Date) return undefined
  const written = asJson(first)
  const writtenAgain = asJson(defaultValueOf(schema))
  return JSON.stringify(written) === JSON.stringify(writtenAgain) ? written : undefined
}
