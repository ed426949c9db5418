import type { Values } from '../../objects.js'
import type { Accounts, MakerProperty, Reference } from '../model/index.js'
import { callerIdIn, userIdFor, usersIn } from '../queries/caller.js'
import type { Collection } from '../store/collection.js'
import { valueNaming } from '../store/generated/reference-values.js'
import { adapt } from '../values/adapt.js'
import { prune } from '../values/prune.js'

function referenceToCaller(collection: Collection, reference: Reference): unknown {
  const target = collection.of(reference.target)
  if (target.generated.ids.size === 0 && !collection.session.signedInId()) return undefined
  const id = callerIdIn(target)
  const { by, embedded } = reference
  // A user who signed up is among the writes, where the generated records cannot tell their name.
  const name = target.rows.get(id)?.value?.[by.key]
  if (name === undefined || by === reference.target.id.property) {
    return valueNaming(collection.session.data, reference, collection.parentIds, id)
  }
  return embedded ? { [by.key]: name } : name
}

function partOfUser({ member, holds }: MakerProperty, user: Values, accounts: Accounts): unknown {
  const { username, displayName, email } = accounts
  if (holds === 'whole') return prune(user, member.shape, accounts.resource.shape)
  const isId = member.shape.kind === 'number' || member.shape.isUuid
  if (holds === 'id' || isId) return userIdFor(member, user, accounts)
  const preferred = { name: displayName, email }[holds] ?? username ?? displayName ?? email
  return preferred && adapt(member, user[preferred.key])
}

/** The values that name the caller as the maker of a new record, unless the client named one. */
export function makerValues(collection: Collection, given: Values): Values {
  const { resource, session } = collection
  const values: Values = {}
  const accounts = resource.makers.length > 0 ? session.model.accounts() : undefined
  if (accounts && accounts.resource !== resource) {
    const users = usersIn(session, accounts)
    const user = users.stored(callerIdIn(users))
    for (const maker of resource.makers)
      values[maker.member.key] = partOfUser(maker, user, accounts)
  }
  for (const reference of resource.view.references) {
    if (!reference.isMaker || reference.isList) continue
    values[reference.member.key] = referenceToCaller(collection, reference)
  }
  const isOpen = ([key, value]: [string, unknown]): boolean =>
    value !== undefined && !Object.hasOwn(given, key)
  return Object.fromEntries(Object.entries(values).filter(isOpen))
}
