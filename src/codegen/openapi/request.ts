import type { FieldLocation, RequestInput, RouteDefinition } from '../../contract/index.js'
import { paramNames } from '../../contract/index.js'
import { mapValues } from '../../objects.js'
import { styleOf } from '../../protocols/index.js'
import {
  type Fields,
  fieldsOf,
  isOptional,
  isSchema,
  itemSchemaOf,
  type Schema,
  typeOf,
  unionOf,
} from '../../schema/index.js'
import { compact, type JsonSchema, unlessEmpty } from './json-schema.js'
import type { Write } from './rules.js'
import { fieldsSchema } from './types.js'

export interface MediaType {
  schema?: JsonSchema
  [member: string]: unknown
}

export type Content = Record<string, MediaType>

export interface Field {
  description?: string
  required?: boolean
  schema?: JsonSchema
  content?: Content
  [member: string]: unknown
}

export type Parameter = Field & { name: string; in: string }

export interface RequestBody {
  required?: boolean
  content: Content
}

/** The types of the values that a schema takes, and of their items. */
function typesOf(schema: Schema, withItems = false, seen = new Set<Schema>()): string[] {
  if (seen.has(schema)) return []
  seen.add(schema)
  const type = typeOf(schema)
  const item = withItems && type === 'array' ? itemSchemaOf(schema) : undefined
  const inner = item ? [item] : (unionOf(schema)?.options ?? [])
  return [type, ...inner.flatMap((option) => typesOf(option, withItems, seen))]
}

/** The members that say how a field is written, where that is not OpenAPI's default. */
function styleMembers(
  route: RouteDefinition,
  location: FieldLocation,
  name: string,
  schema: Schema,
): Field {
  const { style, explode } = styleOf(route, location, name)
  const types = typesOf(schema).join(' ')
  const isObject = /object|record|intersection/.test(types)
  if (style === 'label' || style === 'matrix') return { style, explode }
  if (!isObject && !/array|tuple|set/.test(types)) return {}
  if (location === 'param' || location === 'header') return explode ? { explode } : {}
  if (style === 'deepObject')
    return isObject && location !== 'cookie' ? { style, explode: true } : {}
  if (style === 'tabDelimited') return { explode: false, 'x-collectionFormat': 'tsv' }
  return { style: style === 'simple' || location === 'cookie' ? 'form' : style, explode }
}

/** A parameter or a header, whose words stand beside its schema. */
export function fieldOf(schema: Schema, write: Write): Field {
  const { description, deprecated, ...written } = write(schema)
  return compact({
    description,
    deprecated,
    required: !isOptional(schema) || undefined,
    schema: written,
  })
}

export function parametersOf(route: RouteDefinition, write: Write): Parameter[] {
  const { input = {} } = route
  const declared = (['param', 'query', 'header', 'cookie'] as const).flatMap((location) =>
    Object.entries(input[location] ?? {}).map(([name, schema]): Parameter => {
      const { schema: written, ...words } = fieldOf(schema, write)
      const form =
        styleOf(route, location, name).style === 'json'
          ? { content: { 'application/json': { schema: written } } }
          : { ...styleMembers(route, location, name, schema), schema: written }
      return location === 'param'
        ? { name, in: 'path', ...words, required: true, ...form }
        : { name, in: location, ...words, ...form }
    }),
  )
  const undeclared = paramNames(route.path).filter(
    (name) => !Object.hasOwn(input.param ?? {}, name),
  )
  return [
    ...undeclared.map((name) => ({ name, in: 'path', required: true, schema: { type: 'string' } })),
    ...declared,
  ]
}

function defaultTypes({ json, form, body }: RequestInput): string[] {
  const hasFile = Object.values((form && fieldsOf(form)) ?? {}).some((field) =>
    typesOf(field, true).includes('file'),
  )
  return [
    json && 'application/json',
    form && !hasFile && 'application/x-www-form-urlencoded',
    form && 'multipart/form-data',
    body && (typesOf(body).includes('string') ? 'text/plain' : 'application/octet-stream'),
  ].filter((type) => typeof type === 'string')
}

function formMedia(route: RouteDefinition, form: Fields | Schema, write: Write): MediaType {
  const encodings = mapValues(fieldsOf(form) ?? {}, (schema, name) =>
    styleOf(route, 'form', name).style === 'json'
      ? { contentType: 'application/json' }
      : unlessEmpty(styleMembers(route, 'form', name, schema)),
  )
  return compact({
    schema: isSchema(form) ? write(form) : fieldsSchema(form, write),
    encoding: unlessEmpty(compact(encodings)),
  })
}

export function requestBodyOf(route: RouteDefinition, write: Write): RequestBody | undefined {
  const { input = {}, accepts = defaultTypes(input) } = route
  const { json, form, body } = input
  if (!json && !form && !body) return undefined
  const mediaOf = (type: string): MediaType => {
    const schema = /json/i.test(type) ? (json ?? body) : (body ?? json)
    return form && (!schema || /^multipart\/|urlencoded/i.test(type))
      ? formMedia(route, form, write)
      : { schema: write(schema as Schema) }
  }
  const mayBeAbsent = (part: Fields | Schema): boolean =>
    isSchema(part) ? isOptional(part) : Object.values(part).every(isOptional)
  return compact({
    required: ![json, form, body].some((part) => part && mayBeAbsent(part)) || undefined,
    content: Object.fromEntries(accepts.map((type) => [type, mediaOf(type)])),
  })
}
