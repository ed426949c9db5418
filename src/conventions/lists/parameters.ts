import { anyOf, flatCase } from '../../names/index.js'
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
  keyword keywords text s full_text_search full_text free_text filter_text quick_search phrase
  search_phrase search_word search_keyword search_terms search_filter query_text query_string
  global_filter text_search search_criteria`,
)

const holdsConditions = anyOf(
  `filter filters filter_by where criteria condition conditions and or query_filter filter_query
  filter_expression filter_string filtering`,
)

const SORTING = '(sort(s|ed|ers?|ing)?|order(ing)?)(by)?'
const PROPERTY = '(field|col(umn)?|prop(erty)?|attribute)s?(name)?'

/** By their names in flat case: `orderByColumn`, `sort_column_direction`, `IsSortDescending`. */
const SORT_ROLES: readonly [ListRole, RegExp][] = [
  ['ascending', new RegExp(`^(is)?(${SORTING})?(is)?asc(ending)?$`)],
  ['descending', new RegExp(`^(is)?(${SORTING})?(is)?(desc(ending)?|reversed?)$`)],
  ['order', new RegExp(`^(${SORTING}(${PROPERTY})?)?(order|dir(ection)?)$|^sorttype$|^sortedby$`)],
  ['sort', new RegExp(`^${SORTING}(${PROPERTY}|expression)?$|^sort(by)?(name|keys?)$`)],
]

function sortRoleOf(name: string): ListRole | undefined {
  const flat = flatCase(name)
  return SORT_ROLES.find(([, pattern]) => pattern.test(flat))?.[0]
}

const SORT_BY_KEY = /^(?:order|sort)(?:_?by)?[[.](.+?)\]?$/i

/** `title`, for a parameter such as `order[title]` whose value is a direction. */
export function propertySortedBy({ name, plainName }: Parameter): string | undefined {
  return sortRoleOf(plainName) ? undefined : SORT_BY_KEY.exec(name)?.[1]
}

/** Whether a parameter that sounds like sorting takes the values of the property of its name. */
function takesValuesOfProperty({ plainName, shape }: Parameter, record: Shape): boolean {
  const member = record.find(plainName)
  if (!member) return false
  if (shape.values.length === 0)
    return /^(number|boolean)$/.test(shape.kind) || member.name === 'direction'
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
