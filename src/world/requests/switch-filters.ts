import { meansCaller } from '../../conventions/index.js'
import type { IdSource, ListBinding, SwitchFilter } from '../model/index.js'
import type { Restriction } from '../queries/select.js'
import { Positions } from '../queries/switches.js'
import { Collection } from '../store/collection.js'
import { textOf } from '../values/adapt.js'
import { idTextOf, sentValueOf } from './request.js'
import { type BoundRequest, idOf } from './target.js'

type ListRequest = BoundRequest<ListBinding>
type FilterKeeping<Kind> = Extract<SwitchFilter, { keeps: Kind }>

/** An argument that is left out means the caller. */
function userIn({ request }: ListRequest, { users, caller }: Positions, source: IdSource): string {
  return (users && idOf({ request, collection: users }, source)) ?? caller
}

/** A parameter such as `likedBy` may hold any of a user's ids, or their username. */
function userNamed({ users, caller }: Positions, text: string): string {
  if (!users || meansCaller(text)) return caller
  if (users.isListed(text)) return text
  const { accounts, uniqueNames } = users.resource
  const names = [accounts?.username, accounts?.email, ...uniqueNames].flatMap((it) => it?.key ?? [])
  const keys = [...(accounts?.idKeys ?? []), ...names]
  return keys.map((key) => users.idWith(key, text)).find((id) => id !== undefined) ?? text
}

function recordsOf(positions: Positions, user: string, isOn = true): Restriction {
  return {
    key: [positions.of.name, user, isOn],
    passes: (id) => positions.isOn(id, user) === isOn,
  }
}

function asked(list: ListRequest, filter: FilterKeeping<'asked'>): Restriction | undefined {
  const text = textOf([sentValueOf(list.request, filter.argument)].flat()[0])
  if (!text) return undefined
  const positions = new Positions(list.collection, filter.switch)
  if (/^(true|false)$/i.test(text)) return recordsOf(positions, positions.caller, /^t/i.test(text))
  return recordsOf(positions, userNamed(positions, text))
}

function usersOfRecord(
  { request, collection }: ListRequest,
  filter: FilterKeeping<'users'>,
): Restriction {
  const parentIds = filter.parents.map((argument) => idTextOf(request, argument))
  const records = new Collection(collection.session, filter.switch.resource, parentIds)
  const positions = new Positions(records, filter.switch)
  const id = idOf({ request, collection: records }, filter.record) ?? positions.caller
  records.demand(id)
  const users = new Set(positions.usersOf(id))
  return { key: ['users', ...users], passes: (user) => users.has(user) }
}

function feed(list: ListRequest, filter: FilterKeeping<'feed'>): Restriction {
  const { collection } = list
  const { reference } = filter
  const followed = collection.of(reference.target)
  const positions = new Positions(followed, filter.switch)
  const user = userIn(list, positions, filter.user)
  const isFollowed = (item: unknown): boolean => {
    const id = followed.idNamedBy(reference, item)
    return id !== undefined && positions.isOn(id, user)
  }
  return {
    key: ['feed', filter.switch.name, reference.member.key, user],
    passes: (id) => [collection.stored(id)[reference.member.key]].flat().some(isFollowed),
  }
}

/** What switches say about the records that a request asks for. */
export function readRestrictions(list: ListRequest): Restriction[] {
  return (list.binding.switchFilters ?? []).flatMap((filter) => {
    if (filter.keeps === 'asked') return asked(list, filter) ?? []
    if (filter.keeps === 'users') return usersOfRecord(list, filter)
    if (filter.keeps === 'feed') return feed(list, filter)
    const positions = new Positions(list.collection, filter.switch)
    return recordsOf(positions, userIn(list, positions, filter.user))
  })
}
