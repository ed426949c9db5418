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
  step: number,
): Values {
  const count = numberAt(records.stored(id), path)
  if (!path || count === undefined) return {}
  return withValueAt({}, path, Math.max(0, count + step)) as Values
}

function movedListOfUser(
  { users, caller, of: { listOfUser } }: Positions,
  id: string,
  isOn: boolean,
): Values {
  if (!users || !listOfUser) return {}
  const listed = [users.stored(caller)[listOfUser.key] ?? []].flat().map(String)
  const others = listed.filter((it) => it !== id)
  return listingIds(listOfUser, isOn ? [...others, id] : others)
}

/** Turns the caller's switch. The counts move only if its position changes. */
export function turnSwitch(positions: Positions, id: string, isOn: boolean): void {
  const { records, users, caller, of } = positions
  if (positions.isOn(id, caller) === isOn) return
  const { writes } = records.session
  const step = isOn ? 1 : -1
  const others = positions.usersOf(id).filter((user) => user !== caller)
  const all = isOn ? [...others, caller] : others
  const counted = { ...movedCount(records, id, of.count, step), ...listingIds(of.userList, all) }
  const storesFlag = of.flag && caller === positions.defaultUser
  const values = storesFlag ? (withValueAt(counted, of.flag ?? [], isOn) as Values) : counted

  writes.allOrNothing(() => {
    writes.putEntry(positions.section, positions.keyOf(id), { users: all })
    updateRecord(records, id, values, { keepsTimestamps: true })
    if (!users || !(of.countOfUser ?? of.listOfUser)) return
    const ofUser = {
      ...movedCount(users, caller, of.countOfUser, step),
      ...movedListOfUser(positions, id, isOn),
    }
    updateRecord(users, caller, ofUser, { keepsTimestamps: true })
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
