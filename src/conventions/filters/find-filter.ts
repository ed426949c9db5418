import { anyOf, flatCase, snakeCase } from '../../names/index.js'
import type { Member, Shape } from '../../schema/index.js'
import { type Field, findField } from '../lists/fields.js'
import type { FilterConvention } from './convention.js'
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
]

/** What a parameter compares its value with. */
export interface Filter {
  field: Field
  /** The record's own property, in which the field is or begins. */
  member: Member
  operator: Operator
  /** The operator to try where no record passes, so that a part of a name finds it too. */
  looser?: Operator
  /** The name of the convention that found it. */
  convention: string
}

const FILTER_PREFIX = /^(filter|where|by)_/

function isName({ path }: Field): boolean {
  return /(name|title)$/.test(flatCase(path.at(-1) ?? ''))
}

/** The filter that a parameter stands for, if it is named after a property of the records. */
export function findFilter(record: Shape, name: string): Filter | undefined {
  const words = snakeCase(name).replace(FILTER_PREFIX, '').split('_')
  for (const convention of FILTER_CONVENTIONS) {
    for (const { property, operator } of convention.read(words)) {
      const field = findField(record, property)
      const member = field && record.members.get(field.path[0] ?? '')
      if (!field || !member) continue
      const filter: Filter = { field, member, operator, convention: convention.name }
      return operator === 'is' && isName(field) ? { ...filter, looser: 'contains' } : filter
    }
  }
  return undefined
}

const meansAll = anyOf('all any')

/** Whether a value switches its filter off, as an empty one and `all` do. */
export function letsAllPass({ field, member }: Filter, value: unknown): boolean {
  if (Array.isArray(value)) return value.length === 0
  // `comments=true` asks to include them. It is no value to look for.
  if (typeof value === 'boolean') return field.path.length === 1 && member.shape.kind !== 'boolean'
  if (typeof value !== 'string') return false
  return value === '' || value === '*' || (meansAll(value) && !member.shape.values.includes(value))
}
