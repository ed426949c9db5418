import {
  argumentOf,
  findPageFields,
  findPageHeaders,
  findPaging,
  listRoleOf,
  type Paging,
  type Parameter,
  pagingParametersOf,
  propertySortedBy,
  type Signature,
  sortWithin,
  takesId,
} from '../../../conventions/index.js'
import {
  type BindingBase,
  type BoundPayload,
  isAlsoNumbered,
  type ListBinding,
  type Resource,
  type SortArgument,
} from '../../model/index.js'
import { findFiltering } from './find-filtering.js'
import { findShaping } from './find-shaping.js'

type ListBase = BindingBase & { payload: BoundPayload }

const SORT_ORDER = ['sort', 'order', 'ascending', 'descending']

function findSorting(parameters: readonly Parameter[], { shape }: Resource): SortArgument[] {
  const sorting = parameters.flatMap((parameter): SortArgument[] => {
    const within = sortWithin(parameter)
    if (within) return [{ ...within, role: 'sort' }]
    const role = listRoleOf(parameter, shape)
    if (role === 'search' || role === 'filter') return []
    return [{ ...argumentOf(parameter), role, property: propertySortedBy(parameter) }]
  })
  // A direction belongs to the property before it, whichever parameter is declared first.
  return sorting.sort((a, b) => SORT_ORDER.indexOf(a.role) - SORT_ORDER.indexOf(b.role))
}

function findCursors({ after, before }: Paging, resource: Resource): ListBinding['cursors'] {
  const kindOf = (parameter: Parameter): 'cursor' | 'id' => (takesId(parameter) ? 'id' : 'cursor')
  const takesNumber = after?.shape.kind === 'number' && isAlsoNumbered(resource)
  return {
    after: takesNumber ? 'number' : after && kindOf(after),
    before: before && kindOf(before),
  }
}

/** A bare array that is read by rows has no other place to say which rows it has. */
function hasContentRange({ path }: BoundPayload, paging: Paging, signature: Signature): boolean {
  const isDeclared = signature.answerHeaders.some(({ name }) => name === 'content_range')
  return isDeclared || paging.range !== undefined || (path.length === 0 && !!paging.offset)
}

/** How a list is paged, filtered and sorted, and what its answer says about the page. */
export function bindList(base: ListBase, signature: Signature): ListBinding {
  const paging = findPaging(signature)
  const shaping = findShaping(signature, base.resource)
  const taken = new Set([...pagingParametersOf(paging), ...shaping].map(({ name }) => name))
  const others = signature.parameters.filter(({ name }) => !taken.has(name))
  return {
    ...base,
    action: 'list',
    paging,
    cursors: findCursors(paging, base.resource),
    ...findFiltering(base, others),
    sorting: findSorting(others, base.resource),
    shaping,
    pageFields: findPageFields(signature, base.payload.path),
    pageHeaders: findPageHeaders(signature),
    hasContentRange: hasContentRange(base.payload, paging, signature),
    requiresLinkHeader: signature.answerHeaders.some((it) => it.name === 'link' && it.required),
  }
}
