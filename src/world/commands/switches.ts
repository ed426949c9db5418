import { type Values, valueAt, withValueAt } from '../../objects.js'
import type { PropertyPath, Resource } from '../model/index.js'
import { Positions } from '../queries/switches.js'
import type { Collection } from '../store/collection.js'
import { listingIds, numberAt } from '../values/switch-places.js'
import { updateRecord } from './update.js'

function movedCount(
  records: Collection,
  id: string,
  path: PropertyPath | undefined,
  isOn: boolean,
): Values {
  const count = numberAt(records.stored(id), path)
  if (!path || count === undefined) return {}
  return withValueAt({}, path, Math.max(0, count + (isOn ? 1 : -1))) as Values
}

/** One user's switch for one record, and the position that it comes to. */
interface Turning {
  id: string
  user: string
  isOn: boolean
}

/** Writes who has the record switched on, with its count and its flag. */
export function turnAtRecord(positions: Positions, { id, user, isOn }: Turning): void {
  const { records, of } = positions
  const others = positions.usersOf(id).filter((it) => it !== user)
  const all = isOn ? [...others, user] : others
  let values = { ...movedCount(records, id, of.count, isOn), ...listingIds(of.userList, all) }
  if (of.flag && user === positions.defaultUser)
    values = withValueAt(values, of.flag, isOn) as Values
  records.session.writes.putEntry(positions.section, positions.keyOf(id), { users: all })
  updateRecord(records, id, values, { keepsTimestamps: true })
}

/** Writes the user's own count and list, where users have them: `followingCount`. */
export function turnAtUser({ users, of }: Positions, { id, user, isOn }: Turning): void {
  const { countOfUser, listOfUser } = of
  if (!users || !(countOfUser ?? listOfUser)) return
  const listed = listOfUser ? [users.stored(user)[listOfUser.key] ?? []].flat().map(String) : []
  const others = listed.filter((it) => it !== id)
  const values = {
    ...movedCount(users, user, countOfUser, isOn),
    ...listingIds(listOfUser, isOn ? [...others, id] : others),
  }
  updateRecord(users, user, values, { keepsTimestamps: true })
}

/** Turns the caller's switch. The counts move only if its position changes. */
export function turnSwitch(positions: Positions, id: string, isOn: boolean): void {
  const user = positions.caller
  if (positions.isOn(id, user) === isOn) return
  positions.records.session.writes.allOrNothing(() => {
    turnAtRecord(positions, { id, user, isOn })
    turnAtUser(positions, { id, user, isOn })
  })
}

/** Turns the caller's switches as the flags in a write say: `PATCH { isFavorite: true }`. */
export function turnSentSwitches(records: Collection, id: string, sent: Values): void {
  for (const it of records.resource.switches) {
    const position = it.flag && valueAt(sent, it.flag)
    if (typeof position === 'boolean') turnSwitch(new Positions(records, it), id, position)
  }
}

/**
 * The values of a write, with the stored flags in place of those that the caller sent.
 *
 * @param stored Missing for a new record, where all switches are off.
 */
export function withStoredFlags({ switches }: Resource, sent: Values, stored?: Values): Values {
  let values = sent
  for (const { flag } of switches) {
    if (!flag || valueAt(sent, flag) === undefined) continue
    values = withValueAt(values, flag, valueAt(stored, flag) ?? false) as Values
  }
  return values
}
