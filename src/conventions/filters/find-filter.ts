import { anyOf, flatCase, snakeCase } from '../../names/index.js'
import { type Member, metadataOf, type Shape } from '../../schema/index.js'
import { type Field, findField } from '../lists/fields.js'
import type { Parameter } from '../operations/signature.js'
import type { FilterConvention, FilterReading } from './convention.js'
import { inclusionFlag } from './inclusion-flag.js'
import { operatorPrefix } from './operator-prefix.js'
import { operatorSuffix } from './operator-suffix.js'
import type { Operator } from './operators.js'
import { propertyName } from './property-name.js'
import { timeRange } from './time-range.js'

/** The first one whose reading names a property counts. */
const FILTER_CONVENTIONS: readonly FilterConvention[] = [
  propertyName,
  operatorSuffix,
  operatorPrefix,
  timeRange,
  inclusionFlag,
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

function isName({ path }: Field): boolean {
  return /(name|title)$/.test(flatCase(path.at(-1) ?? ''))
}

/** A flag includes the records that have a flag or a moment, as `archived` and `deletedAt` are. */
function suits(operator: Operator, { shape }: Member): boolean {
  return operator !== 'includes' || shape.kind === 'boolean' || shape.isMoment
}

function filterOf(record: Shape, reading: FilterReading, convention: string): Filter | undefined {
  const { property, operator } = reading
  const whole = findField(record, property)
  const fields = whole ? [whole] : property.split('_or_').map((it) => findField(record, it))
  if (!fields.every((it) => it !== undefined)) return undefined
  const [field, ...otherFields] = fields
  const member = field && record.members.get(field.path[0] ?? '')
  if (!field || !member || !suits(operator, member)) return undefined
  const filter: Filter = { field, member, operator, convention }
  if (otherFields.length > 0) filter.otherFields = otherFields
  if (operator === 'is' && isName(field)) filter.looser = 'contains'
  return filter
}

/** The filter that a parameter stands for, if it is named after a property of the records. */
export function findFilter(record: Shape, name: string): Filter | undefined {
  const whole = snakeCase(name)
  for (const spelling of new Set([whole, whole.replace(FILTER_PREFIX, '')])) {
    for (const convention of FILTER_CONVENTIONS) {
      for (const reading of convention.read(spelling.split('_'))) {
        const filter = filterOf(record, reading, convention.name)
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
  { field, member, operator }: Filter,
  { shape }: Parameter,
  knownValues: readonly KnownValues[],
): boolean {
  const { defaultValue } = shape
  if (typeof defaultValue === 'boolean') {
    return operator === 'includes' || (operator === 'is' && member.shape.kind === 'boolean')
  }
  const property = member.shape.element ?? member.shape
  const told = knownValues.find(({ path }) => path.join() === field.path.join())?.values ?? []
  const known = [...property.values, ...told, ...(metadataOf(property.schema).examples ?? [])]
  return defaultValue !== undefined && [defaultValue].flat().every((it) => known.includes(it))
}

export const meansAll = anyOf('all any')

/** Whether a value switches its filter off, as an empty one and `all` do. */
export function letsAllPass({ field, member, operator }: Filter, value: unknown): boolean {
  if (Array.isArray(value)) return value.length === 0
  // `comments=true` asks to include them. It is no value to look for.
  if (typeof value === 'boolean') {
    return operator === 'is' && field.path.length === 1 && member.shape.kind !== 'boolean'
  }
  if (typeof value !== 'string') return false
  return value === '' || value === '*' || (meansAll(value) && !member.shape.values.includes(value))
}
