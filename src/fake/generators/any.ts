import { cached } from '../../caching.js'
import { type Demands, type JsonType, standInFor } from '../../schema/index.js'
import { pickAt } from '../core/place.js'
import { type Generate, tryOut } from '../core/run.js'
import { numberRuleFor } from '../realism/number-rules.js'
import { textRuleFor } from '../realism/text-rules.js'
import { compileDemands } from './compile.js'

const JSON_TYPES: readonly JsonType[] = ['string', 'number', 'object', 'array', 'boolean', 'null']

const OBJECT_NAME =
  /(^|_)(data|meta|metadata|config|options|settings|properties|attributes|payload|params|context|extra)$/

/**
 * A value of no stated type: of the type that its rules or its name suggest, and of any other if
 * that is refused.
 */
export function anyGenerator(demands: Demands, name: string): Generate {
  const generators = new Map<JsonType, Generate>()
  const likely = likelyType(demands, name)
  const generatorOf = (type: JsonType): Generate =>
    cached(generators, type, () =>
      compileDemands({ ...demands, bases: [standInFor(type)] }, name, true),
    )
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
  if (OBJECT_NAME.test(name)) return 'object'
  if (/^(is|has|can)_/.test(name)) return 'boolean'
  if (textRuleFor(name)) return 'string'
  if (numberRuleFor(name)) return 'number'
  return name ? 'string' : 'object'
}
