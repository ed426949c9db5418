import {
  readFilterObject,
  readFilterValue,
  readFlagValue,
  readFreeFilter,
  readSortKeys,
} from '../../conventions/index.js'
import { isPlainObject } from '../../objects.js'
import type { Member, Shape } from '../../schema/index.js'
import type {
  Binding,
  Clause,
  FilterArgument,
  Filtering,
  ListBinding,
  SortArgument,
  SortKey,
} from '../model/index.js'
import { createdAtOf } from '../model/index.js'
import type { Criteria } from '../queries/select.js'
import { renamed } from '../values/references.js'
import { clauseAcross } from './clause-across.js'
import { parsedValueOf, sentValueOf } from './request.js'
import type { BoundRequest } from './target.js'

type FilteredRequest = BoundRequest<Binding & Filtering>

/** Sorting makes every record, which a large collection does only when a client asks for it. */
const MOST_SORTED_BY_DEFAULT = 2000

/** An operation's own schema may have a property that the stored records lack. */
function recordShapesOf({ resource, payload }: Binding): Shape[] {
  return payload ? [resource.shape, payload.record] : [resource.shape]
}

/** `?author=7` asks for the records that have the URL of that author. */
function asStored({ resource }: Binding, member: Member, value: unknown): unknown {
  const reference = resource.view.references.find((it) => it.member === member)
  if (reference?.suffix === undefined || value === '' || typeof value === 'boolean') return value
  const urlOf = (id: unknown): unknown => renamed(reference, undefined, id) ?? id
  return Array.isArray(value) ? value.map(urlOf) : String(value).split(',').map(urlOf)
}

function clauseOf(bound: FilteredRequest, argument: FilterArgument): Clause[] {
  const { binding, request, collection } = bound
  const { filter, flags, name, appliesDefault } = argument
  const value = parsedValueOf(request, argument)
  const isSent = sentValueOf(request, argument) !== undefined
  if (value === undefined || value === null || !(isSent || appliesDefault)) return []
  if (flags) return [readFlagValue(binding.resource.shape, name, flags, value)]
  if (argument.across) return [clauseAcross(collection, argument.across, value)]
  if (!filter) return [{ kind: 'unknown', text: name }]
  const holdsObjects = [value].flat().some(isPlainObject)
  return [
    holdsObjects
      ? readFilterObject(recordShapesOf(binding), name, value)
      : readFilterValue(filter, asStored(binding, filter.member, value)),
  ]
}

/** What a request says that its records must be like. */
export function readCondition(bound: FilteredRequest): Clause {
  const { binding, request } = bound
  const named = binding.filters.flatMap((argument) => clauseOf(bound, argument))
  const free = binding.searches
    .filter((argument) => (sentValueOf(request, argument) ?? null) !== null)
    .map((it) => readFreeFilter(recordShapesOf(binding), it.name, parsedValueOf(request, it)))
  return { kind: 'all', clauses: [...named, ...free] }
}

/** A flag such as `reverse=true` becomes the direction that it stands for. */
function sortTermOf({ role, property }: SortArgument, value: unknown): unknown {
  if (property) return { [property]: value }
  // `isAsc=desc` names the direction, although it sounds like a flag.
  if (role === 'sort' || role === 'order' || /^(asc|desc)/i.test(String(value))) return value
  const isOn = /^(true|1)$/i.test(String(value))
  const isDescending = role === 'descending' ? isOn : !isOn
  return isDescending ? 'desc' : 'asc'
}

/** `?order=desc` names no property. Counted ids tell a record's age, and other ids do not. */
function keyOfBareDirection({ resource }: Binding, [key]: readonly SortKey[]): SortKey | undefined {
  const createdAt =
    resource.id.property?.shape.kind === 'number' ? undefined : createdAtOf(resource)
  if (!key || key.field || key.isUnknown || !createdAt) return undefined
  return { ...key, field: { path: [createdAt.key], labels: [] } }
}

function readSorting({ binding, request, collection }: BoundRequest<ListBinding>): SortKey[] {
  const terms = binding.sorting.flatMap((argument) => {
    const value = parsedValueOf(request, argument)
    if (value === undefined || value === null) return []
    const isDefault = sentValueOf(request, argument) === undefined
    if (isDefault && collection.generated.ids.size > MOST_SORTED_BY_DEFAULT) return []
    return [sortTermOf(argument, value)]
  })
  const keys = readSortKeys(binding.resource.shape, terms)
  if (keys.every(({ field }) => field)) return keys
  const isSent = binding.sorting.some((argument) => sentValueOf(request, argument) !== undefined)
  const byAge = isSent ? keyOfBareDirection(binding, keys) : undefined
  if (byAge) return [byAge]
  const keysInList = readSortKeys(binding.payload.record, terms)
  return keysInList.some(({ field }) => field) ? keysInList : keys
}

/** Which records a request asks for, and in which order. */
export function readCriteria(list: BoundRequest<ListBinding>): Criteria {
  const { isPaged, isOptional } = list.binding.paging
  const sortKeys = readSorting(list)
  return {
    condition: readCondition(list),
    sortKeys,
    // A paged list shows new records first, where they are seen without turning a page.
    isNewestFirst: isPaged && !isOptional && sortKeys.length === 0,
  }
}
