import { type Clause, negated } from './clause.js'
import type { Filter } from './find-filter.js'
import { operatorNamed, operatorWordOf } from './operators.js'

// `?id=eq.2`, `?id=not.in.(1,2)`, `?price=$gte:5`, `?price=>=5`.

const NEGATION = /^(?:not\.|\$not:)/
const BY_WORD = /^(eq|neq?|gte?|lte?|ge|le|i?like|n?in|is|cs)[.:](.*)$/s
const BY_DOLLAR = /^\$(\w+)(?::(.*))?$/s
const BY_SIGN = /^([<>]=?)(\d.*)$/s
const BRACKETED_LIST = /^[({](.*)[)}]$/s
const LIST_ITEM = /"([^"]*)"|[^,]+/g

function operandOf(text: string): string | string[] {
  const [, list] = BRACKETED_LIST.exec(text) ?? []
  if (list === undefined) return text
  return [...list.matchAll(LIST_ITEM)].map(([item, quoted]) => quoted ?? item.trim())
}

/** Nothing where the value starts with no operator. */
export function readOperatorInValue({ field }: Filter, text: string): Clause | undefined {
  const rest = text.replace(NEGATION, '')
  const [, name = '', operand = 'true'] =
    BY_WORD.exec(rest) ?? BY_DOLLAR.exec(rest) ?? BY_SIGN.exec(rest) ?? []
  const operator = operatorNamed(operatorWordOf(name))
  if (!operator) return undefined
  const value = operandOf(operand)
  const clause: Clause = { kind: 'comparison', field, operator, value }
  return rest === text ? clause : negated(clause)
}
