import { alternativesOf, type Claims, type Operation, rulesOf } from '../../contract/index.js'
import { findAccountAction, signatureOf } from '../../conventions/index.js'
import { flatCase } from '../../names/index.js'
import { type Account, Directory } from '../../world/index.js'
import { withRefusals } from '../data/world.js'
import type { WorldAccess } from '../pipeline/call.js'
import { Refusal } from '../validation/refusal.js'
import { isRightPassword, randomHex } from './passwords.js'

const MOST_LISTED = 25
const SESSION_ID_BYTES = 8

/** Who signs in where a contract has no users at all. */
const NOBODY_IN_PARTICULAR: Account = {
  id: 'user',
  login: 'user@example.com',
  email: 'user@example.com',
  username: 'user',
  name: 'Demo User',
  roles: undefined,
}

/** The first users, starting with the default one. There is always one. */
export function listAccounts(world: WorldAccess): Account[] {
  const directory = Directory.of(world.openSession())
  if (!directory) return [NOBODY_IN_PARTICULAR]
  const listed = directory.list(MOST_LISTED)
  return listed.length > 0 ? listed : [directory.account(directory.defaultId)]
}

/** The id of the user with this login. An unknown login makes a user. */
export async function userIdOfLogin(
  directory: Directory,
  login: string,
  password: string | undefined,
): Promise<string> {
  const id = directory.find(login)
  if (id === undefined) return withRefusals(() => directory.addFor(login))
  if (!(await isRightPassword(directory.passwordOf(id), password))) {
    throw new Refusal(401, 'The password is wrong')
  }
  const key = directory.keyThatDeactivates(id)
  if (key === undefined) return id
  throw new Refusal(401, `The account is deactivated, as its "${key}" says`)
}

/**
 * The user with this email, username or id. An unknown login makes a user.
 *
 * @param password If it is given, somebody who signed up needs the right one.
 */
export async function logIn(
  world: WorldAccess,
  login: string,
  password?: string,
): Promise<Account> {
  const directory = Directory.of(world.openSession())
  if (!directory) {
    const email = login.includes('@') ? login : undefined
    const isKnown = login === NOBODY_IN_PARTICULAR.login || login === NOBODY_IN_PARTICULAR.id
    const other = { id: login, login, email, username: login, name: login, roles: undefined }
    return isKnown ? NOBODY_IN_PARTICULAR : other
  }
  if (password !== undefined)
    return directory.account(await userIdOfLogin(directory, login, password))
  const known = directory.find(login) ?? (directory.has(login) ? login : undefined)
  return directory.account(known ?? withRefusals(() => directory.addFor(login)))
}

/** All the roles and scopes that a contract asks for anywhere. */
function permissionsIn(operations: readonly Operation[]): { roles: string[]; scopes: string[] } {
  const rules = operations.map(rulesOf)
  const checks = rules.flatMap(({ auth }) => alternativesOf(auth).flat())
  return {
    roles: [...new Set(rules.flatMap(({ roles }) => roles ?? []))],
    scopes: [...new Set(checks.flatMap((check) => ('scopes' in check && check.scopes) || []))],
  }
}

/**
 * The claims of a new session of a user.
 *
 * @param operations With these, it has every scope that they ask for, and so does a user who may do
 * everything have every role.
 */
export function claimsOf(account: Account, operations: readonly Operation[] = []): Claims {
  const { id, shownId, login, email, username, name } = account
  const asked = permissionsIn(operations)
  // The contract may spell a role otherwise than the user's record does.
  const inContractSpelling = (role: string): string =>
    asked.roles.find((it) => flatCase(it) === flatCase(role)) ?? role
  return {
    sub: shownId ?? (id || login),
    uid: id,
    sid: randomHex(SESSION_ID_BYTES),
    token_version: account.tokenVersion,
    email,
    preferred_username: username,
    name,
    roles: account.roles?.map(inContractSpelling) ?? asked.roles,
    scope: asked.scopes.join(' '),
  }
}

/** What to type into the contract's login form to be the default user. Nothing without a login. */
export function loginToTry(world: WorldAccess): string | undefined {
  const { model } = world.engine()
  const login = model.operations.find((it) => findAccountAction(signatureOf(it)) === 'logIn')
  const credentials = login && model.accountBindingOf(login)?.credentials
  if (!credentials) return undefined
  const [user] = listAccounts(world)
  return credentials.email ? user?.login : (user?.username ?? user?.login)
}
