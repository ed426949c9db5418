import { alternativesOf, rulesOf } from '../../contract/index.js'
import { isRecord } from '../../objects.js'
import type { WorldAccess } from '../pipeline/call.js'
import type { Settings } from '../state/options.js'
import { ownRefusal } from '../validation/refusal.js'
import { claimsOf, listAccounts, logIn } from './accounts.js'
import { signToken } from './tokens.js'

/** A user's email, username or id, or a record that has one of them. */
export type UserToSignIn = string | number | Readonly<Record<string, unknown>>

function loginOf(user: UserToSignIn): string {
  if (!isRecord(user)) return String(user)
  const login = user.email ?? user.username ?? user.login ?? user.id
  if (typeof login === 'string' || typeof login === 'number') return String(login)
  throw ownRefusal(
    400,
    'signIn takes an email, a username or an id, or a user that has one of them',
  )
}

/** The headers that make a request that of a user, in each way that the contract asks for. */
export async function headersFor(
  world: WorldAccess,
  { seed }: Pick<Settings, 'seed'>,
  user: UserToSignIn | undefined,
): Promise<Record<string, string>> {
  const [defaultUser] = listAccounts(world)
  const account =
    user === undefined && defaultUser ? defaultUser : await logIn(world, loginOf(user ?? ''))
  const { operations } = world.engine().model
  const token = await signToken(seed, claimsOf(account, operations))
  const headers: Record<string, string> = { authorization: `Bearer ${token}` }
  for (const check of operations.flatMap((it) => alternativesOf(rulesOf(it).auth).flat())) {
    if (typeof check === 'function' || check.type !== 'apiKey') continue
    if (check.in === 'cookie') headers.cookie = `${check.name}=${token}`
    else if (check.in === 'header') headers[check.name.toLowerCase()] ??= token
  }
  return headers
}
