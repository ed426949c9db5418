import type { Values } from '../../objects.js'
import { createRecord } from '../commands/create.js'
import { newId } from '../commands/new-id.js'
import type { Accounts } from '../model/index.js'
import { callerIdIn, usersIn } from '../queries/caller.js'
import { firstIdOf, WholeListing } from '../queries/listing.js'
import { showRecord } from '../queries/show.js'
import type { Collection, Session } from '../store/collection.js'
import { PrivateTable } from '../store/private-tables.js'
import type { Writes } from '../store/writes.js'
import { adapt, textOf } from '../values/adapt.js'
import { tokenVersionOf } from './sessions.js'

/** One user, as signing in sees them. */
export interface Account {
  id: string
  /** Where only `/me` shows users, the id that it shows. They are stored under another. */
  shownId?: string | undefined
  /** What to type into a login form: the email, else the username. */
  login: string
  email: string | undefined
  username: string | undefined
  name: string | undefined
  /** Missing where the user may do everything, or where users have no roles. */
  roles: string[] | undefined
  /** Set once the user has logged out everywhere. Tokens with a lower one have ended. */
  tokenVersion?: number | undefined
}

/** A password is kept only as this. */
export type PasswordHash = { salt: string; hash: string }

const passwords = new PrivateTable<PasswordHash>('passwords')
/** The logins that a user's record has no property for. */
const otherLogins = new PrivateTable<{ user: string }>('logins')

/** A login is looked for among so many users, since each must be made to be compared. */
const MOST_SEARCHED = 5000

/** For when the users start afresh. Otherwise the next one with an id would inherit its password. */
export function forgetCredentials(writes: Writes): void {
  passwords.clear(writes)
  otherLogins.clear(writes)
}

/** `Ann Berg` for `ann.berg@example.com`. */
function nameFrom(login: string): string {
  const words = login
    .replace(/@.*/, '')
    .split(/[\s._+-]+/)
    .filter(Boolean)
  return words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join(' ')
}

/** The users of one scope who can sign in. */
export class Directory {
  readonly users: Collection

  constructor(
    private readonly session: Session,
    private readonly accounts: Accounts,
  ) {
    this.users = usersIn(session, accounts)
  }

  /** Nothing where the contract has neither a login nor a path for the caller. */
  static of(session: Session): Directory | undefined {
    const accounts = session.model.accounts()
    return accounts && new Directory(session, accounts)
  }

  /** Who calls without a credential. */
  get defaultId(): string {
    return firstIdOf(this.users)
  }

  get callerId(): string {
    return callerIdIn(this.users)
  }

  has(id: string): boolean {
    return this.users.isListed(id)
  }

  account(id: string): Account {
    const record = this.recordOf(id)
    const read = (key: string | undefined): string | undefined => textOf(record[key ?? ''])
    const { email, username, displayName, role, privileged, idKeys } = this.accounts
    const roles = role && [record[role.key] ?? []].flat().map(String)
    const highest = role && [privileged[role.key]].flat().map(String)
    const isHighest = highest?.every((it) => roles?.includes(it))
    return {
      id,
      shownId: this.users.resource.isSingleton ? read(idKeys[0]) : undefined,
      login: read(email?.key) ?? read(username?.key) ?? id,
      email: read(email?.key),
      username: read(username?.key),
      name: read(displayName?.key),
      roles: isHighest ? undefined : roles,
      tokenVersion: tokenVersionOf(this.session, id),
    }
  }

  /** The default user comes first. */
  list(most: number): Account[] {
    return new WholeListing(this.users).slice(0, most).map((id) => this.account(id))
  }

  /** The id of the user with this email or username, in any case. */
  find(login: string): string | undefined {
    const wanted = login.trim().toLowerCase()
    const other = otherLogins.get(this.session.writes, wanted)?.user
    if (other !== undefined && this.has(other)) return other
    const goesByIt = (id: string): boolean => {
      const { email, username } = this.account(id)
      return email?.toLowerCase() === wanted || username?.toLowerCase() === wanted
    }
    return new WholeListing(this.users, true).slice(0, MOST_SEARCHED).find(goesByIt)
  }

  /** Stores a new user, and gives their id. */
  add(values: Values): string {
    const { users } = this
    if (!users.resource.isSingleton) {
      const { property } = users.resource.id
      const chosen = property && !users.resource.id.isAssigned && textOf(values[property.key])
      const id = chosen && !users.isListed(chosen) ? chosen : newId(users)
      createRecord(users, id, values)
      return id
    }
    // A singleton's id is not among its properties, so the number that it shows is counted here.
    const number = users.rows.size + 2
    const member = users.resource.shape.members.get(this.accounts.idKeys[0] ?? '')
    const first = member && Number(users.stored('')[member.key])
    const ownId = member?.shape.kind === 'number' ? { [member.key]: (first || 1) + number - 1 } : {}
    createRecord(users, String(number), { ...values, ...ownId })
    return String(number)
  }

  /** Stores the user that an unknown login stands for. Like the default user, they may do all. */
  addFor(login: string): string {
    const { email, username, displayName, privileged } = this.accounts
    const isEmail = login.includes('@')
    const values: Values = { ...privileged }
    if (email) values[email.key] = adapt(email, isEmail ? login : `${login}@example.com`)
    if (username) {
      const short = login.replace(/@.*/, '')
      values[username.key] = adapt(username, email && !this.find(short) ? short : login)
    }
    if (displayName) values[displayName.key] = adapt(displayName, nameFrom(login))
    const id = this.add(
      Object.fromEntries(Object.entries(values).filter(([, it]) => it !== undefined)),
    )
    this.noteLogins(id, [login])
    return id
  }

  /** Makes sure that these logins find a user, even where the record cannot hold them. */
  noteLogins(id: string, logins: readonly string[]): void {
    for (const login of logins.filter((it) => this.find(it) !== id)) {
      otherLogins.set(this.session.writes, login.trim().toLowerCase(), { user: id })
    }
  }

  /** The property by which a write or a fixture shuts a user out. A faked value never does. */
  keyThatDeactivates(id: string): string | undefined {
    const { users } = this
    const authored = users.authored(id)
    if (!authored) return undefined
    const isFaked = (key: string): boolean =>
      !users.isCreated(id) &&
      users.generated.fixture(id)?.[key] === undefined &&
      textOf(users.generated.record(id)[key]) === textOf(authored[key])
    const holding = this.accounts.deactivations.filter(({ key, values }) =>
      values ? values.includes(authored[key]) : Boolean(authored[key]),
    )
    return holding.map(({ key }) => key).find((key) => !isFaked(key))
  }

  /** Only those who signed up, or changed their password, have one. */
  passwordOf(id: string): PasswordHash | undefined {
    return passwords.get(this.session.writes, id)
  }

  setPassword(id: string, password: PasswordHash): void {
    passwords.set(this.session.writes, id, password)
  }

  /** A user with all that they see of themselves, which may be more than the store has. */
  recordOf(id: string): Values {
    const { users, accounts } = this
    const [, ...others] = accounts.views
    const stored = users.stored(id)
    const hasLogin = !accounts.email || Object.hasOwn(stored, accounts.email.key)
    if (hasLogin) return stored
    return Object.assign({}, ...others.map((view) => showRecord(users, id, view)), stored)
  }
}
