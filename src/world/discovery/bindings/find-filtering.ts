import {
  appliesDefault,
  argumentAt,
  argumentOf,
  type Filter,
  findField,
  findFilter,
  findFilterInPath,
  findFlagValues,
  listRoleOf,
  nameOfTimeBound,
  nameOfWindowEdge,
  type Parameter,
  withoutFilterPrefix,
} from '../../../conventions/index.js'
import type { BindingBase, FilterArgument, Filtering, Resource } from '../../model/index.js'

/** `/products/by-category/:id`, where the path ends in a value to filter by. */
function filterAtEndOfPath(base: BindingBase): FilterArgument | undefined {
  const { narrowing, operation, resource, subject } = base
  const [argument, ...others] = narrowing?.arguments ?? []
  if (!argument || others.length > 0 || narrowing?.reference) return undefined
  if (!operation.path.replace(/\/$/, '').endsWith(`:${argument.name}`)) return undefined
  const filter = findFilterInPath(resource.shape, subject, argument.name)
  return filter && { ...argumentAt('path', argument.name), filter }
}

/** `/pets/status/:status` filters as `?status=` does. */
function enumFiltersInPath({ narrowing, resource: { shape } }: BindingBase): FilterArgument[] {
  if (!narrowing || narrowing.reference) return []
  return narrowing.arguments.flatMap(({ member: _, ...argument }) => {
    const [key = ''] = findField(shape, argument.name)?.path ?? []
    const isEnum = (shape.members.get(key)?.shape.values.length ?? 0) > 0
    return isEnum ? { ...argument, filter: findFilter(shape, argument.name) } : []
  })
}

/** `?author__name=Ann`, where a record has only the id of its author. */
function findFilterAcross({ view }: Resource, name: string): FilterArgument['across'] {
  const words = withoutFilterPrefix(name)
  for (const reference of view.references) {
    const prefix = [reference.member.name, reference.role].find((it) => words.startsWith(`${it}_`))
    if (!prefix || reference.prefix) continue
    const filter = findFilter(reference.target.shape, words.slice(prefix.length + 1))
    if (filter) return { reference, filter }
  }
  return undefined
}

function filterFor(
  { resource, payload }: BindingBase,
  parameter: Parameter,
  parameters: readonly Parameter[],
): Filter | undefined {
  const plainName = nameOfWindowEdge(parameter, parameters, resource.shape) ?? parameter.plainName
  const named =
    findFilter(resource.shape, plainName) ?? (payload && findFilter(payload.record, plainName))
  const timeBound = named ? undefined : nameOfTimeBound(parameter, resource.shape)
  return timeBound ? findFilter(resource.shape, timeBound) : named
}

/** What an operation's path and these of its parameters say about the records that it means. */
export function findFiltering(
  base: BindingBase,
  parameters: readonly Parameter[],
): Filtering & Pick<BindingBase, 'narrowing'> {
  const { resource } = base
  const atEnd = filterAtEndOfPath(base)
  const narrowing = atEnd ? undefined : base.narrowing
  const filters = atEnd ? [atEnd] : enumFiltersInPath(base)
  const searches: Filtering['searches'] = []
  const namesParent = ({ name }: Parameter): boolean =>
    !!narrowing?.reference &&
    [...narrowing.arguments, narrowing.onlyIf].some((it) => it?.name === name)

  for (const parameter of parameters) {
    const role = listRoleOf(parameter, resource.shape)
    if (namesParent(parameter) || (role !== 'search' && role !== 'filter')) continue
    const argument = argumentOf(parameter)
    if (role === 'search') {
      searches.push(argument)
      continue
    }
    const filter = filterFor(base, parameter, parameters)
    filters.push({
      ...argument,
      filter,
      across: filter ? undefined : findFilterAcross(resource, parameter.plainName),
      flags: filter ? undefined : findFlagValues(parameter, resource.shape),
      appliesDefault: filter && appliesDefault(filter, parameter, resource.knownValues),
    })
  }
  return { narrowing, filters, searches }
}
