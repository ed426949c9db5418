import { isPlainObject, type Values } from '../../objects.js'
import { type Clause, type Field, type Operator, USUAL_ID } from '../model/index.js'
import { type Comparable, comparable, fieldValue, textsOf } from './compare.js'

export type RecordTest = (record: Values) => boolean
type TestMaker = (field: Field, wanted: unknown) => RecordTest

const DAY = /^\d{4}-\d\d-\d\d$/
const DAY_LENGTH = '2026-01-01'.length
const DAY_MS = 86_400_000

/** Whether any of the texts in a record's field passes. */
function anyText(field: Field, passes: (text: string) => boolean): RecordTest {
  return (record) => textsOf(fieldValue(record, field), field.labels).some(passes)
}

function opposite(make: TestMaker): TestMaker {
  return (field, wanted) => {
    const test = make(field, wanted)
    return (record) => !test(record)
  }
}

/** The items of a list, or the parts of one text between its commas. */
function itemsOf(wanted: unknown): unknown[] {
  return typeof wanted === 'string' ? wanted.split(',') : [wanted].flat()
}

function equality(field: Field, wanted: unknown): RecordTest {
  const texts = textsOf(wanted, field.labels)
  const choices = new Set([...texts, ...texts.flatMap((text) => text.split(','))])
  // A flag is often sent as a digit.
  const flags = new Set(texts.map((text) => ({ 1: true, 0: false })[text]))
  // A day stands for all its moments.
  const isDay = DAY.test(texts[0] ?? '')
  const hasChoice = anyText(field, (text) => choices.has(isDay ? text.slice(0, DAY_LENGTH) : text))
  return (record) => {
    const value = fieldValue(record, field)
    return (typeof value === 'boolean' && flags.has(value)) || hasChoice(record)
  }
}

function textMatch(matches: (text: string, part: string) => boolean): TestMaker {
  return (field, wanted) => {
    const parts = textsOf(wanted, field.labels)
    const passes = anyText(field, (text) => parts.some((part) => matches(text, part)))
    return (record) => (fieldValue(record, field) ?? null) !== null && passes(record)
  }
}

/** Takes the wildcards `%`, `*` and `.*`, or the anchors `^` and `$`. It never backtracks. */
function fitsPattern(text: string, pattern: string): boolean {
  const isOpen = !/[%*]/.test(pattern) || /^\^|\$$|\.\*/.test(pattern)
  const whole = isOpen ? `*${pattern}*`.replace(/^\*\^|\$\*$/g, '') : pattern
  const [first = '', ...others] = whole.split(/\.\*|[%*]/)
  const last = others.pop()
  if (last === undefined) return text === first
  if (!text.startsWith(first)) return false
  let position = first.length
  for (const part of others) {
    const found = text.indexOf(part, position)
    if (found < 0) return false
    position = found + part.length
  }
  return text.slice(position).endsWith(last)
}

/** @param takesWholeDay Whether a bound that is a day means its last moment, not its first. */
function comparison(
  holds: (value: Comparable, bound: Comparable) => boolean,
  takesWholeDay = false,
): TestMaker {
  return (field, wanted) => {
    const [given] = [wanted].flat()
    const start = comparable(given, field.labels) ?? 0
    const isDay = DAY.test(textsOf(given, field.labels)[0] ?? '')
    const bound = isDay && takesWholeDay ? Number(start) + DAY_MS - 1 : start
    return (record) =>
      [fieldValue(record, field)].flat().some((item) => {
        const value = comparable(item, field.labels)
        return value !== undefined && holds(value, bound)
      })
  }
}

function passingAll(tests: RecordTest[]): RecordTest {
  return (record) => tests.every((test) => test(record))
}

/** A range may lack a bound: `10..`, `*..30`. */
const isOpenEnd = (bound: unknown): boolean => (bound ?? '') === '' || bound === '*'

function between(field: Field, wanted: unknown): RecordTest {
  const [least, most] = typeof wanted === 'string' ? wanted.split(/,|\.\./) : itemsOf(wanted)
  const tests: RecordTest[] = []
  if (!isOpenEnd(least)) tests.push(TESTS.atLeast(field, least))
  if (!isOpenEnd(most)) tests.push(TESTS.atMost(field, most))
  return passingAll(tests)
}

const isOn = (flag: unknown): boolean => !/^(false|0|no)$/i.test(String(flag))

function blankness(field: Field, wanted: unknown): RecordTest {
  return (record) => {
    const items = [fieldValue(record, field)].flat()
    return items.every((item) => (item ?? '') === '') === isOn(wanted)
  }
}

const contains = textMatch((text, part) => text.includes(part))

const TESTS: Readonly<Record<Operator, TestMaker>> = {
  is: equality,
  isNot: opposite(equality),
  contains,
  lacks: opposite(contains),
  startsWith: textMatch((text, part) => text.startsWith(part)),
  endsWith: textMatch((text, part) => text.endsWith(part)),
  like: textMatch(fitsPattern),
  hasAll: (field, wanted) => passingAll(itemsOf(wanted).map((item) => equality(field, item))),
  above: comparison((value, bound) => value > bound),
  atLeast: comparison((value, bound) => value >= bound),
  // Written as negations, so that an upper bound such as `until=now` lets all records pass.
  below: comparison((value, bound) => !(value >= bound)),
  atMost: comparison((value, bound) => !(value > bound), true),
  between,
  isBlank: blankness,
  isSet: opposite(blankness),
  includes: (field, wanted) => (record) => isOn(wanted) || !fieldValue(record, field),
}

const SEARCH_DEPTH = 2
const WEB_ADDRESS = /^https?:\/\/\S*$/

/** The text of a record, without its URLs and the records that it embeds. */
function searchableText(value: unknown, depth = 0): string {
  if (typeof value === 'string') return WEB_ADDRESS.test(value) ? '' : value
  if (depth >= SEARCH_DEPTH || !(Array.isArray(value) || isPlainObject(value))) return ''
  if (depth > 0 && USUAL_ID in value) return ''
  const texts = Object.values(value).map((part) => searchableText(part, depth + 1))
  return texts.join('\n')
}

function searchTest(words: readonly string[]): RecordTest {
  return (record) => {
    const text = searchableText(record).toLowerCase()
    return words.every((word) => text.includes(word))
  }
}

/**
 * Nothing where the clause asks for nothing that is understood.
 *
 * @param isLoose Whether comparisons take their `looser` operator.
 */
export function testOf(clause: Clause, isLoose = false): RecordTest | undefined {
  switch (clause.kind) {
    case 'unknown':
      return undefined
    case 'search':
      return searchTest(clause.words)
    case 'comparison':
      return TESTS[(isLoose && clause.looser) || clause.operator](clause.field, clause.value)
    case 'not': {
      const test = testOf(clause.clause)
      return test && ((record) => !test(record))
    }
    default: {
      const tests = clause.clauses.flatMap((part) => testOf(part, isLoose) ?? [])
      if (tests.length === 0) return undefined
      return clause.kind === 'all'
        ? passingAll(tests)
        : (record) => tests.some((test) => test(record))
    }
  }
}
