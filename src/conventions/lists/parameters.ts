import { roleFinder } from '../../names/index.js'
import type { Shape } from '../../schema/index.js'
import type { Parameter } from '../operations/signature.js'

/** What a parameter does to a list, where it does not page. */
export type ListRole =
  /** Holds words to look for in the records' text. */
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

const roleByName = roleFinder<ListRole>({
  search: 'q query search search_term search_text search_query term keyword keywords text filter s',
  sort: 'sort sort_by sort_field sort_key sort_column order_by order_field ordering sorting',
  order: 'order direction dir sort_order sort_dir sort_direction order_direction order_dir',
  ascending: 'asc ascending order_ascending sort_ascending',
  descending: 'desc descending reverse sort_desc sort_descending',
})

export function listRoleOf({ name, plainName, shape }: Parameter, record: Shape): ListRole {
  const role = shape.isMoment ? undefined : roleByName(plainName)
  if (role !== 'search') return role ?? 'filter'
  const isFreeText = !shape.isComposite && shape.values.length === 0
  return isFreeText && !record.find(name) ? 'search' : 'filter'
}
