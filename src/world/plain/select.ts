import type {
  PlainCondition,
  PlainFilter,
  PlainOperator,
  PlainQuery,
} from '../../conventions/index.js'
import { isPlainObject, type Values } from '../../objects.js'
import { GuardedPattern } from '../../patterns/index.js'
import { WorldError } from '../store/world-error.js'

// Plain records are compared literally: a comma is a comma, and case counts.

function valueAlong(record: Values, path: readonly string[]): unknown {
  let value: unknown = record
  for (const key of path) {
    if (typeof value !== 'object' || value === null || !Object.hasOwn(value, key)) return undefined
    value = (value as Values)[key]
  }
  return value
}

/** As `String` gives it, but safe for an object that has a `toString` of its own. */
function asText(value: unknown): string {
  if (Array.isArray(value)) return value.map((item) => asText(item ?? '')).join(',')
  return isPlainObject(value) ? '[object Object]' : String(value)
}

/** Texts go by their characters and all else by number. NaN where they cannot be compared. */
function order(a: unknown, b: unknown): number {
  if (typeof a === 'object' || typeof b === 'object') return order(asText(a), asText(b))
  if (typeof a !== 'string' || typeof b !== 'string') return Number(a) - Number(b)
  return a < b ? -1 : Number(a > b)
}

function patternOf(source: string): RegExp {
  try {
    return new GuardedPattern(source, 'i')
  } catch {
    throw new WorldError('invalid', `"${source}" is no regular expression; escape its signs`)
  }
}

/** A test that only a text can pass, in any case. */
const textTest =
  (method: 'includes' | 'startsWith' | 'endsWith') => (wanted: string) => (value: unknown) =>
    typeof value === 'string' && value.toLowerCase()[method](wanted.toLowerCase())

const TESTS: Record<PlainOperator, (wanted: string) => (value: unknown) => boolean> = {
  eq: (wanted) => (value) => asText(value) === wanted,
  ne: (wanted) => (value) => asText(value) !== wanted,
  gt: (wanted) => (value) => order(value, wanted) > 0,
  gte: (wanted) => (value) => order(value, wanted) >= 0,
  lt: (wanted) => (value) => order(value, wanted) < 0,
  lte: (wanted) => (value) => order(value, wanted) <= 0,
  contains: textTest('includes'),
  startsWith: textTest('startsWith'),
  endsWith: textTest('endsWith'),
  like(wanted) {
    const pattern = patternOf(wanted)
    return (value) => pattern.test(asText(value))
  },
}

type RecordTest = (record: Values) => boolean

function filterTest({ path, operator = 'eq', values }: PlainFilter): RecordTest {
  const tests = values.map(TESTS[operator])
  return (record) => {
    const value = valueAlong(record, path)
    if (value === undefined || value === null) return false
    const passes = (test: (value: unknown) => boolean): boolean => test(value)
    return operator === 'ne' ? tests.every(passes) : tests.some(passes)
  }
}

function testOf(condition: PlainCondition): RecordTest {
  if (!('anyOf' in condition)) return filterTest(condition)
  const groups = condition.anyOf.map((group) => group.map(testOf))
  return (record) => groups.some((tests) => tests.every((test) => test(record)))
}

function mentions(value: unknown, text: string): boolean {
  if (!value) return false
  if (typeof value !== 'object') return String(value).toLowerCase().includes(text)
  return Object.values(value).some((part) => mentions(part, text))
}

/** Values come first, then nulls, then what is missing. */
function ascending(a: unknown, b: unknown): number {
  const rankOf = (value: unknown): number => (value === undefined ? 2 : Number(value === null))
  return rankOf(a) - rankOf(b) || order(a, b) || 0
}

/** The records that a query asks for, in its order. */
export function selectPlain(all: Values[], { conditions, search, sortKeys }: PlainQuery): Values[] {
  if (!conditions) {
    throw new WorldError(
      'invalid',
      '_where must be JSON with operators, such as {"views":{"gt":10}}',
    )
  }
  const isMeant = (condition: PlainCondition): boolean =>
    'anyOf' in condition ||
    condition.operator !== undefined ||
    all.some((record) => valueAlong(record, condition.path) !== undefined)
  const tests = conditions.filter(isMeant).map(testOf)
  if (search) tests.push((record) => mentions(record, search.toLowerCase()))
  const found = all.filter((record) => tests.every((test) => test(record)))
  return found.sort((a, b) => {
    for (const { path, isDescending } of sortKeys) {
      const difference = ascending(valueAlong(a, path), valueAlong(b, path))
      if (difference !== 0) return isDescending ? -difference : difference
    }
    return 0
  })
}
