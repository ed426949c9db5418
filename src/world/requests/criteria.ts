import {
  type Filter,
  findFilter,
  letsAllPass,
  readSortKeys,
  searchWordsIn,
} from '../../conventions/index.js'
import { isPlainObject } from '../../objects.js'
import type { ListBinding, SortArgument, SortKey } from '../model/index.js'
import type { Condition } from '../queries/conditions.js'
import type { Criteria } from '../queries/select.js'
import { parsedValueOf, sentValueOf } from './request.js'
import type { BoundRequest } from './target.js'

type ListRequest = BoundRequest<ListBinding>

/** Sorting makes every record, which a large collection does only when a client asks for it. */
const MOST_SORTED_BY_DEFAULT = 2000

/** A filter's argument, or one key of it where it is an object. */
interface GivenFilter {
  name: string
  filter: Filter | undefined
  value: unknown
  isSent: boolean
}

function conditionsOf(binding: ListBinding, given: GivenFilter): Condition[] {
  const { filter, value, isSent } = given
  const { shape } = binding.resource
  if (isPlainObject(value)) {
    // The keys of `filter[city]=Oslo` need not be declared, so they are known only now.
    return Object.entries(value).flatMap(([key, part]) => {
      const name = `${given.name}_${key}`
      const inner = findFilter(shape, name) ?? findFilter(binding.payload.record, name)
      return conditionsOf(binding, { name, filter: inner, value: part, isSent })
    })
  }
  if (!filter || letsAllPass(filter, value)) return []
  // A default is a filter only where it is one of the property's own values.
  if (!isSent && !shape.members.get(filter.member.key)?.shape.values.includes(value)) return []
  const { field, operator, looser } = filter
  return [{ field, operator, looser, value }]
}

function readConditions({ binding, request }: ListRequest): Condition[] {
  return binding.filters.flatMap((argument) => {
    const value = parsedValueOf(request, argument)
    if (value === undefined || value === null) return []
    const isSent = sentValueOf(request, argument) !== undefined
    return conditionsOf(binding, { name: argument.name, filter: argument.filter, value, isSent })
  })
}

function readSearchWords({ binding, request }: ListRequest): string[] {
  const sent = binding.searches.filter((argument) => sentValueOf(request, argument) !== undefined)
  return sent.flatMap((argument) => searchWordsIn(parsedValueOf(request, argument)))
}

/** A flag such as `reverse=true` becomes the direction that it stands for. */
function sortTermOf({ role }: SortArgument, value: unknown): unknown {
  if (role === 'sort' || role === 'order') return value
  const isOn = /^(true|1)$/i.test(String(value))
  const isDescending = role === 'descending' ? isOn : !isOn
  return isDescending ? 'desc' : 'asc'
}

function readSorting({ binding, request, collection }: ListRequest): SortKey[] {
  const terms = binding.sorting.flatMap((argument) => {
    const value = parsedValueOf(request, argument)
    if (value === undefined || value === null) return []
    const isDefault = sentValueOf(request, argument) === undefined
    if (isDefault && collection.generated.ids.size > MOST_SORTED_BY_DEFAULT) return []
    return [sortTermOf(argument, value)]
  })
  const keys = readSortKeys(binding.resource.shape, terms)
  if (keys.every(({ field }) => field)) return keys
  // The list's own schema may have a property that the stored records lack.
  const keysInList = readSortKeys(binding.payload.record, terms)
  return keysInList.some(({ field }) => field) ? keysInList : keys
}

/** Which records a request asks for, and in which order. */
export function readCriteria(list: ListRequest): Criteria {
  const sortKeys = readSorting(list)
  return {
    conditions: readConditions(list),
    searchWords: readSearchWords(list),
    sortKeys,
    // A paged list shows new records first, where they are seen without turning a page.
    isNewestFirst: list.binding.paging.isPaged && sortKeys.length === 0,
  }
}
