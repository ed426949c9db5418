import { mapValues } from '../../objects.js'
import { type KeywordRule, keywordRulesOf, type Schema } from '../../schema/index.js'
import { compact, constrain, type JsonSchema } from './json-schema.js'
import { patternOf } from './patterns.js'

export type Write = (schema: Schema) => JsonSchema

function keywordsOf(rule: KeywordRule, base: JsonSchema, write: Write): JsonSchema {
  const optional = (schema?: Schema): JsonSchema | undefined => schema && write(schema)
  switch (rule.keyword) {
    case 'appliesTo':
      return {}
    case 'allOf':
      return { allOf: rule.schemas.map(write) }
    case 'if':
      return {
        if: write(rule.condition),
        // biome-ignore lint/suspicious/noThenProperty: JSON Schema names the keyword
        then: optional(rule.whenTrue),
        else: optional(rule.whenFalse),
      }
    case 'enum':
      return { enum: [...rule.values] }
    case 'contains':
      return {
        contains: write(rule.schema),
        minContains: rule.min === 1 ? undefined : rule.min,
        maxContains: rule.max,
      }
    case 'uniqueItems':
      return { uniqueItems: true }
    case 'required':
      return { required: [...rule.names] }
    case 'propertyCount':
      return { minProperties: rule.min, maxProperties: rule.max }
    case 'patternProperties': {
      const entries = rule.patterns.map(
        ([pattern, schema]) => [patternOf(pattern), write(schema)] as const,
      )
      const keywords = {
        patternProperties: Object.fromEntries(entries),
        additionalProperties: optional(rule.additional),
      }
      if (!rule.additional || !(base.patternProperties || base.additionalProperties))
        return keywords
      // Apart from the object, `additionalProperties` must be told which properties are declared.
      return { ...keywords, properties: mapValues(base.properties ?? {}, () => ({})) }
    }
    case 'dependentRequired':
      return { dependentRequired: rule.required }
    case 'dependentSchemas':
      return { dependentSchemas: mapValues(rule.schemas, write) }
    default:
      return { [rule.keyword]: write(rule.schema) }
  }
}

/** Makes a schema let values of other types pass. */
function limitedTo(types: readonly string[], { type, ...keywords }: JsonSchema): JsonSchema {
  // biome-ignore lint/suspicious/noThenProperty: JSON Schema names the keyword
  return type ? keywords : { if: { type: [...types] }, then: compact(keywords) }
}

/** Adds the keywords that zod lacks, from the checks that enforce them. */
export function withRules(base: JsonSchema, schema: Schema, write: Write): JsonSchema {
  const rules = keywordRulesOf(schema)
  const scope = rules.find((rule) => rule.keyword === 'appliesTo')
  let written = scope ? limitedTo(scope.types, base) : base
  for (const rule of rules) written = constrain(written, keywordsOf(rule, written, write))
  return written
}
