import { anyOf, roleFinder } from '../../names/index.js'
import { isPlainObject, type Values } from '../../objects.js'
import type { Shape } from '../../schema/index.js'
import { findField } from '../lists/fields.js'
import { isSearchName, lastKeyOf, SORT_KEY } from '../lists/parameters.js'
import { isQueryLanguage, searchWordsIn } from '../lists/search.js'
import { listed, parsedIfJson, valueCalled } from '../lists/values.js'
import { type Clause, joined, leavesOf, negated, unknown } from './clause.js'
import { readExpression } from './expression.js'
import { type Filter, findFilter, letsAllPass } from './find-filter.js'
import { readOperatorInValue } from './operator-in-value.js'
import { operatorWordOf } from './operators.js'

// Reads what a client sent for a filter. The keys of an object and the names in an expression need
// not be declared, so they are known only now.

/** The schemas in which a property is looked for, in order. */
type Records = readonly Shape[]

const logicNamed = roleFinder({ all: 'and all_of', any: 'or any_of', not: 'not' })

/** These keys add nothing to the name of the property around them. */
const isTransparent = anyOf('some value values where')
/** These keys say how to compare, and all text is compared in any case. */
const isOption = anyOf('mode options')

const MAX_DEPTH = 12
const NO_CONDITION: Clause = { kind: 'all', clauses: [] }
const TRIPLE_SEPARATOR = '||$'

/** The clause for a value of a parameter that is named after a property. */
export function readFilterValue(filter: Filter, given: unknown): Clause {
  const value = listed(given)
  if (letsAllPass(filter, value)) return NO_CONDITION
  const { field, otherFields = [], operator, looser } = filter
  const texts = [value].flat().filter((item) => typeof item === 'string')
  const inValue = operator === 'is' ? texts.map((text) => readOperatorInValue(filter, text)) : []
  if (inValue.length > 0 && inValue.every((clause) => clause !== undefined)) {
    // `in.example.com` may also be just what it says.
    const literal: Clause = { kind: 'comparison', field, operator, value }
    return joined('any', [joined('all', inValue), literal])
  }
  const comparisons = [field, ...otherFields].map(
    (it): Clause => ({ kind: 'comparison', field: it, operator, looser, value }),
  )
  return joined('any', comparisons)
}

function readSearch(text: unknown): Clause {
  const words = searchWordsIn(text)
  return words.length > 0 ? { kind: 'search', words } : NO_CONDITION
}

/** `{ field: 'price', operator: 'gt', value: 5 }` as `{ price: { gt: 5 } }`. */
function withoutRuleForm(object: Values): Values {
  const field = valueCalled(object, 'field property column attribute member key name id')
  const operator = valueCalled(object, 'operator op comparison')
  const value = valueCalled(object, 'value values val')
  if (typeof field !== 'string' || value === undefined) return object
  return { [field]: typeof operator === 'string' ? { [operatorWordOf(operator)]: value } : value }
}

function readEntry(records: Records, names: string[], key: string, given: unknown): Clause {
  const value = listed(given)
  const logic = logicNamed(key)
  const holdsClauses = [value].flat().some(isPlainObject)
  if (logic && holdsClauses) {
    const parts = [value].flat().map((part) => readNamed(records, [...names, ''], part))
    return logic === 'not' ? negated(joined('all', parts)) : joined(logic, parts)
  }
  if (key === SORT_KEY || (names.length > 1 && isOption(key))) return NO_CONDITION
  return readNamed(records, [...names, isTransparent(key) ? '' : key], value)
}

/** @param names The keys that lead to the value. Those that mean nothing are empty. */
function readNamed(records: Records, names: string[], given: unknown): Clause {
  const name = names.filter(Boolean).join('.')
  const value = listed(given)
  if (value === undefined) return NO_CONDITION
  if (names.length > MAX_DEPTH) return unknown(name)
  if (isPlainObject(value)) {
    const entries = Object.entries(withoutRuleForm(value))
    const parts = entries.map(([key, part]) => readEntry(records, names, key, part))
    return joined('all', parts)
  }
  if (Array.isArray(value) && value.some(isPlainObject)) {
    const parts = value.map((part) => readNamed(records, [...names, ''], part))
    return joined('all', parts)
  }
  if (Array.isArray(value) && value.some(Array.isArray)) {
    // `[['price', '>', 5]]`
    const rules = value.map((rule) => [rule].flat())
    const objects = rules.map(([field, operator, ...values]) => ({ field, operator, values }))
    return readNamed(records, names, objects)
  }
  const filter = records.map((record) => findFilter(record, name)).find(Boolean)
  if (filter) return readFilterValue(filter, value)
  return isSearchName(names.at(-1) ?? '') ? readSearch(value) : unknown(name)
}

/** The clause for an object that is sent for a property: `price[gte]=5`. */
export function readFilterObject(records: Records, name: string, value: unknown): Clause {
  return readNamed(records, [name], value)
}

function readText(records: Records, text: string): Clause {
  // `price||$gt||5`
  if (text.includes(TRIPLE_SEPARATOR)) {
    const [name = '', operator = '', value = 'true'] = text.split('||')
    return readNamed(records, [name, operator], value)
  }
  const hasQualifiers = /\w:\S/.test(text)
  if (!isQueryLanguage(text) && !hasQualifiers) return readSearch(text)
  const fieldNamed = (name: string) => records.map((it) => findField(it, name)).find(Boolean)
  const clause = readExpression(text, fieldNamed)
  const namesProperty = clause && leavesOf(clause).some(({ kind }) => kind === 'comparison')
  if (namesProperty) return clause
  return isQueryLanguage(text) ? unknown(text) : readSearch(text)
}

/** The clause for an object of conditions, its JSON, an expression, or words to search for. */
export function readFreeFilter(records: Records, name: string, given: unknown): Clause {
  const value = listed(parsedIfJson(given))
  if (typeof value === 'string') return readText(records, value)
  const isListOfTexts = Array.isArray(value) && value.every((item) => typeof item === 'string')
  const key = lastKeyOf(name)
  if (!isListOfTexts) return readEntry(records, [], logicNamed(key) ? key : '', value)
  const parts = value.map((text) => readFreeFilter(records, name, text))
  return joined(logicNamed(key) === 'any' ? 'any' : 'all', parts)
}
