import { encodeJson } from '../../protocols/index.js'

/** The keywords that are read back after they are written. */
export interface JsonSchema {
  $ref?: string
  type?: string | string[]
  format?: string
  description?: string
  enum?: unknown[]
  properties?: Record<string, JsonSchema>
  required?: string[]
  additionalProperties?: JsonSchema | false
  items?: JsonSchema | false
  prefixItems?: JsonSchema[]
  allOf?: JsonSchema[]
  anyOf?: JsonSchema[]
  oneOf?: JsonSchema[]
  [keyword: string]: unknown
}

export const COMPONENT_PREFIX = '#/components/schemas/'

/** Drops the members that are undefined, which YAML cannot hold. */
export const compact = <Value extends object>(object: Value): Value =>
  Object.fromEntries(Object.entries(object).filter(([, member]) => member !== undefined)) as Value

export const unlessEmpty = <Value extends object>(value: Value): Value | undefined =>
  Object.keys(value).length ? value : undefined

/** A value as it travels. */
export const asJson = (value: unknown): unknown =>
  value === undefined ? undefined : JSON.parse(encodeJson(value))

/** Many tools follow a `$ref` even in an example, and refuse the document when it leads nowhere. */
export const isPortable = (example: unknown): boolean => !encodeJson(example).includes('"$ref":"')

/** A schema that must meet more keywords too. Those that it has already go into `allOf`. */
export function constrain(schema: JsonSchema, given: JsonSchema): JsonSchema {
  const keywords = compact(given)
  const clashes = Object.keys(keywords).some((keyword) => keyword in schema)
  return clashes
    ? { ...schema, allOf: [...(schema.allOf ?? []), keywords] }
    : { ...schema, ...keywords }
}

export function orNull(schema: JsonSchema): JsonSchema {
  const isPlain =
    schema.type &&
    !['const', 'allOf', 'anyOf', 'oneOf', 'not', 'if'].some((keyword) => keyword in schema)
  if (!isPlain)
    return {
      anyOf: [
        ...(String(Object.keys(schema)) === 'anyOf' ? (schema.anyOf ?? []) : [schema]),
        { type: 'null' },
      ],
    }
  const type = [...new Set([schema.type as string, 'null'].flat())]
  return compact({ ...schema, type, enum: schema.enum && [...new Set([...schema.enum, null])] })
}

export const objectSchema = (
  properties: Record<string, JsonSchema>,
  required = Object.keys(properties),
): JsonSchema =>
  compact({ type: 'object', properties: unlessEmpty(properties), required: unlessEmpty(required) })

export const oneOf = (options: JsonSchema[]): JsonSchema =>
  options.length > 1 ? { oneOf: options } : (options[0] ?? { not: {} })
