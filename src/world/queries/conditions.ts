import { isPlainObject, type Values, valueAt } from '../../objects.js'
import { type Field, type Operator, USUAL_ID } from '../model/index.js'
import { type Comparable, comparable, comparableAt, textsOf } from './compare.js'

/** What one property of a record must be like. */
export interface Condition {
  field: Field
  operator: Operator
  value: unknown
  /** The operator to try where no record meets all conditions. */
  looser?: Operator | undefined
}

export type RecordTest = (record: Values) => boolean

const DAY = /^\d{4}-\d\d-\d\d$/
const DAY_LENGTH = '2026-01-01'.length
const DAY_MS = 86_400_000

/** Whether any of the texts in a record's field passes. */
function anyText({ path, labels }: Field, passes: (text: string) => boolean): RecordTest {
  return (record) => textsOf(valueAt(record, path), labels).some(passes)
}

function equality(field: Field, wanted: unknown): RecordTest {
  const texts = textsOf(wanted, field.labels)
  const choices = new Set([...texts, ...texts.flatMap((text) => text.split(','))])
  // A day stands for all its moments.
  const isDay = DAY.test(texts[0] ?? '')
  return anyText(field, (text) => choices.has(isDay ? text.slice(0, DAY_LENGTH) : text))
}

function inequality(field: Field, wanted: unknown): RecordTest {
  const isEqual = equality(field, wanted)
  return (record) => !isEqual(record)
}

type TestMaker = (field: Field, wanted: unknown) => RecordTest

function textMatch(matches: (text: string, part: string) => boolean): TestMaker {
  return (field, wanted) => {
    const parts = textsOf(wanted, field.labels)
    return anyText(field, (text) => parts.some((part) => matches(text, part)))
  }
}

/** @param takesWholeDay Whether a bound that is a day means its last moment, not its first. */
function comparison(
  holds: (value: Comparable, bound: Comparable) => boolean,
  takesWholeDay = false,
): TestMaker {
  return (field, wanted) => {
    const start = comparable(wanted, field.labels) ?? 0
    const isDay = DAY.test(textsOf(wanted, field.labels)[0] ?? '')
    const bound = isDay && takesWholeDay ? Number(start) + DAY_MS - 1 : start
    return (record) => {
      const value = comparableAt(record, field)
      return value !== undefined && holds(value, bound)
    }
  }
}

const TESTS: Readonly<Record<Operator, TestMaker>> = {
  is: equality,
  isNot: inequality,
  contains: textMatch((text, part) => text.includes(part)),
  startsWith: textMatch((text, part) => text.startsWith(part)),
  above: comparison((value, bound) => value > bound),
  atLeast: comparison((value, bound) => value >= bound),
  // Written as negations, so that an upper bound such as `until=now` lets all records pass.
  below: comparison((value, bound) => !(value >= bound)),
  atMost: comparison((value, bound) => !(value > bound), true),
}

export function testOf({ field, operator, value }: Condition): RecordTest {
  return TESTS[operator](field, value)
}

const SEARCH_DEPTH = 2

/** The text of a record, without its URLs and the records that it embeds. */
function searchableText(value: unknown, depth = 0): string {
  if (typeof value === 'string') return value.startsWith('http') ? '' : value
  if (depth >= SEARCH_DEPTH || !(Array.isArray(value) || isPlainObject(value))) return ''
  if (depth > 0 && USUAL_ID in value) return ''
  const texts = Object.values(value).map((part) => searchableText(part, depth + 1))
  return texts.join('\n')
}

/** Each of the lower-case words must be somewhere in a record's text. */
export function searchTest(words: readonly string[]): RecordTest {
  return (record) => {
    const text = searchableText(record).toLowerCase()
    return words.every((word) => text.includes(word))
  }
}
