import { type Values, valueAt } from '../../objects.js'
import { Positions } from '../queries/switches.js'
import type { Collection } from '../store/collection.js'
import { listingIds, withPlaced } from '../values/switch-places.js'

/** A new record that nobody has switched on. What was given for its flags and counts stays. */
export function withSwitchesOff({ resource }: Collection, made: Values, given: Values): Values {
  let record = made
  for (const it of resource.switches) {
    const { flag, count, countOfUser, userList, listOfUser } = it
    for (const list of [userList, listOfUser]) {
      if (list && !given[list.key]) record = { ...record, ...listingIds(list, []) }
    }
    for (const path of [flag, count, countOfUser]) {
      if (!path || valueAt(given, path) !== undefined) continue
      record = withPlaced(resource.shape, record, path, path === flag ? false : 0)
    }
  }
  return record
}

/** A new record may have the id of a deleted one, whose likes are not its own. */
export function forgetSwitches(records: Collection, id: string): void {
  const { writes } = records.session
  for (const it of records.resource.switches) {
    const positions = new Positions(records, it)
    const key = positions.keyOf(id)
    if (writes.sections.get(positions.section)?.has(key)) {
      writes.putEntry(positions.section, key, undefined)
    }
  }
}
