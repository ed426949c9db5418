import type { Demands } from '../../schema/demands.js'
import type { Schema } from '../../schema/schema.js'
import { compileDemands } from '../compile.js'
import { pickAt } from '../place.js'
import { numberRuleFor } from '../realism/number-rules.js'
import { textRuleFor } from '../realism/text-rules.js'
import { type Generate, tryOut } from '../run.js'

type JsonType = 'string' | 'number' | 'object' | 'array' | 'boolean' | 'null'

/** Just enough of a schema to name a type. Values are judged by the real schemas, so these are never run. */
const STAND_INS: Readonly<Record<JsonType, object>> = {
  string: {},
  number: {},
  object: { shape: {} },
  array: {},
  boolean: {},
  null: {},
}

const JSON_TYPES = Object.keys(STAND_INS) as JsonType[]

/** A value of no stated type: of the type that its rules or its name suggest, and of any other if that is refused. */
export function anyGenerator(demands: Demands, name: string): Generate {
  const generators = new Map<JsonType, Generate>()
  const likely = likelyType(demands, name)
  const generatorOf = (type: JsonType): Generate => {
    const standIn = { _zod: { def: { type, ...STAND_INS[type] } } } as Schema
    const generate =
      generators.get(type) ?? compileDemands({ ...demands, bases: [standIn] }, name, true)
    generators.set(type, generate)
    return generate
  }
  return (place, scope) => {
    const type = scope.run.attempt > 1 && demands.unsure ? pickAt(place, JSON_TYPES) : likely
    const { value, problem } = tryOut(generatorOf(type), place, scope)
    // No keyword about text, numbers, lists or objects applies to a boolean.
    return problem ? generatorOf('boolean')(place, scope) : value
  }
}

function likelyType({ rules }: Demands, name: string): JsonType {
  if (rules.some(({ keyword }) => /Items|contains/.test(keyword))) return 'array'
  if (rules.length > 0) return 'object'
  if (
    /(^|_)(data|meta|metadata|config|options|settings|properties|attributes|payload|params|context|extra)$/.test(
      name,
    )
  )
    return 'object'
  if (/^(is|has|can)_/.test(name)) return 'boolean'
  if (textRuleFor(name)) return 'string'
  return numberRuleFor(name) ? 'number' : name ? 'string' : 'object'
}
