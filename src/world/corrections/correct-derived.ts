import type { TimeUnit } from '../../conventions/index.js'
import { isPlainObject, type Values } from '../../objects.js'
import type { Member, Shape } from '../../schema/index.js'
import {
  type Children,
  type Derivation,
  type DerivedRole,
  linkOf,
  type Operand,
  type Resource,
  type View,
  viewOfChildren,
} from '../model/index.js'
import { type Located, SAID_BY_USER } from './corrections.js'
import { keysOf, type Location } from './location.js'
import type { DerivedKind, ResourceCorrection } from './types.js'

/** The schema whose derived properties are corrected. */
export interface Corrected {
  owner: Resource
  view: View
  correction: Located<ResourceCorrection> | undefined
  childrenCalled(name: string): Children | undefined
}

/** What a derivation is read from. */
interface Said extends Corrected {
  details: Values
  member: Member
  /** The object that has the property: the record, or one of its lines. */
  holder: View
  location: Location
}

const TIME_UNITS = keysOf<TimeUnit>({
  milliseconds: true,
  seconds: true,
  minutes: true,
  hours: true,
  days: true,
  weeks: true,
})

/** `price` is a property of the object, and `productId.price` one of the record that it names. */
function readOperand(said: unknown, { shape, references }: View, location: Location): Operand {
  const [key, ...rest] = location.text(said).split('.')
  const member = location.property(shape, key, 'these records')
  if (rest.length === 0) return { member }
  const reference = references.find((it) => it.member === member && !it.isList)
  if (!reference) throw location.error(`"${key}" names no record. Add it to \`references\`.`)
  const { target } = reference
  return {
    member: location.property(target.shape, rest.join('.'), target.name),
    link: linkOf(reference),
  }
}

function readOperands(said: unknown, view: View, location: Location): Operand[] {
  const names = [said ?? []].flat()
  if (names.length === 0) throw location.error('name at least one property here.')
  return names.map((name) => readOperand(name, view, location))
}

function readChildren({ details, location, childrenCalled, owner }: Said): Children {
  const name = location.at('of').text(details.of)
  const children = childrenCalled(name)
  if (children) return children
  const problem = `"${name}" is no list in ${owner.name}, and no resource that belongs to them.`
  throw location.at('of').error(`${problem} If it is a resource, add to its \`references\`.`)
}

function readCount(said: Said): Derivation {
  const { details, location, owner } = said
  location.object(details, ['of', 'by'])
  const children = readChildren(said)
  if (details.by === undefined) return { kind: 'count', children }
  if (children.via === 'list') throw location.at('by').error('the items of a list take no `by`.')
  const { target } = children
  const references = target.view.references.filter((it) => it.target === owner)
  const reference = references.find(({ member }) => member.key === details.by)
  if (reference) return { kind: 'count', children: { via: 'reference', target, reference } }
  const keys = references.map(({ member }) => member.key)
  throw location.at('by').unknownName(details.by, `reference to ${owner.name}`, keys)
}

function readSum(said: Said): Derivation {
  const { details, location, holder, owner } = said
  location.object(details, ['of', 'multiply', 'add', 'subtract', 'rate'])
  const property = (name: string, key: unknown): Member =>
    location.at(name).property(holder.shape, key, 'these records')
  const terms = (name: string): Member[] =>
    [details[name] ?? []].flat().map((key) => property(name, key))
  const { rate } = details
  const sum = {
    kind: 'sum',
    added: terms('add'),
    subtracted: terms('subtract'),
    rate: rate === undefined || typeof rate === 'number' ? rate : property('rate', rate),
  } as const
  if (details.of === undefined && sum.added.length > 0) return { ...sum, lines: undefined }

  const children = readChildren(said)
  const line = viewOfChildren(owner, children)
  if (!line) throw location.at('of').error('its items are no objects, so they cannot be lines.')
  const factors = readOperands(details.multiply, line, location.at('multiply'))
  return { ...sum, lines: { children, factors } }
}

function readEnd({ details, location, holder, member }: Said): Derivation {
  location.object(details, ['start', 'length', 'unit'])
  return {
    kind: 'end',
    start: location.at('start').property(holder.shape, details.start, 'these records'),
    length: location.at('length').property(holder.shape, details.length, 'these records'),
    end: member,
    unit: location.at('unit').oneOf(details.unit, 'unit of time', TIME_UNITS),
  }
}

const READERS: Record<DerivedKind, (said: Said) => Derivation> = {
  count: readCount,
  sum: readSum,
  end: readEnd,
  copy({ details, location, holder }) {
    location.object(details, ['of'])
    return { kind: 'copy', sources: readOperands(details.of, holder, location.at('of')) }
  },
  product({ details, location, holder }) {
    location.object(details, ['multiply'])
    const factors = readOperands(details.multiply, holder, location.at('multiply'))
    return { kind: 'product', factors }
  },
}

export const DERIVED_KINDS: readonly DerivedKind[] = keysOf(READERS)

function derivedKindOf(said: unknown): DerivedKind | undefined {
  const kind = isPlainObject(said) ? said.kind : said
  return DERIVED_KINDS.find((known) => known === kind)
}

/** Whether an entry of `roles` is for this file alone to read and check. */
export function concernsOnlyDerived(key: string, said: unknown, record: Shape): boolean {
  return derivedKindOf(said) !== undefined || (said === false && !record.members.has(key))
}

/** Fails for an entry of `roles` whose property is in no schema of the records. */
export function checkDerived(
  owner: Resource,
  { said, location }: Located<ResourceCorrection>,
): void {
  const inRoles = location.at('roles')
  for (const [key] of inRoles.entries(said.roles)) {
    const [first = key] = key.split('.')
    const shape = owner.shapes.find(({ members }) => members.has(first)) ?? owner.shape
    inRoles.properties(shape, key, 'these records')
  }
}

/** The property that a key such as `total` or `lines.amount` means, if this schema has it. */
function placeOf(key: string, view: View): { member: Member; holder: View; within?: Member }[] {
  const own = view.shape.members.get(key)
  if (own) return [{ member: own, holder: view }]
  return view.parts.flatMap(({ member: within, view: holder }) => {
    const isInside = key.startsWith(`${within.key}.`)
    const member = isInside && holder.shape.members.get(key.slice(within.key.length + 1))
    return member ? [{ member, holder, within }] : []
  })
}

/** An end and its length follow from each other, so what is said of one holds for both. */
function isAbout(role: DerivedRole, member: Member): boolean {
  return role.member === member || ('end' in role && role.end === member)
}

/** Lays what the user said in `roles` over the derived properties that were found. */
export function correctDerived(found: DerivedRole[], corrected: Corrected): DerivedRole[] {
  const { correction, view } = corrected
  if (!correction) return found
  const inRoles = correction.location.at('roles')
  let roles = found
  for (const [key, said] of inRoles.entries(correction.said.roles)) {
    for (const { member, holder, within } of placeOf(key, view)) {
      roles = roles.filter((role) => !isAbout(role, member))
      const kind = derivedKindOf(said)
      if (!kind) continue
      const { kind: _, ...details }: Values = isPlainObject(said) ? said : {}
      const location = inRoles.at(key)
      const derivation = READERS[kind]({ ...corrected, details, member, holder, location })
      const role = { ...derivation, member, within, convention: SAID_BY_USER }
      roles.push(role)
      if (role.kind === 'end') roles.push({ ...role, kind: 'length', member: role.length })
    }
  }
  return roles
}
