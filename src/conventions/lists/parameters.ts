import { anyOf, roleFinder } from '../../names/index.js'
import type { Shape } from '../../schema/index.js'
import type { Argument, Parameter } from '../operations/signature.js'

/** What a parameter does to a list, where it does not page. */
export type ListRole =
  /** Holds words to look for in the records' text, an expression, or an object of conditions. */
  | 'search'
  /** Names the properties to sort by. */
  | 'sort'
  /** Names a direction, or properties too. */
  | 'order'
  /** A flag for the direction. */
  | 'ascending'
  | 'descending'
  /** May be named after a property. */
  | 'filter'

export const isSearchName = anyOf(
  `q query search search_term search_text search_query search_string search_value search_key term
  keyword keywords text s full_text_search full_text free_text filter_text quick_search phrase`,
)

const holdsConditions = anyOf('filter filters filter_by where criteria condition conditions and or')

const sortRoleOf = roleFinder<ListRole>({
  sort: `sort sorts sort_by sort_field sort_key sort_column sort_property sort_by_field order_by
    order_field order_column order_by_field ordering sorting sorters`,
  order: `order direction dir sort_order sort_dir sort_direction sort_type order_direction order_dir
    order_by_direction sorted_by`,
  ascending: 'asc ascending is_asc is_ascending order_ascending sort_ascending sort_asc',
  descending: 'desc descending is_desc is_descending reverse sort_desc sort_descending order_desc',
})

const SORT_BY_KEY = /^(?:order|sort)(?:_?by)?[[.](.+?)\]?$/i

/** `title`, for a parameter such as `order[title]` whose value is a direction. */
export function propertySortedBy({ name, plainName }: Parameter): string | undefined {
  return sortRoleOf(plainName) ? undefined : SORT_BY_KEY.exec(name)?.[1]
}

/** Whether a parameter that sounds like sorting takes the values of the property of its name. */
function takesValuesOfProperty({ plainName, shape }: Parameter, record: Shape): boolean {
  const member = record.find(plainName)
  if (!member) return false
  if (shape.values.length === 0) return shape.kind === 'number' || member.name === 'direction'
  return shape.values.some((value) => !/^(asc|desc)/i.test(String(value)) && member.accepts(value))
}

/** `search`, for `filter[search]` and `filter.search`. */
export function lastKeyOf(name: string): string {
  return /([^[\].]+)\]?$/.exec(name)?.[1] ?? ''
}

/** Among conditions, this key sorts: `q[s]=name desc`. */
export const SORT_KEY = 's'

/** Where an object of conditions whose keys are not declared would hold its sorting. */
export function sortWithin(parameter: Parameter): Argument | undefined {
  const { name, path, shape } = parameter
  if (name !== 'q' || shape.kind !== 'object') return undefined
  return { in: parameter.in, path: [...path, SORT_KEY], name: `${name}[${SORT_KEY}]` }
}

export function listRoleOf(parameter: Parameter, record: Shape): ListRole {
  const { plainName, shape } = parameter
  if (shape.isMoment) return 'filter'
  if (propertySortedBy(parameter) || plainName === `q[${SORT_KEY}]`) return 'sort'
  const sortRole = sortRoleOf(plainName)
  if (sortRole) return takesValuesOfProperty(parameter, record) ? 'filter' : sortRole

  // `filter[search]` is a search too.
  const lastKey = lastKeyOf(plainName)
  const isFree = shape.values.length === 0 && shape.kind !== 'boolean' && shape.kind !== 'number'
  const isNamedSo = isSearchName(lastKey) || holdsConditions(lastKey)
  return isFree && isNamedSo && !record.find(lastKey) ? 'search' : 'filter'
}
