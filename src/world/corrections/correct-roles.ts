import type { Milestone, PropertyRole, Role } from '../../conventions/index.js'
import type { Values } from '../../objects.js'
import type { Member, Shape } from '../../schema/index.js'
import { concernsOnlyDerived, DERIVED_KINDS } from './correct-derived.js'
import { type Located, SAID_BY_USER } from './corrections.js'
import { keysOf, type Location } from './location.js'
import type { ResourceCorrection, RoleCorrection } from './types.js'

// The roles that tell of a record's life. Those that are worked out are in `correct-derived.ts`.

/** What a role is read from. */
interface SaidRole {
  details: Values
  member: Member
  record: Shape
  location: Location
}

const HOLDINGS = keysOf<Milestone['holds']>({ moment: 0, flag: 0, amount: 0, detail: 0, result: 0 })

function checkedValues(member: Member, values: unknown, location: Location): unknown[] {
  return [values].flat().map((value) => location.value(member, value))
}

function readSteps(member: Member, said: unknown, location: Location): unknown[] | undefined {
  if (said === undefined) return undefined
  const steps = checkedValues(member, said, location)
  if (steps.length < 2) throw location.error("list the first and the last: ['queued', 'done']")
  return steps
}

function readStatus({ details, member, location }: SaidRole): {
  first: unknown
  ends: unknown[]
  steps: unknown[] | undefined
} {
  const said = location.object(details, ['first', 'ends', 'steps'])
  const steps = readSteps(member, said.steps, location.at('steps'))
  const { first = (steps ?? member.shape.values)[0], ends = [] } = said
  if (first === undefined) throw location.error("give its first value: { kind: 'status', first }")
  return {
    first: location.at('first').value(member, first),
    ends: checkedValues(member, ends, location.at('ends')),
    steps,
  }
}

function readMilestone({ details, member, record, location }: SaidRole): Milestone {
  const said = location.object(details, ['of', 'values', 'holds', 'amount'])
  if (said.of === undefined || said.values === undefined) {
    throw location.error(
      "say when it is reached: { kind: 'milestone', of: 'status', values: ['paid'] }",
    )
  }
  const propertyAt = (key: string): Member =>
    location.at(key).property(record, said[key], 'these records')
  const cause = propertyAt('of')
  const amount = said.amount === undefined ? undefined : propertyAt('amount').key
  const plain = member.shape.kind === 'boolean' ? 'flag' : 'moment'
  const holds = said.holds ?? (amount === undefined ? plain : 'amount')
  return {
    of: cause.key,
    values: checkedValues(cause, said.values, location.at('values')),
    holds: location.at('holds').oneOf(holds, 'kind of milestone', HOLDINGS),
    amount,
  }
}

function readInitialValue({ details, member, location }: SaidRole): { value: unknown } {
  const { value } = location.object(details, ['value'])
  if (value === undefined) throw location.error("give its value: { kind: 'initial', value }")
  return { value: location.at('value').value(member, value) }
}

function readSlug({ details, record, location }: SaidRole): { of: string } {
  const { of } = location.object(details, ['of'])
  if (of === undefined)
    throw location.error("say what it is made of: { kind: 'slug', of: 'title' }")
  return { of: location.at('of').property(record, of, 'these records').key }
}

function readLink({ details, location }: SaidRole): { to: string | undefined } {
  const { to } = location.object(details, ['to'])
  return { to: to === undefined ? undefined : location.at('to').text(to) }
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
  startsEmpty: withoutDetails,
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

/** Lays what the user said in `roles` over the roles that were found. */
export function correctRoles(
  found: PropertyRole[],
  record: Shape,
  correction: Located<ResourceCorrection> | undefined,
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
