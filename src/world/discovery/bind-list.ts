import {
  asPagingParameter,
  findField,
  findFilter,
  findPageFields,
  findPageHeaders,
  findPaging,
  listRoleOf,
  type Paging,
  type Parameter,
  type Signature,
  takesId,
} from '../../conventions/index.js'
import type {
  BindingBase,
  BoundPayload,
  FilterArgument,
  ListBinding,
  Resource,
} from '../model/index.js'
import { isAlsoNumbered } from '../model/index.js'

type ListBase = BindingBase & { payload: BoundPayload }
type Criteria = Pick<ListBinding, 'filters' | 'searches' | 'sorting'>

const SORT_ORDER = ['sort', 'order', 'ascending', 'descending']

/** `/pets/status/:status` filters as `?status=` does. */
function filtersInPath({ narrowing, resource: { shape } }: ListBase): FilterArgument[] {
  if (!narrowing || narrowing.reference) return []
  return narrowing.arguments.flatMap(({ member: _, ...argument }) => {
    const [key = ''] = findField(shape, argument.name)?.path ?? []
    const isEnum = (shape.members.get(key)?.shape.values.length ?? 0) > 0
    return isEnum ? { ...argument, filter: findFilter(shape, argument.name) } : []
  })
}

function findCriteria(base: ListBase, signature: Signature): Criteria {
  const { resource, payload, narrowing } = base
  const criteria: Criteria = { filters: filtersInPath(base), searches: [], sorting: [] }
  const namesParent = ({ name }: Parameter): boolean =>
    !!narrowing?.reference && narrowing.arguments.some((it) => it.name === name)

  for (const parameter of signature.parameters) {
    if (namesParent(parameter) || asPagingParameter(parameter, signature)) continue
    const { name, path } = parameter
    const argument = { in: parameter.in, path, name }
    const role = listRoleOf(parameter, resource.shape)
    if (role === 'search') {
      criteria.searches.push(argument)
    } else if (role === 'filter') {
      const filter = findFilter(resource.shape, name) ?? findFilter(payload.record, name)
      criteria.filters.push({ ...argument, filter })
    } else {
      criteria.sorting.push({ ...argument, role })
    }
  }
  // A direction belongs to the property before it, whichever parameter is declared first.
  criteria.sorting.sort((a, b) => SORT_ORDER.indexOf(a.role) - SORT_ORDER.indexOf(b.role))
  return criteria
}

function findCursors({ after, before }: Paging, resource: Resource): ListBinding['cursors'] {
  const kindOf = (parameter: Parameter): 'cursor' | 'id' => (takesId(parameter) ? 'id' : 'cursor')
  const takesNumber = after?.shape.kind === 'number' && isAlsoNumbered(resource)
  return {
    after: takesNumber ? 'number' : after && kindOf(after),
    before: before && kindOf(before),
  }
}

/** How a list is paged, filtered and sorted, and what its answer says about the page. */
export function bindList(base: ListBase, signature: Signature): ListBinding {
  const paging = findPaging(signature)
  return {
    ...base,
    action: 'list',
    paging,
    cursors: findCursors(paging, base.resource),
    ...findCriteria(base, signature),
    pageFields: findPageFields(signature, base.payload.path),
    pageHeaders: findPageHeaders(signature),
    requiresLinkHeader: signature.answerHeaders.some((it) => it.name === 'link' && it.required),
  }
}
