import type { FoundId, PropertyRole, ReferenceClues, Role } from '../../conventions/index.js'
import { readReference, USUAL_ID } from '../../conventions/index.js'
import { nounOf } from '../../names/index.js'
import { ownValue } from '../../objects.js'
import type { Member, Shape } from '../../schema/index.js'
import { isRequired, type Model, type OnDelete, type Resource } from '../model/index.js'
import { WORLD_LIMITS } from '../store/limits.js'
import { concernsOnlyDerived, DERIVED_KINDS } from './correct-derived.js'
import { readLink } from './correct-files.js'
import { type Located, SAID_BY_USER } from './corrections.js'
import { readInitialValue, readMilestone, readSlug, readStatus } from './life-cycle-roles.js'
import { keysOf, type Location } from './location.js'
import type { SaidRole } from './said-role.js'
import type { ResourceCorrection, RoleCorrection } from './types.js'

type Correction = Located<ResourceCorrection> | undefined

/** The id that was said, else the one that was found. */
export function correctId(
  found: FoundId | undefined,
  shape: Shape,
  correction: Correction,
): FoundId | undefined {
  const key = correction?.said.id
  if (!correction || key === undefined) return found
  if (key === false) return undefined
  const location = correction.location.at('id')
  const property = location.property(shape, key, 'these records')
  if (property.shape.isComposite) throw location.error(`"${key}" is neither text nor a number.`)
  return { property, convention: SAID_BY_USER }
}

export function correctedCount(correction: Correction): number | undefined {
  const count = correction?.said.count
  if (count === undefined) return undefined
  return correction?.location.at('count').wholeNumber(count, WORLD_LIMITS.count)
}

export function correctedUniqueNames(record: Shape, correction: Correction): Member[] | undefined {
  const keys = correction?.said.unique
  if (!correction || keys === undefined) return undefined
  return [keys]
    .flat()
    .map((key) => correction.location.at('unique').property(record, key, 'these records'))
}

type RoleReader<Kind> = (said: SaidRole) => Omit<Extract<Role, { kind: Kind }>, 'kind'>

const withoutDetails = ({ details, location }: SaidRole): object => {
  location.object(details, [])
  return {}
}

/** How to read each role. A new kind of role needs a line here. */
const ROLE_READERS: { [Kind in Role['kind']]: RoleReader<Kind> } = {
  createdAt: withoutDetails,
  updatedAt: withoutDetails,
  ending: withoutDetails,
  optionalPart: withoutDetails,
  counter: withoutDetails,
  progress: withoutDetails,
  deletion: withoutDetails,
  status: readStatus,
  milestone: readMilestone,
  initial: readInitialValue,
  slug: readSlug,
  link: readLink,
}

function readRole(said: RoleCorrection, member: Member, record: Shape, location: Location): Role {
  const { kind: named, ...details } =
    typeof said === 'string' ? { kind: said } : location.object(said)
  const kind = location.oneOf(named, 'role', [
    ...keysOf(ROLE_READERS),
    ...DERIVED_KINDS,
  ]) as Role['kind']
  return { kind, ...ROLE_READERS[kind]({ details, member, record, location }) } as Role
}

export function correctRoles(
  found: PropertyRole[],
  record: Shape,
  correction: Correction,
): PropertyRole[] {
  if (!correction) return found
  const location = correction.location.at('roles')
  let roles = found
  for (const [key, said] of location.entries(correction.said.roles)) {
    if (concernsOnlyDerived(key, said, record)) continue
    const member = location.property(record, key, 'these records')
    roles = roles.filter((role) => role.member.key !== key)
    if (said === false) continue
    const role = readRole(said, member, record, location.at(key))
    roles.push({ member, ...role, convention: SAID_BY_USER })
  }
  return roles
}

/** What makes a property a reference. */
export interface ReferenceTarget {
  clues: ReferenceClues
  target: Resource
  by: Member
  /** Where the user said so. */
  onDelete?: OnDelete | undefined
}

function cluesOf(member: Member): ReferenceClues {
  const isList = member.shape.kind === 'array'
  const role = nounOf(member.name)
  const plain = { role, isList, embedded: undefined, idWord: USUAL_ID, takesAnyId: true }
  return readReference(member) ?? plain
}

const ON_DELETE = keysOf<OnDelete>({ remove: true, clear: true, keep: true })

function readOnDelete(said: unknown, member: Member, location: Location): OnDelete | undefined {
  if (said === undefined) return undefined
  const onDelete = location.oneOf(said, 'effect of a deletion', ON_DELETE)
  if (onDelete === 'clear' && isRequired({ member, isList: member.shape.kind === 'array' })) {
    const problem = `"${member.key}" is required and cannot be null, so it cannot be cleared.`
    throw location.error(`${problem} Say "remove" or "keep".`)
  }
  return onDelete
}

/** What the user said that a property refers to. `false` is to nothing. */
export function correctedReference(
  member: Member,
  correction: Correction,
  model: Pick<Model, 'resourceNamed' | 'resources'>,
): ReferenceTarget | false | undefined {
  const said = ownValue(correction?.said.references, member.key)
  if (!correction || said === undefined) return undefined
  if (said === false) return false
  const location = correction.location.at('references').at(member.key)
  const details =
    typeof said === 'string'
      ? { resource: said }
      : location.object(said, ['resource', 'by', 'onDelete'])
  const name = location.text(details.resource)
  const target = model.resourceNamed(name)
  if (!target) {
    const names = model.resources().map((resource) => resource.name)
    throw location.unknownName(name, 'resource', names)
  }
  const by =
    details.by === undefined
      ? target.id.property
      : location.property(target.shape, details.by, name)
  if (!by) throw location.error(`${name} has no id property. Give it one, or add \`by\` here.`)
  const onDelete = readOnDelete(details.onDelete, member, location.at('onDelete'))
  return { clues: cluesOf(member), target, by, onDelete }
}
