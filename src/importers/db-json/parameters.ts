import { isRecord, type Values } from '../../objects.js'
import { valuesByKey } from '../inference/tally.js'

// What is declared here is for the typed client and the docs. The world takes other filters too.

const NUMBER = { type: ['integer', 'string'] }
const TEXTS = { anyOf: [{ type: 'string' }, { type: 'array', items: { type: 'string' } }] }
const SCALAR = { type: ['string', 'number', 'boolean'] }
const SCALARS = { anyOf: [SCALAR, { type: 'array', items: SCALAR }] }

const STARTS_WITH_DAY = /^\d{4}-\d\d-\d\d/
const MAX_FILTERED_PROPERTIES = 50

const inQuery = (name: string, schema: object): Values => ({ in: 'query', name, schema })

export const inPath = (name: string): Values => ({ in: 'path', name, schema: NUMBER })

export const RELATION_PARAMETERS = [inQuery('_embed', TEXTS), inQuery('_expand', TEXTS)]

function operatorsFor(value: unknown): string[] {
  if (typeof value === 'boolean') return ['']
  const isOrdered = typeof value === 'number' || STARTS_WITH_DAY.test(String(value))
  return isOrdered ? ['', '_ne', '_gte', '_lte'] : ['', '_ne', '_like']
}

/** The properties with single values, and those of the objects directly within. */
function filterNames(records: readonly Values[], prefix = ''): string[] {
  const properties = [...valuesByKey(records)].slice(0, MAX_FILTERED_PROPERTIES)
  return properties.flatMap(([key, values]) => {
    const value = values.find((it) => it !== null)
    if (isRecord(value)) return prefix ? [] : filterNames(values.filter(isRecord), `${key}.`)
    if (!key || Array.isArray(value)) return []
    return operatorsFor(value).map((operator) => prefix + key + operator)
  })
}

export function listParameters(records: readonly Values[]): Values[] {
  return [
    ...filterNames(records).map((name) => inQuery(name, SCALARS)),
    inQuery('q', { type: 'string' }),
    ...['_page', '_limit', '_start', '_end'].map((name) => inQuery(name, NUMBER)),
    ...['_sort', '_order'].map((name) => inQuery(name, TEXTS)),
    ...RELATION_PARAMETERS,
  ]
}
