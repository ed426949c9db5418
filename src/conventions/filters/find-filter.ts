import { anyOf, flatCase, singular, snakeCase } from '../../names/index.js'
import { type Member, metadataOf, type Shape } from '../../schema/index.js'
import { type Field, findField } from '../lists/fields.js'
import { nounsOfModel } from '../nouns/people.js'
import type { Parameter } from '../operations/signature.js'
import type { FilterConvention, FilterReading } from './convention.js'
import { inclusionFlag } from './inclusion-flag.js'
import { oneWayFlag } from './one-way-flag.js'
import { operatorPrefix } from './operator-prefix.js'
import { operatorSuffix } from './operator-suffix.js'
import type { Operator } from './operators.js'
import { partOfMoment } from './part-of-moment.js'
import { presenceFlag } from './presence-flag.js'
import { propertyName } from './property-name.js'
import { timeRange } from './time-range.js'

/** The first one whose reading names a property counts. */
const FILTER_CONVENTIONS: readonly FilterConvention[] = [
  propertyName,
  oneWayFlag,
  presenceFlag,
  operatorSuffix,
  operatorPrefix,
  timeRange,
  inclusionFlag,
  partOfMoment,
]

/** What a parameter compares its value with. */
export interface Filter {
  field: Field
  /** For `name_or_email`, the fields after the first. One of them all must pass. */
  otherFields?: Field[]
  /** The record's own property, in which the field is or begins. */
  member: Member
  operator: Operator
  /** The operator to try where no record passes, so that a part of a name finds it too. */
  looser?: Operator
  /** It is a flag that filters only while it is on. */
  isOneWay?: boolean
  /** The name of the convention that found it. */
  convention: string
}

/** The values that a property has, although its schema allows any text. */
export interface KnownValues {
  path: string[]
  values: unknown[]
}

const BY_PROPERTY = /(?:^|_)by(?:_|$)(.*)/
const FILTER_PREFIX = /^((filters?|where|criteria|conditions?|q|query|search)_)?(by_)?/
const FILTER_SUFFIX = /_filter$/

function isName({ path }: Field): boolean {
  return /(name|title)$/.test(flatCase(path.at(-1) ?? ''))
}

function filterOf(
  record: Shape,
  reading: FilterReading,
  convention: FilterConvention,
): Filter | undefined {
  const { property, operator, isOneWay } = reading
  const whole = findField(record, property)
  const fields = whole ? [whole] : property.split('_or_').map((it) => findField(record, it))
  if (!fields.every((it) => it !== undefined)) return undefined
  const [field, ...otherFields] = fields
  const member = field && record.members.get(field.path[0] ?? '')
  if (!field || !member || convention.suits?.(member) === false) return undefined
  const filter: Filter = { field, member, operator, convention: convention.name }
  if (isOneWay) filter.isOneWay = true
  if (otherFields.length > 0) filter.otherFields = otherFields
  if (operator === 'is' && isName(field)) filter.looser = 'contains'
  return filter
}

/** `author_name`, for `filter[author][name]` and `authorNameFilter`. */
export function withoutFilterPrefix(name: string): string {
  return snakeCase(name).replace(FILTER_PREFIX, '').replace(FILTER_SUFFIX, '')
}

/** A name, and what is left of it without the words that add nothing: `filter`, the records' noun. */
function spellingsOf(name: string, record: Shape): Set<string> {
  const whole = snakeCase(name)
  const bare = withoutFilterPrefix(name)
  const [first = '', ...rest] = bare.split('_')
  const startsWithNoun = rest.length > 0 && nounsOfModel(record).includes(singular(first))
  return new Set([whole, bare, startsWithNoun ? rest.join('_') : bare])
}

/** The filter that a parameter stands for, if it is named after a property of the records. */
export function findFilter(record: Shape, name: string): Filter | undefined {
  for (const spelling of spellingsOf(name, record)) {
    for (const convention of FILTER_CONVENTIONS) {
      for (const reading of convention.read(spelling.split('_'))) {
        const filter = filterOf(record, reading, convention)
        if (filter) return filter
      }
    }
  }
  return undefined
}

/** Whether a word of a path, such as `by-owner`, says what a list is filtered by. */
export function namesFilter(word: string): boolean {
  return BY_PROPERTY.test(snakeCase(word))
}

/** The filter in `/by-category/:id`, `/findByOwner/:id`, `/by/:name` or `/category/:id`. */
export function findFilterInPath(
  record: Shape,
  word: string,
  parameter: string,
): Filter | undefined {
  const [, named] = BY_PROPERTY.exec(snakeCase(word)) ?? []
  if (named !== undefined) return findFilter(record, named) ?? findFilter(record, parameter)
  // A parameter that is named like a property gives its value to the records that are shown.
  return record.find(parameter) && parameter !== 'id' ? undefined : findFilter(record, word)
}

/** Whether a parameter's default filters. It must be a value that the property is known to have. */
export function appliesDefault(
  { field, member, operator, isOneWay }: Filter,
  { shape }: Parameter,
  knownValues: readonly KnownValues[],
): boolean {
  const { defaultValue } = shape
  if (typeof defaultValue === 'boolean') {
    if (isOneWay) return true
    return operator === 'includes' || (operator === 'is' && member.shape.kind === 'boolean')
  }
  const property = member.shape.element ?? member.shape
  const told = knownValues.find(({ path }) => path.join() === field.path.join())?.values ?? []
  const known = [...property.values, ...told, ...(metadataOf(property.schema).examples ?? [])]
  return defaultValue !== undefined && [defaultValue].flat().every((it) => known.includes(it))
}

export const meansAll = anyOf('all any')

/** Whether a value switches its filter off, as an empty one and `all` do. */
export function letsAllPass(filter: Filter, value: unknown): boolean {
  const { field, member, operator, isOneWay } = filter
  if (isOneWay) return !/^(true|1)$/i.test(String(value))
  if (Array.isArray(value)) return value.length === 0
  // `comments=true` asks to include them. It is no value to look for.
  if (typeof value === 'boolean') {
    return operator === 'is' && field.path.length === 1 && member.shape.kind !== 'boolean'
  }
  if (typeof value !== 'string') return false
  return value === '' || value === '*' || (meansAll(value) && !member.shape.values.includes(value))
}
