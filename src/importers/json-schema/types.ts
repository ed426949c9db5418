import { child } from './document-node.js'
import { type Facet, type Merged, merge } from './merged.js'
import type { Dialect, Scope } from './scope.js'

export type TypeName = 'object' | 'array' | 'string' | 'number' | 'integer' | 'boolean' | 'null'

/** With the spellings that are wrong, but common and clear. */
const TYPE_NAMES = new Map(
  Object.entries({
    object: 'dict map',
    array: 'list',
    string: 'str text file date datetime date-time uuid',
    number: 'float double decimal',
    integer: 'int int32 int64 long',
    boolean: 'bool',
    null: 'none',
  }).flatMap(([type, others]) =>
    [type, ...others.split(' ')].map((name) => [name, type as TypeName]),
  ),
)

const KEYWORD_TYPES = new Map(
  Object.entries({
    object: `properties required additionalProperties patternProperties propertyNames minProperties maxProperties
      dependencies dependentRequired dependentSchemas unevaluatedProperties`,
    array: 'items prefixItems contains minItems maxItems uniqueItems unevaluatedItems',
    string: 'minLength maxLength pattern format',
    number: 'minimum maximum exclusiveMinimum exclusiveMaximum multipleOf',
  }).flatMap(([type, keywords]) =>
    keywords.split(/\s+/).map((keyword) => [keyword, type as TypeName]),
  ),
)

function ownTypes({ node, schema }: Facet, { references }: Dialect): TypeName[] | undefined {
  if (schema.type === undefined || schema.type === 'any') return undefined
  const types = (Array.isArray(schema.type) ? schema.type : [schema.type]).map((name) =>
    TYPE_NAMES.get(String(name).toLowerCase()),
  )
  if (types.length && !types.includes(undefined)) return [...new Set(types as TypeName[])]
  references.warn(
    child(node, 'type'),
    `${JSON.stringify(schema.type)} is no JSON Schema type; it is ignored`,
  )
  return undefined
}

export const allows = (types: readonly TypeName[], type: TypeName): boolean =>
  types.includes(type) || (type === 'integer' && types.includes('number'))

/** The types that every `type` allows; undefined where there is no `type`. */
export function declaredTypes(
  { facets }: Pick<Merged, 'facets'>,
  dialect: Dialect,
): TypeName[] | undefined {
  let common: TypeName[] | undefined
  for (const facet of facets) {
    const own = ownTypes(facet, dialect)
    if (!own) continue
    const before: TypeName[] | undefined = common
    common = before
      ? [...new Set([...before, ...own])].filter(
          (type) => allows(before, type) && allows(own, type),
        )
      : own
  }
  return common
}

function keywordType(keyword: string, given: unknown): TypeName | undefined {
  if (keyword === 'required' && !Array.isArray(given)) return undefined
  if (keyword === 'format' && /^(u?int\d*|float|double)$/.test(String(given))) {
    return String(given).includes('int') ? 'integer' : 'number'
  }
  return KEYWORD_TYPES.get(keyword)
}

/** The types that a schema's keywords speak of. */
export function suggestedTypes({ facets }: Merged): TypeName[] {
  const types = new Set(
    facets.flatMap(({ schema }) => Object.keys(schema).map((key) => keywordType(key, schema[key]))),
  )
  return [...types].flatMap((type) =>
    !type || (type === 'number' && types.has('integer')) ? [] : type,
  )
}

const MAX_CHOICE_DEPTH = 3

/** The types that a lowered schema lets pass; undefined where that may be any. */
export function possibleTypes(merged: Merged, scope: Scope, depth = 0): TypeName[] | undefined {
  const declared = declaredTypes(merged, scope.job)
  if (declared) return declared
  const [choice] = merged.choices
  if (!choice) {
    return scope.exact || !suggestedTypes(merged).length ? undefined : suggestedTypes(merged)
  }
  if (depth === MAX_CHOICE_DEPTH) return undefined
  const types = choice.branches.map((branch) =>
    possibleTypes(merge([branch], scope.job), scope, depth + 1),
  )
  return types.includes(undefined) ? undefined : [...new Set(types.flat() as TypeName[])]
}

/** Whether a facet rules out any value by other means than `type`. */
export const constrains = ({ schema }: Facet): boolean =>
  Object.keys(schema).some(
    (key) => keywordType(key, schema[key]) || /^(enum|const|not|if)$/.test(key),
  )

export function typeOfValue(value: unknown): TypeName {
  if (value === null) return 'null'
  if (Array.isArray(value)) return 'array'
  return Number.isInteger(value) ? 'integer' : (typeof value as TypeName)
}
