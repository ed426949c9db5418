import { cached } from '../../caching.js'
import { roleFinder } from '../../names/index.js'
import type { Parameter, Signature } from '../operations/signature.js'
import { PAGING_CONVENTIONS } from './all.js'
import type { PageFact, PagingRole } from './convention.js'
import { undeclaredPageOf } from './undeclared-page.js'

export interface PagingParameter extends Parameter {
  role: PagingRole
  /** The name of the convention that gave it the role. */
  convention: string
  /** Further parameters with the same role, as `_per_page` beside `_limit`. */
  synonyms?: Parameter[]
}

/** How a client asks a list for a page. */
export interface Paging extends Partial<Record<PagingRole, PagingParameter>> {
  /** The number of the first page. */
  firstPage: number
  /** The size of a page where the request names none. */
  usualSize: number
  /** Whether a request that asks for no page gets the whole list. */
  isOptional: boolean
  /** Whether a client can ask for less than the whole list. */
  isPaged: boolean
  /** Whether a client can ask for what comes after the first page. */
  canTurn: boolean
}

const USUAL_PAGE_SIZE = 20

/** As in `hydra:totalItems`. */
const NAMESPACE = /^\w+:/

const HABITS = PAGING_CONVENTIONS.map((convention) => ({
  convention,
  roleOf: roleFinder(convention.parameters ?? {}),
  factOf: roleFinder(convention.facts ?? {}),
}))

const GENERAL_HABITS = HABITS.filter(({ convention }) => !convention.appliesTo)
const habitsByList = new WeakMap<Signature, typeof HABITS>()

/** Without a list, only the habits that hold for every list. */
function habitsOf(list: Signature | undefined): typeof HABITS {
  if (!list) return GENERAL_HABITS
  return cached(habitsByList, list, () =>
    HABITS.filter(({ convention }) => convention.appliesTo?.(list) ?? true),
  )
}

/** `after` and `from` are as often about dates as about paging, and `size` may be `large`. */
function couldPage({ shape }: Parameter): boolean {
  const takesWords = shape.values.length > 0 && !shape.values.some((value) => Number(value) >= 0)
  return !shape.isMoment && !shape.isComposite && shape.kind !== 'boolean' && !takesWords
}

/** A parameter with its role in paging, if it has one. */
function asPagingParameter(parameter: Parameter, list: Signature): PagingParameter | undefined {
  if (!couldPage(parameter)) return undefined
  for (const { convention, roleOf } of habitsOf(list)) {
    const role = roleOf(parameter.plainName)
    if (role && (convention.accepts?.(parameter) ?? true)) {
      return { ...parameter, role, convention: convention.name }
    }
  }
  return undefined
}

/** What a property or a header with this name says about the page. */
export function pageFactOf(name: string, list?: Signature): PageFact | undefined {
  for (const { factOf } of habitsOf(list)) {
    const fact = factOf(name.replace(NAMESPACE, ''))
    if (fact) return fact
  }
  return undefined
}

function firstPageOf(page: Parameter, list: Signature): number {
  for (const { convention } of habitsOf(list)) {
    const first = convention.firstPage?.(page, list)
    if (first !== undefined) return first
  }
  return 1
}

type ByRole = Partial<Record<PagingRole, PagingParameter>>

function parametersByRole(list: Signature): ByRole {
  const byRole: ByRole = {}
  for (const parameter of [...list.parameters, ...list.headers]) {
    const found = asPagingParameter(parameter, list)
    if (!found || (parameter.in === 'header' && found.role !== 'range')) continue
    const first = byRole[found.role]
    if (first) first.synonyms = [...(first.synonyms ?? []), parameter]
    else byRole[found.role] = found
  }
  return byRole
}

const canTurnWith = ({ offset, page, after, range }: ByRole): boolean =>
  (offset ?? page ?? after ?? range) !== undefined

function readPaging(list: Signature): Paging {
  const byRole = parametersByRole(list)
  if (!canTurnWith(byRole)) {
    const page = undeclaredPageOf(list)
    if (page) byRole.page = { ...page, role: 'page', convention: 'undeclared page number' }
    // With no pages, `size` is the size of a shoe where the records have one.
    const isProperty = byRole.size?.name === 'size' && list.answer?.element?.find('size')
    if (isProperty) delete byRole.size
  }
  const canTurn = canTurnWith(byRole)
  const conventions = habitsOf(list).map(({ convention }) => convention)
  return {
    ...byRole,
    firstPage: byRole.page ? firstPageOf(byRole.page, list) : 1,
    usualSize: conventions.find(({ usualSize }) => usualSize)?.usualSize ?? USUAL_PAGE_SIZE,
    isOptional: conventions.some(({ isOptional }) => isOptional),
    isPaged: canTurn || byRole.size !== undefined,
    canTurn,
  }
}

/** The same paging with other parameters, and with what follows from those. */
export function pagingWith(paging: Paging, changes: Partial<Paging>): Paging {
  const changed = { ...paging, ...changes }
  const canTurn = canTurnWith(changed)
  return { ...changed, canTurn, isPaged: canTurn || changed.size !== undefined }
}

/** All the parameters that say which page is wanted. */
export function pagingParametersOf(paging: Paging): Parameter[] {
  const { size, offset, end, range, page, after, before } = paging
  const found = [size, offset, end, range, page, after, before].filter((it) => it !== undefined)
  return found.flatMap((parameter) => [parameter, ...(parameter.synonyms ?? [])])
}

const pagings = new WeakMap<Signature, Paging>()

export function findPaging(list: Signature): Paging {
  return cached(pagings, list, () => readPaging(list))
}

/** Whether a parameter such as `starting_after` takes a record's id, and not an opaque cursor. */
export function takesId({ name, shape }: Parameter): boolean {
  return shape.kind === 'number' || /ing_?(after|before)|id$/i.test(name)
}
