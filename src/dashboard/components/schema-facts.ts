import type { JsonSchema } from '../../codegen/index.js'
import { modelName, withoutNull } from '../state/schemas.js'

export const typesOf = ({ type = [] }: JsonSchema): string[] => [type].flat()

export const isNullable = (schema: JsonSchema): boolean =>
  !!schema.nullable || typesOf(schema).includes('null')

export const optionsOf = ({ oneOf, anyOf, allOf }: JsonSchema): JsonSchema[] =>
  oneOf ?? anyOf ?? allOf ?? []

function bareLabel(schema: JsonSchema): string {
  const name = modelName(schema)
  if (name) return name
  if ('const' in schema) return JSON.stringify(schema.const)
  if (schema.items && !schema.prefixItems) {
    const item = typeLabel(schema.items)
    return item.includes(' ') ? `(${item})[]` : `${item}[]`
  }
  if (schema.format === 'binary') return 'file'
  const types = typesOf(schema).filter((type) => type !== 'null')
  const options = new Set(optionsOf(schema).map(typeLabel))
  if (!types.length && options.size > 4) return `${options.size} options`
  return (
    types.join(' | ') ||
    [...options].join(schema.allOf ? ' & ' : ' | ') ||
    (schema.type ? 'null' : 'any')
  )
}

/** A schema in a few words, much as TypeScript would write it. */
export function typeLabel(given: JsonSchema): string {
  const schema = withoutNull(given)
  const label = bareLabel(schema)
  return isNullable(schema) && label !== 'null' ? `${label} | null` : label
}

const BOUNDS = Object.entries({
  minimum: '≥ #',
  exclusiveMinimum: '> #',
  maximum: '≤ #',
  exclusiveMaximum: '< #',
  multipleOf: 'steps of #',
  minLength: 'length ≥ #',
  maxLength: 'length ≤ #',
  minItems: 'items ≥ #',
  maxItems: 'items ≤ #',
})

const FLAGS = Object.entries({
  uniqueItems: 'unique',
  readOnly: 'read-only',
  writeOnly: 'write-only',
  deprecated: 'deprecated',
})

/** The format, or else the pattern. */
function formatFacts({ format, pattern }: JsonSchema): string[] {
  if (format && format !== 'binary') return [format]
  return pattern ? [`/${pattern}/`] : []
}

/** What a schema asks of a value besides its type. */
export function factsOf(schema: JsonSchema): string[] {
  return [
    ...formatFacts(schema),
    ...BOUNDS.flatMap(([keyword, text]) => {
      const bound = schema[keyword]
      const isWorthSaying = typeof bound === 'number' && Math.abs(bound) < Number.MAX_SAFE_INTEGER
      return isWorthSaying ? text.replace('#', `${bound}`) : []
    }),
    ...FLAGS.flatMap(([keyword, text]) => (schema[keyword] ? text : [])),
    ...(schema.default === undefined ? [] : [`default ${JSON.stringify(schema.default)}`]),
  ]
}

export interface Member {
  name: string
  schema: JsonSchema
  required?: boolean
}

/** What a schema opens into: its properties, those of its items, or its options. */
export function membersOf(schema: JsonSchema): Member[] {
  const { properties = {}, required = [], additionalProperties, items, prefixItems = [] } = schema
  const options = optionsOf(schema)
  const hasPlainOptions = options.every((option) =>
    Object.keys(option).every((keyword) => keyword === 'type'),
  )
  const isOpen = additionalProperties && Object.keys(additionalProperties).length
  return [
    ...Object.entries(properties).map(([name, own]) => ({
      name,
      schema: own,
      required: required.includes(name),
    })),
    ...(isOpen ? [{ name: '[any key]', schema: additionalProperties }] : []),
    ...prefixItems.map((own, at) => ({ name: `[${at}]`, schema: own })),
    ...(items ? membersOf(items) : []),
    ...(hasPlainOptions ? [] : options).map((own, at) => ({
      name: `${schema.allOf ? 'part' : 'option'} ${at + 1}`,
      schema: own,
    })),
  ]
}
