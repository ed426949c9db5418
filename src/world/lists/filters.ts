import { singular } from '../../names/nouns.js'
import { roleFinder } from '../../names/vocabulary.js'
import { flatCase, snakeCase } from '../../names/words.js'
import type { Values } from '../../objects.js'
import { isPlainObject, valueAt } from '../../objects.js'
import type { Member, Shape } from '../../schema/shape.js'
import { withoutId } from '../names.js'
import { textOf } from '../records/naming.js'
import { meansAll } from './vocabulary.js'

export type Test = (record: Values) => boolean

const operatorOf = roleFinder({
  is: 'eq in is equals exact',
  isNot: 'ne neq not nin not_in is_not',
  atLeast: 'gte ge min from since start minimum',
  atMost: 'lte le max to until end maximum',
  above: 'gt after',
  below: 'lt before',
  contains: 'like contains icontains ilike search',
  startsWith: 'prefix starts_with startswith',
})
type Operator = NonNullable<ReturnType<typeof operatorOf>>

/** What tells an embedded object from the next. */
const NAMING = /^(id|uuid|name|slug|login|username|key|code)$/i

/** The property that a word in a query means, as the keys that lead to it: `created`, `ownerId`, `address.city`. */
export function pathNamed(shape: Shape, name: string): string[] | undefined {
  const words = snakeCase(name)
  const direct = (holder: Shape, word: string): Member | undefined =>
    [
      word,
      singular(word),
      `${word}s`,
      `${word}_id`,
      `${singular(word)}_id`,
      `${word}_at`,
      `is_${word}`,
      `${word}_count`,
    ]
      .map((candidate) => holder.find(candidate))
      .find(Boolean)
  const own = words ? direct(shape, words) : undefined
  if (own) return [own.key]
  for (const member of shape.members.values()) {
    const inner = /^(attributes|properties|fields)$/.test(member.key)
      ? words
      : words.split(`${member.name}_`)[1]
    const isWithin = inner && (inner === words || words.startsWith(member.name))
    const nested = isWithin ? direct(member.shape, inner) : undefined
    if (nested) return [member.key, nested.key]
  }
  const embedded = words && shape.find(withoutId(singular(words)))
  return embedded ? [embedded.key] : undefined
}

/** A value in the form in which it is compared and sorted: numbers and moments as numbers, text in lower case. */
export function comparable(value: unknown): number | string | undefined {
  if (value instanceof Date) return value.getTime()
  if (isPlainObject(value)) return comparable(value.name ?? value.title ?? value.id)
  if (typeof value !== 'string')
    return value === null || value === undefined || Array.isArray(value) ? undefined : Number(value)
  if (/^-?\d+(\.\d+)?$/.test(value)) return Number(value)
  const time = /^\d{4}-\d\d-\d\d/.test(value)
    ? Date.parse(/T[\d:.]+$/.test(value) ? `${value}Z` : value)
    : Number.NaN
  return Number.isNaN(time) ? value.toLowerCase() : time
}

function textsOf(value: unknown): string[] {
  if (Array.isArray(value)) return value.flatMap(textsOf)
  if (isPlainObject(value))
    return Object.keys(value).flatMap((key) => (NAMING.test(key) ? textsOf(value[key]) : []))
  return [textOf(value)?.toLowerCase() ?? 'null']
}

const DAY_MS = 86_400_000

function testFor(path: string[], operator: Operator, wanted: unknown): Test {
  const texts = textsOf(wanted)
  const choices = new Set([...texts, ...texts.flatMap((text) => text.split(','))])
  const isDay = /^\d{4}-\d\d-\d\d$/.test(texts[0] ?? '')
  const has = (record: Values, test: (text: string) => boolean): boolean =>
    textsOf(valueAt(record, path)).some(test)
  const isChosen = (text: string): boolean => choices.has(isDay ? text.slice(0, 10) : text)
  if (operator === 'is') return (record) => has(record, isChosen)
  if (operator === 'isNot') return (record) => !has(record, isChosen)
  if (operator === 'contains')
    return (record) => has(record, (text) => texts.some((part) => text.includes(part)))
  if (operator === 'startsWith')
    return (record) => has(record, (text) => texts.some((part) => text.startsWith(part)))
  const start = comparable(wanted) ?? 0
  const bound = isDay && operator === 'atMost' ? Number(start) + DAY_MS - 1 : start
  return (record) => {
    const value = comparable(valueAt(record, path))
    if (value === undefined) return false
    if (value === bound) return operator === 'atLeast' || operator === 'atMost'
    return value > bound === (operator === 'atLeast' || operator === 'above')
  }
}

const MOMENTS = ['date', 'timestamp', 'time', 'created', 'creation_date', 'date_created']

/** The ways to read a name as a property and an operator: `price_gte`, `minPrice`, `created_after`, `since`. */
function* readingsOf(name: string): Generator<[property: string, Operator | undefined]> {
  const words = snakeCase(name)
    .replace(/^(filter|where|by)_/, '')
    .split('_')
  yield [words.join('_'), 'is']
  for (const count of [2, 1])
    yield [words.slice(0, -count).join('_'), operatorOf(words.slice(-count).join('_'))]
  yield [words.slice(1).join('_'), operatorOf(words[0] ?? '')]
  const bound =
    /^(since|until|after|before|from|to|start|end)_?(date|time)?$|^date_(from|to)$/.exec(
      words.join('_'),
    )
  for (const moment of bound ? MOMENTS : [])
    yield [moment, operatorOf(bound?.[1] ?? bound?.[3] ?? '')]
}

export interface Filter {
  path: string[]
  operator: Operator
  test: Test
  /** What to try where nothing passes: a part of a name finds it too. */
  looser?: Test
}

/** The filter that a query parameter stands for, if it is named like a property. */
export function filterFor(shape: Shape, name: string, wanted: unknown): Filter | undefined {
  if (wanted === '' || wanted === '*' || (Array.isArray(wanted) && !wanted.length)) return undefined
  for (const [property, operator] of readingsOf(name)) {
    const path = operator && pathNamed(shape, property)
    if (!path) continue
    const values = shape.members.get(path[0] ?? '')?.shape.values
    if (typeof wanted === 'string' && meansAll(wanted) && !values?.includes(wanted))
      return undefined
    // `includeComments=true` and its kin are switches, not values to look for.
    if (
      typeof wanted === 'boolean' &&
      path.length === 1 &&
      shape.members.get(path[0] ?? '')?.shape.kind !== 'boolean'
    )
      return undefined
    const isName = operator === 'is' && /(name|title)$/.test(flatCase(path.at(-1) ?? ''))
    return {
      path,
      operator,
      test: testFor(path, operator, wanted),
      looser: isName ? testFor(path, 'contains', wanted) : undefined,
    }
  }
  return undefined
}

/** The text of a record, without its URLs and the records that it embeds. */
function wordsIn(value: unknown, depth = 0): string {
  if (typeof value === 'string') return value.startsWith('http') ? '' : value
  const isNested =
    depth < 2 && (Array.isArray(value) || (isPlainObject(value) && (!depth || !('id' in value))))
  return isNested
    ? Object.values(value)
        .map((part) => wordsIn(part, depth + 1))
        .join('\n')
    : ''
}

/** Each word must be somewhere in a record's text. A query language is beyond it, so `label:bug` and the like pass. */
export function searchFor(query: unknown): Test | undefined {
  if (typeof query !== 'string' || /[=<>(){}]| (eq|ne|gt|lt|ge|le) /.test(query)) return undefined
  const words = query
    .toLowerCase()
    .replace(/["*]/g, '')
    .split(/\s+/)
    .filter((word) => word && !word.includes(':'))
  if (!words.length) return undefined
  return (record) => {
    const text = wordsIn(record).toLowerCase()
    return words.every((word) => text.includes(word))
  }
}
