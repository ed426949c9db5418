import { COMPONENT_PREFIX, type JsonSchema } from '../openapi/json-schema.js'
import { blocks, code, phrase, plain, prose, table } from './text.js'

const LIMITS: Record<string, string> = {
  minimum: 'at least',
  exclusiveMinimum: 'above',
  maximum: 'at most',
  exclusiveMaximum: 'below',
  multipleOf: 'a multiple of',
  minLength: 'length at least',
  maxLength: 'length at most',
  minItems: 'items at least',
  maxItems: 'items at most',
  pattern: 'matches',
  default: 'default',
}

const FLAGS = {
  readOnly: 'read-only',
  writeOnly: 'write-only',
  uniqueItems: 'unique items',
  deprecated: 'deprecated',
}

/** Explicit, because the anchors that viewers make of headings differ and can clash. */
const anchorOf = (name: string): string => `model-${name}`

const literal = (value: unknown): string => code(JSON.stringify(value))

/** A schema in a few words, with links to models. */
export function typeText(schema: JsonSchema | false | undefined): string {
  if (!schema) return ''
  if (schema.$ref) {
    const name = schema.$ref.slice(COMPONENT_PREFIX.length)
    return `[${plain(name)}](#${anchorOf(name)})`
  }
  if ('const' in schema) return literal(schema.const)
  if (schema.enum) return schema.enum.map(literal).join(', ')
  const options = schema.anyOf ?? schema.oneOf
  if (options) return [...new Set(options.map(typeText))].join(' or ')
  if (!schema.type)
    return schema.allOf?.map(typeText).join(' and ') ?? (schema.not ? 'nothing' : 'any')
  const inner = (part: JsonSchema): string => typeText(part).replace(/^.* (or|and) .*$/, '($&)')
  const textOf = (type: string): string => {
    if (type === 'array' && schema.prefixItems)
      return `tuple of (${schema.prefixItems.map(typeText).join(', ')})`
    if (type === 'array' && schema.items) return `array of ${inner(schema.items)}`
    if (type === 'object' && schema.additionalProperties && !schema.properties)
      return `map of ${inner(schema.additionalProperties)}`
    return schema.format && type !== 'null' ? `${type} (${plain(schema.format)})` : type
  }
  return [schema.type].flat().map(textOf).join(' or ')
}

function rulesText(schema: JsonSchema): string {
  const limits = Object.entries(LIMITS).flatMap(([keyword, words]) =>
    keyword in schema
      ? `${words} ${keyword === 'pattern' ? code(schema.pattern) : literal(schema[keyword])}`
      : [],
  )
  return [
    ...limits,
    ...Object.entries(FLAGS).flatMap(([keyword, words]) => (schema[keyword] ? words : [])),
  ].join(', ')
}

/** A row for a field, and one for each property of the objects that are written out within it. */
export function fieldRows(
  name: string,
  schema: JsonSchema,
  isRequired: boolean | undefined,
): string[][] {
  const row = [
    code(name),
    typeText(schema),
    isRequired ? 'yes' : 'no',
    rulesText(schema),
    phrase(schema.description),
  ]
  return [row, ...propertyRows(schema, name)]
}

function propertyRows(schema: JsonSchema, path = ''): string[][] {
  const own = Object.entries(schema.properties ?? {}).flatMap(([key, property]) =>
    fieldRows(path ? `${path}.${key}` : key, property, schema.required?.includes(key)),
  )
  const parts = [...(schema.allOf ?? []), ...(schema.anyOf ?? []), ...(schema.oneOf ?? [])]
  const rows = [
    ...own,
    ...(schema.items ? propertyRows(schema.items, `${path}[]`) : []),
    ...parts.flatMap((part) => propertyRows(part, path)),
  ]
  return [...new Map(rows.map((row) => [row.join(), row])).values()]
}

export const fieldTable = (rows: string[][]): string =>
  table(['Field', 'Type', 'Required', 'Rules', 'Description'], rows)

/** A label with a schema's type, and a table of its fields. */
export function labelled(label: string, schema: JsonSchema | undefined): string {
  if (!schema) return ''
  const summary = [typeText(schema), rulesText(schema)].filter(Boolean).join(', ')
  return blocks(`${label}: ${summary}`, fieldTable(propertyRows(schema)))
}

function memberTable(schema: JsonSchema): string {
  const detail = (keyword: string, member: unknown): string | undefined =>
    new Map(Object.entries(schema[keyword] ?? {})).get(String(member))?.toString()
  const rows = (schema.enum ?? []).map((member) => [
    typeof member === 'string' ? code(member) : literal(member),
    detail('x-enum-codes', member) ?? '',
    phrase(detail('x-enumDescriptions', member)),
  ])
  return table(['Value', 'Code', 'Description'], rows)
}

function modelBody(schema: JsonSchema): string {
  if (schema.enum) return memberTable(schema)
  const hasFields = schema.type === 'object' && schema.properties
  return hasFields ? fieldTable(propertyRows(schema)) : labelled('Type', schema)
}

export function modelText(name: string, schema: JsonSchema): string {
  const heading = `### <a id="${anchorOf(name)}"></a>${plain(name)}`
  return blocks(heading, prose(schema.description), modelBody(schema))
}
