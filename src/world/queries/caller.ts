import type { Values } from '../../objects.js'
import type { Member } from '../../schema/index.js'
import type { Accounts, MakerProperty } from '../model/index.js'
import { Collection, type Session } from '../store/collection.js'
import { adapt } from '../values/adapt.js'
import { prune } from '../values/prune.js'
import { firstIdOf } from './listing.js'

export function usersIn(session: Session, { resource }: Accounts): Collection {
  return new Collection(session, resource, [])
}

/** The id of the caller among these records: the user who signed in, else the first. */
export function callerIdIn(collection: Collection): string {
  const signedIn = collection.resource.accounts && collection.session.signedInId()
  return signedIn ?? firstIdOf(collection)
}

/** The id of a singleton's record. Where each user has their own, the default user's is empty. */
export function singletonIdIn({ session, resource }: Collection, isPersonal: boolean): string {
  const accounts = isPersonal ? session.model.accounts() : resource.accounts
  const signedIn = accounts && session.signedInId()
  if (!accounts || signedIn === undefined) return ''
  return signedIn === firstIdOf(usersIn(session, accounts)) ? '' : signedIn
}

/** A user's id in a property such as `userId`: the first of the user's ids that it can hold. */
export function userIdFor(member: Member, user: Values, { idKeys }: Accounts): unknown {
  const ids = idKeys.map((key) => user[key]).filter((id) => id !== undefined)
  const exact = ids.find((id) => member.accepts(id))
  return exact ?? ids.map((id) => adapt(member, id)).find((id) => id !== undefined)
}

/** What a property such as `authorName` holds in a record that the caller makes. */
export function callerAsMaker(session: Session, { member, holds }: MakerProperty): unknown {
  const accounts = session.model.accounts()
  if (!accounts) return undefined
  const users = usersIn(session, accounts)
  const user = users.stored(callerIdIn(users))
  const { username, displayName, email } = accounts
  if (holds === 'whole') return prune(user, member.shape, accounts.resource.shape)
  const isId = member.shape.kind === 'number' || member.shape.isUuid
  if (holds === 'id' || isId) return userIdFor(member, user, accounts)
  const preferred = { name: displayName, email }[holds] ?? username ?? displayName ?? email
  return preferred && adapt(member, user[preferred.key])
}
