import {
  argumentOf,
  type Filter,
  factField,
  findField,
  type PageFact,
  type PageField,
  type PagingRole,
  type Parameter,
  pagingWith,
  signatureOf,
} from '../../conventions/index.js'
import type { Member } from '../../schema/index.js'
import type { Argument, Binding, Filtering, ListBinding, Operator } from '../model/index.js'
import { correctShaping } from './correct-shaping.js'
import { type Located, SAID_BY_USER } from './corrections.js'
import { keysOf, type Location } from './location.js'
import type { FilterCorrection, OperationCorrection, PagingCorrection } from './types.js'

const PAGING_ROLES = keysOf<PagingRole>({
  size: true,
  offset: true,
  page: true,
  after: true,
  before: true,
  end: true,
  range: true,
})

const OPERATORS = keysOf<Operator>({
  is: true,
  isNot: true,
  atLeast: true,
  atMost: true,
  above: true,
  below: true,
  contains: true,
  startsWith: true,
  between: true,
  lacks: true,
  endsWith: true,
  like: true,
  hasAll: true,
  isBlank: true,
  isSet: true,
  includes: true,
})

const PAGE_FACTS = keysOf<PageFact>({
  total: true,
  count: true,
  pages: true,
  page: true,
  size: true,
  offset: true,
  hasNext: true,
  hasPrevious: true,
  isFirst: true,
  isLast: true,
  isEmpty: true,
  self: true,
  next: true,
  previous: true,
  first: true,
  last: true,
  base: true,
  firstRow: true,
  lastRow: true,
})

/** A list, a count, or a write to several records. */
type Filtered = Binding & Filtering

/** Finds a parameter by its name, and takes away whatever meaning the conventions gave it. */
function claim(list: Filtered, name: unknown, location: Location): Parameter {
  const { parameters } = signatureOf(list.operation)
  const parameter = parameters.find((it) => it.name === name)
  if (!parameter) {
    const names = parameters.map((it) => it.name)
    throw location.unknownName(name, `parameter of ${list.operation.key}`, names)
  }
  const isOther = (argument: Argument): boolean => argument.name !== name
  list.filters = list.filters.filter(isOther)
  list.searches = list.searches.filter(isOther)
  if (list.action !== 'list') return parameter
  list.sorting = list.sorting.filter(isOther)
  list.shaping = list.shaping.filter(isOther)
  const role = PAGING_ROLES.find((it) => list.paging[it]?.name === name)
  if (role) list.paging = pagingWith(list.paging, { [role]: undefined })
  return parameter
}

function correctPaging(
  list: ListBinding,
  said: PagingCorrection | false,
  location: Location,
): void {
  if (said === false) {
    const { firstPage, usualSize } = list.paging
    list.paging = { firstPage, usualSize, isOptional: true, isPaged: false, canTurn: false }
    return
  }
  location.object(said, [...PAGING_ROLES, 'firstPage'])
  for (const role of PAGING_ROLES) {
    if (said[role] === undefined) continue
    const parameter = claim(list, said[role], location.at(role))
    const pagingParameter = { ...parameter, role, convention: SAID_BY_USER }
    list.paging = pagingWith(list.paging, { [role]: pagingParameter, isOptional: false })
    if (role !== 'after' && role !== 'before') continue
    const takes = parameter.shape.kind === 'number' ? 'id' : 'cursor'
    list.cursors = { ...list.cursors, [role]: list.cursors[role] ?? takes }
  }
  if (said.firstPage === undefined) return
  const firstPage = location.at('firstPage').wholeNumber(said.firstPage, 1)
  list.paging = pagingWith(list.paging, { firstPage })
}

function readFilter({ resource }: Filtered, said: FilterCorrection, location: Location): Filter {
  const details =
    typeof said === 'string' ? { property: said } : location.object(said, ['property', 'operator'])
  const members = location.properties(resource.shape, details.property, resource.name)
  const path = members.map(({ key }) => key)
  const labels = findField(resource.shape, path.join('_'))?.labels ?? []
  const operator = location.oneOf(details.operator ?? 'is', 'operator', OPERATORS)
  return { field: { path, labels }, member: members[0], operator, convention: SAID_BY_USER }
}

/** Puts a field at the end of a path of properties, or takes the one that is there away. */
function withPageField(
  fields: PageField[],
  [member, ...below]: Member[],
  field: PageField | undefined,
  listPath: readonly string[],
): PageField[] {
  if (!member) return fields
  const others = fields.filter((it) => it.member.key !== member.key)
  if (below.length === 0) return field ? [...others, field] : others
  const known = fields.find((it) => it.member.key === member.key)
  const holdsList = listPath[0] === member.key
  const inner = withPageField(
    known?.kind === 'group' ? known.fields : [],
    below,
    field,
    holdsList ? listPath.slice(1) : [],
  )
  return [...others, { kind: 'group', member, fields: inner, holdsList }]
}

function correctPageFacts(list: ListBinding, said: OperationCorrection, location: Location): void {
  for (const [path, named] of location.entries(said.pageFacts)) {
    const members = location.properties(list.payload.answer, path, 'the answer')
    const fact = named !== false && location.at(path).oneOf(named, 'fact of a page', PAGE_FACTS)
    const member = members.at(-1) as Member
    const field = fact ? factField(member, fact, list.paging, members.at(-2)?.key ?? '') : undefined
    list.pageFields = withPageField(list.pageFields, members, field, list.payload.path)
  }
}

export function correctFiltering<Kind extends Filtered>(
  found: Kind,
  { said, location }: Located<OperationCorrection>,
): Kind {
  const list = { ...found }
  const inFilters = location.at('filters')
  for (const [name, correction] of inFilters.entries(said.filters)) {
    const argument = argumentOf(claim(list, name, inFilters))
    if (correction === false) continue
    list.filters.push({ ...argument, filter: readFilter(list, correction, inFilters.at(name)) })
  }
  if (said.search === false) list.searches = []
  else if (said.search !== undefined) {
    const argument = argumentOf(claim(list, said.search, location.at('search')))
    list.searches.push(argument)
  }
  return list
}

export function correctList(
  found: ListBinding,
  { said, location }: Located<OperationCorrection>,
): ListBinding {
  const list = correctFiltering(found, { said, location })
  if (said.paging !== undefined) correctPaging(list, said.paging, location.at('paging'))
  // A direction belongs to the property before it, so it goes last.
  if (said.sort === false) list.sorting = []
  else if (said.sort !== undefined) {
    const argument = argumentOf(claim(list, said.sort, location.at('sort')))
    list.sorting.unshift({ ...argument, role: 'sort' })
  }
  if (said.order === false) list.sorting = list.sorting.filter(({ role }) => role === 'sort')
  else if (said.order !== undefined) {
    const argument = argumentOf(claim(list, said.order, location.at('order')))
    list.sorting.push({ ...argument, role: 'order' })
  }
  correctPageFacts(list, said, location.at('pageFacts'))
  for (const key of ['expand', 'fields'] as const) {
    if (said[key]) claim(list, said[key], location.at(key))
  }
  return correctShaping(list, { said, location })
}
