import { anyOf, flatCase, snakeCase } from '../../names/index.js'
import type { Values } from '../../objects.js'
import type { Member, Shape } from '../../schema/index.js'
import { credentialNamed } from './credentials.js'

/** The last word of a path that shows the caller. The surest come first. */
export const CALLER_NOUNS = [
  'me',
  'self',
  'whoami',
  'current_user',
  'user',
  'current',
  'profile',
  'account',
]

/** What the users who can sign in are called. */
export const ACCOUNT_NOUNS = ['user', 'member', 'account', 'profile', 'person', 'customer']

/** The properties by which people sign in, and those that say who they are. */
export interface LoginProperties {
  email: Member | undefined
  username: Member | undefined
  displayName: Member | undefined
  password: Member | undefined
  /** It holds one role or a list of them, from an enum. */
  role: Member | undefined
}

function firstOf(shapes: readonly Shape[], names: string): Member | undefined {
  const members = names.split(' ').flatMap((name) => shapes.flatMap((it) => it.find(name) ?? []))
  return members.find(({ shape }) => shape.kind === 'string' && shape.values.length === 0)
}

function rolesIn({ shape }: Member): readonly unknown[] {
  return (shape.element ?? shape).values
}

export function findLoginProperties(shapes: readonly Shape[]): LoginProperties {
  const members = shapes.flatMap((shape) => [...shape.members.values()])
  const isRole = (member: Member): boolean =>
    /^(user_)?roles?$|^(authorities|user_type|access_level)$/.test(member.name) &&
    rolesIn(member).length > 0
  return {
    email: firstOf(shapes, 'email email_address mail'),
    username: firstOf(shapes, 'username login handle nickname'),
    displayName: firstOf(shapes, 'display_name full_name name first_name'),
    password: members.find(({ key }) => credentialNamed(key) === 'password'),
    role: members.find(isRole),
  }
}

/** From the most privileged to the least. */
const HIGH_ROLES = [
  'superadmin',
  'superuser',
  'root',
  'owner',
  'host',
  'admin',
  'administrator',
  'manager',
  'supervisor',
  'moderator',
  'staff',
  'editor',
]
const ORDINARY_ROLES = [
  'user',
  'member',
  'customer',
  'standard',
  'regular',
  'basic',
  'reader',
  'viewer',
  'subscriber',
  'guest',
]

/** `admin`, for `ROLE_ADMIN` and `gym_admin` alike. */
function plainRole(value: unknown): string {
  const name = flatCase(String(value)).replace(/^role/, '')
  if (HIGH_ROLES.includes(name)) return name
  return /(admin|administrator|manager)$/.exec(name)?.[0] ?? name
}

function roleAmong(values: readonly unknown[], ranking: readonly string[]): unknown {
  for (const wanted of ranking) {
    const found = values.find((value) => plainRole(value) === wanted)
    if (found !== undefined) return found
  }
  return undefined
}

function roleValue(member: Member, isPrivileged: boolean): unknown {
  const values = rolesIn(member)
  const others = values.filter((value) => roleAmong([value], HIGH_ROLES) === undefined)
  const ordinary = member.shape.defaultValue ?? roleAmong(values, ORDINARY_ROLES) ?? others[0]
  const chosen = (isPrivileged ? roleAmong(values, HIGH_ROLES) : undefined) ?? ordinary ?? values[0]
  return member.shape.element ? [chosen].flat() : chosen
}

const PRIVILEGE_FLAG = /^(is_)?(site_|super_?)?(admin|administrator|superuser|staff|owner)$/
const GOOD_FLAG = /^(is_)?(active|enabled|activated|(email_)?(verified|confirmed))$/
const BAD_FLAG =
  /^(is_)?(inactive|deactivated|disabled|banned|blocked|locked|suspended|deleted|archived|should_change_password)$/
const BAD_MOMENT = /^(deleted|disabled|banned|blocked|locked|suspended|deactivated)_(at|on)$/
const STATUS = /^(account_|user_|row_)?(status|state)$/
const isGoodStatus = anyOf('active enabled normal verified confirmed approved')

function valueInGoodStanding(member: Member, isPrivileged: boolean): unknown {
  const { name } = member
  if (PRIVILEGE_FLAG.test(name)) return isPrivileged
  // Spring Security's names, which its clients look for before they show a screen.
  if (name === 'authorities') return isPrivileged ? ['ROLE_USER', 'ROLE_ADMIN'] : ['ROLE_USER']
  if (GOOD_FLAG.test(name)) return true
  if (BAD_FLAG.test(name)) return false
  if (BAD_MOMENT.test(name)) return null
  if (!STATUS.test(name)) return undefined
  return member.shape.values.find((value) => isGoodStatus(String(value)))
}

/** What an active user has: with the highest privileges, or with those of anyone who signs up. */
export function valuesOfActiveUser(shapes: readonly Shape[], isPrivileged: boolean): Values {
  const { role } = findLoginProperties(shapes)
  const values: Values = {}
  for (const member of shapes.flatMap((shape) => [...shape.members.values()])) {
    const isRole = member.key === role?.key && rolesIn(member).length > 0
    const value = isRole
      ? roleValue(member, isPrivileged)
      : valueInGoodStanding(member, isPrivileged)
    if (value !== undefined && member.accepts(value)) values[member.key] ??= value
  }
  return values
}

const SHUT_OUT = '(inactive|deactivated|disabled|banned|suspended)'
const SHUT_OUT_FLAG = new RegExp(`^(is_)?${SHUT_OUT}$`)
const SHUT_OUT_MOMENT = new RegExp(`^${SHUT_OUT}_(at|on)$`)

/** A property by which a user may not log in. */
export interface Deactivation {
  key: string
  /** The values that say so. Without them, any moment does. */
  values?: readonly unknown[]
}

/** `blocked` is left out, since it is often another user's say. */
function deactivationBy({ key, name, shape }: Member): Deactivation | undefined {
  if (/^(is_)?(active|enabled|activated)$/.test(name)) return { key, values: [false] }
  if (SHUT_OUT_FLAG.test(name)) return { key, values: [true] }
  if (SHUT_OUT_MOMENT.test(name)) return { key }
  if (!STATUS.test(name)) return undefined
  const values = shape.values.filter((value) => SHUT_OUT_FLAG.test(String(value).toLowerCase()))
  return values.length > 0 ? { key, values } : undefined
}

/** Only what a sign-up sets counts. In a new user, any other property may have been faked. */
export function findDeactivations(shapes: readonly Shape[]): Deactivation[] {
  return Object.keys(valuesOfActiveUser(shapes, false)).flatMap((key) => {
    const [member] = shapes.flatMap(({ members }) => members.get(key) ?? [])
    return (member && deactivationBy(member)) ?? []
  })
}

/** Whether the words of a path put it under the caller: `/me/orders`, `/user/repos`, `/cart`. */
export function isUnderCaller(words: readonly string[]): boolean {
  const isPossessive = (word: string): boolean =>
    /^(me|my|mine|self)(_|$)|^(cart|basket)$/.test(snakeCase(word))
  return words.some(isPossessive) || words.slice(0, -1).includes('user')
}

/** Whether a boolean parameter asks for the caller's own records: `mine`, `onlyMine`. */
export function asksForOwn(name: string): boolean {
  return /^((only|is)_)?(mine|my|own|owned|(created|owned)_by_me)(_only)?$/.test(snakeCase(name))
}

/** Whether a parameter or a word of a path asks for what is assigned to the caller. */
export function asksForAssigned(name: string): boolean {
  return /^((only|is)_)?assigned_(to_)?me$/.test(snakeCase(name))
}

export const isAssigneeRole = anyOf('assignee assigned_to assigned_user agent')

/** Whether a property of a user is one of their own ids: `id`, `userId`, `publicId`. */
export function isUserId({ name }: Member): boolean {
  return /^(user_)?((pub|public)_)?(uu)?id$/.test(name)
}
