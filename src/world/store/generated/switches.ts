import { hashText, integerAt, placeOf } from '../../../fake/index.js'
import { type Values, valueAt } from '../../../objects.js'
import type { PropertyPath, Switch } from '../../model/index.js'
import { listingIds, numberAt, withPlaced } from '../../values/switch-places.js'
import type { GeneratedCollection } from './generated-collection.js'

// Who has switched what on before any write. It follows from the slots, so no record is made for it.

/** How many users, beside the default one, have a record switched on. */
const FEW = { min: 2, max: 6 }

/** The default user has one record in so many, and never one of the first two. */
const ONE_IN = 5
const FIRST_SLOT = 2

function userSlotsAt(
  records: GeneratedCollection,
  it: Switch,
  slot: number,
  userCount: number,
): number[] {
  const isDefaultUsers = slot % ONE_IN === FIRST_SLOT + (hashText(it.name) & 1)
  const slots = new Set(isDefaultUsers ? [0] : [])
  const few = integerAt(placeOf(records.series, it.name, slot), FEW.min, FEW.max)
  for (let step = 1; step <= few && userCount > 1; step++) {
    slots.add(1 + ((slot + step * step) % (userCount - 1)))
  }
  // Nobody follows themselves.
  if (it.resource === it.users) slots.delete(slot)
  return [...slots]
}

/** The ids of the users who have a generated record switched on. Nobody has a fixture. */
export function firstUsersOf(records: GeneratedCollection, it: Switch, id: string): string[] {
  const slot = records.ids.slotOf(id)
  if (slot === undefined || it.isRare || records.hasFixtures) return []
  const users = it.users && records.data.collection(it.users, []).ids
  const slots = userSlotsAt(records, it, slot, users?.size ?? 1)
  return slots.flatMap((userSlot) => (users ? (users.idAt(userSlot) ?? []) : ''))
}

/** The slots of the records that a generated user has switched on, where those are the users. */
function firstSlotsOfUser(users: GeneratedCollection, it: Switch, id: string): number[] {
  const { size } = users.ids
  const userSlot = users.ids.slotOf(id)
  if (userSlot === undefined || it.isRare || users.hasFixtures) return []
  const slots: number[] = []
  for (let slot = 0; slot < size; slot++) {
    if (userSlotsAt(users, it, slot, size).includes(userSlot)) slots.push(slot)
  }
  return slots
}

/**
 * A generated record whose flags and counts agree with who has it switched on.
 *
 * @param fixed What a fixture says, which stays.
 */
export function withFirstSwitches(
  records: GeneratedCollection,
  id: string,
  faked: Values,
  fixed: Values | undefined,
): Values {
  const { shape, switches } = records.resource
  let record = faked
  const set = (path: PropertyPath | undefined, value: boolean | number): void => {
    if (path && valueAt(fixed, path) === undefined) record = withPlaced(shape, record, path, value)
  }
  for (const it of switches) {
    const given = it.userList && fixed?.[it.userList.key]
    const users = Array.isArray(given) ? given.map(String) : firstUsersOf(records, it, id)
    if (it.userList && !given) record = { ...record, ...listingIds(it.userList, users) }
    const defaultId = it.users ? records.data.collection(it.users, []).ids.idAt(0) : ''
    set(it.flag, defaultId !== undefined && users.includes(defaultId))
    // A count that no list can be compared with keeps its lifelike size.
    const least = it.listsUsers ? 0 : (numberAt(record, it.count) ?? 0)
    set(it.count, Math.max(least, users.length))
    if (it.countOfUser) set(it.countOfUser, firstSlotsOfUser(records, it, id).length)
    if (it.listOfUser && !fixed?.[it.listOfUser.key]) {
      const ids = firstSlotsOfUser(records, it, id).flatMap((slot) => records.ids.idAt(slot) ?? [])
      record = { ...record, ...listingIds(it.listOfUser, ids) }
    }
  }
  return record
}
