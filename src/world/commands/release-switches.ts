import type { Switch } from '../model/index.js'
import { collectionsBelow, WholeListing } from '../queries/listing.js'
import { Positions } from '../queries/switches.js'
import type { Collection, Session } from '../store/collection.js'
import { turnAtRecord, turnAtUser } from './switches.js'

/** No index says what a user likes, so only this many generated records are looked at. */
const MOST_SEARCHED = 5000

function turnOffEverywhere(session: Session, of: Switch, user: string): void {
  const collections = collectionsBelow({ session, parentIds: [] }, of.resource)
  const most = Math.ceil(MOST_SEARCHED / collections.length)
  for (const records of collections) {
    const positions = new Positions(records, of)
    const ids = new Set([...new WholeListing(records).slice(0, most), ...records.rows.keys()])
    for (const id of ids) {
      const isOn = records.isListed(id) && positions.isOn(id, user)
      if (isOn) turnAtRecord(positions, { id, user, isOn: false })
    }
  }
}

/** For a record that is about to go: takes it out of its fans' counts, and a user's likes back. */
export function releaseSwitches(collection: Collection, id: string): void {
  const { session, resource } = collection
  for (const it of resource.switches) {
    const positions = new Positions(collection, it)
    const fans = positions.usersOf(id).filter((user) => positions.users?.isListed(user))
    for (const user of fans) turnAtUser(positions, { id, user, isOn: false })
  }
  if (!session.model.hasSwitches()) return
  for (const it of session.model.resources().flatMap(({ switches }) => switches)) {
    if (it.users === resource) turnOffEverywhere(session, it, id)
  }
}
