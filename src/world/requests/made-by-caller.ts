import { isPlainObject } from '../../objects.js'
import type { ListBinding } from '../model/index.js'
import { callerAsMaker, callerIdIn, usersIn } from '../queries/caller.js'
import { firstIdOf } from '../queries/listing.js'
import type { Restriction } from '../queries/select.js'
import { parsedValueOf } from './request.js'
import type { BoundRequest } from './target.js'

/**
 * Keeps the caller's own records, where they name their maker without a reference. The generated
 * ones name nobody who can sign in, and count as the default user's.
 */
export function madeByCaller({
  binding,
  request,
  collection,
}: BoundRequest<ListBinding>): Restriction[] {
  const { maker, onlyIf } = binding.narrowing ?? {}
  const { session } = collection
  const accounts = maker && session.model.accounts()
  if (!maker || !accounts || (onlyIf && parsedValueOf(request, onlyIf) !== true)) return []

  const users = usersIn(session, accounts)
  const callerId = callerIdIn(users)
  const tellApart = (person: unknown): unknown => {
    if (!isPlainObject(person)) return person
    const keys = [
      ...accounts.idKeys,
      accounts.username?.key,
      accounts.email?.key,
      accounts.displayName?.key,
    ]
    return keys.map((key) => key && person[key]).find(Boolean)
  }
  const caller = tellApart(callerAsMaker(session, maker))
  const passes = (id: string): boolean =>
    collection.isCreated(id)
      ? tellApart(collection.stored(id)[maker.member.key]) === caller
      : callerId === firstIdOf(users)
  return [{ key: ['made by', callerId], passes }]
}
