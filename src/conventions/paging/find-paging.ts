import { cached } from '../../caching.js'
import { roleFinder } from '../../names/index.js'
import type { Parameter, Signature } from '../operations/signature.js'
import { PAGING_CONVENTIONS } from './all.js'
import type { PageFact, PagingConvention, PagingRole } from './convention.js'

export interface PagingParameter extends Parameter {
  role: PagingRole
  /** The name of the convention that gave it the role. */
  convention: string
}

/** How a client asks a list for a page. */
export interface Paging extends Partial<Record<PagingRole, PagingParameter>> {
  /** The number of the first page. */
  firstPage: number
  /** Whether a client can ask for less than the whole list. */
  isPaged: boolean
  /** Whether a client can ask for what comes after the first page. */
  canTurn: boolean
}

const HABITS = PAGING_CONVENTIONS.map((convention) => ({
  convention,
  roleOf: roleFinder(convention.parameters ?? {}),
  factOf: roleFinder(convention.facts ?? {}),
}))

/** Without a list, only the habits that hold for every list. */
function habitsOf(list: Signature | undefined): typeof HABITS {
  const holds = ({ appliesTo }: PagingConvention): boolean =>
    !appliesTo || (list !== undefined && appliesTo(list))
  return HABITS.filter(({ convention }) => holds(convention))
}

/** `after` and `from` are as often about dates as about paging. */
function couldPage({ shape }: Parameter): boolean {
  return !shape.isMoment && !shape.isComposite && shape.kind !== 'boolean'
}

/** A parameter with its role in paging, if it has one. */
export function asPagingParameter(
  parameter: Parameter,
  list: Signature,
): PagingParameter | undefined {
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
    const fact = factOf(name)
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

function readPaging(list: Signature): Paging {
  const byRole: Partial<Record<PagingRole, PagingParameter>> = {}
  for (const parameter of list.parameters) {
    const found = asPagingParameter(parameter, list)
    if (found) byRole[found.role] ??= found
  }
  const { size, offset, page, after } = byRole
  const canTurn = (offset ?? page ?? after) !== undefined
  return {
    ...byRole,
    firstPage: page ? firstPageOf(page, list) : 1,
    isPaged: canTurn || size !== undefined,
    canTurn,
  }
}

const pagings = new WeakMap<Signature, Paging>()

export function findPaging(list: Signature): Paging {
  return cached(pagings, list, () => readPaging(list))
}

/** Whether a parameter such as `starting_after` takes a record's id, and not an opaque cursor. */
export function takesId({ name, shape }: Parameter): boolean {
  return shape.kind === 'number' || /ing_?(after|before)|id$/i.test(name)
}
