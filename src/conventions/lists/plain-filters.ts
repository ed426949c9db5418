import { isRecord } from '../../objects.js'

// The filters of a list of plain records, in json-server's spellings.

const OPERATORS = [
  ...(['eq', 'ne', 'gt', 'gte', 'lt', 'lte'] as const),
  ...(['like', 'contains', 'startsWith', 'endsWith'] as const),
]

export type PlainOperator = (typeof OPERATORS)[number]

export interface PlainFilter {
  path: string[]
  /** Without one, the parameter filters only if some record has the property. */
  operator: PlainOperator | undefined
  values: string[]
}

/** A filter, or groups of conditions of which one must hold as a whole. */
export type PlainCondition = PlainFilter | { anyOf: PlainCondition[][] }

/** Only a few operators may follow an underscore, since `logged_in` is a property. */
const WITH_OPERATOR = new RegExp(`^(.+)(?:_(ne|gte?|lte?|like)|:(in|${OPERATORS.join('|')}))$`)

/** `author.name` and `tags[0]`. */
export const pathOf = (name: string): string[] => name.split(/[.[\]]/).filter(Boolean)

/** Reads a parameter such as `views_gte=10` or `id:in=1,2`. */
export function readFilter(name: string, values: string[]): PlainFilter {
  const [, property = name, suffix, afterColon] = WITH_OPERATOR.exec(name) ?? []
  const path = pathOf(property)
  if (afterColon === 'in') {
    return { path, operator: 'eq', values: values.flatMap((it) => it.split(',')) }
  }
  return { path, operator: (suffix ?? afterColon) as PlainOperator | undefined, values }
}

function conditionsIn(where: unknown, path: string[]): PlainCondition[] {
  if (!isRecord(where)) throw new RangeError('A condition must be an object')
  return Object.entries(where).flatMap(([key, given]): PlainCondition[] => {
    if (key === 'or' && Array.isArray(given)) {
      return [{ anyOf: given.map((option) => conditionsIn(option, path)) }]
    }
    if (isRecord(given)) return conditionsIn(given, [...path, key])
    const operator = key === 'in' ? 'eq' : OPERATORS.find((known) => known === key)
    if (!operator) throw new RangeError(`"${key}" is no operator`)
    return [{ path, operator, values: [given].flat().map(String) }]
  })
}

/** Reads version 1's `_where`, such as `{"views":{"gt":10}}`. Gives nothing for any other text. */
export function readWhere(text: string): PlainCondition[] | undefined {
  try {
    return conditionsIn(JSON.parse(text), [])
  } catch {
    return undefined
  }
}
