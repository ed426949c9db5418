import { type Values, valueAt } from '../../objects.js'
import type { Shape } from '../../schema/index.js'
import type { Switch } from '../model/index.js'
import { Collection, type Session } from '../store/collection.js'
import { firstUsersOf } from '../store/generated/switches.js'
import { sectionOf } from '../store/sections.js'
import { numberAt, withPlaced } from '../values/switch-places.js'
import { callerIdIn } from './caller.js'
import { firstIdOf } from './listing.js'

/** The id of the only caller of a contract that has no users. */
const LONE_CALLER = ''

/** One switch of the records of one collection: who has it on, for which of them. */
export class Positions {
  readonly users: Collection | undefined
  readonly defaultUser: string
  /** Where the users of each record that was ever turned are stored. */
  readonly section: string

  constructor(
    readonly records: Collection,
    readonly of: Switch,
  ) {
    this.users = of.users && new Collection(records.session, of.users, [])
    this.defaultUser = this.users ? firstIdOf(this.users) : LONE_CALLER
    this.section = sectionOf('switches', records.resource.name)
  }

  get caller(): string {
    return this.users ? callerIdIn(this.users) : LONE_CALLER
  }

  keyOf(id: string): string {
    return [this.of.name, ...this.records.parentIds, id].map(encodeURIComponent).join('/')
  }

  isOn(id: string, user: string): boolean {
    const { flag } = this.of
    if (flag && user === this.defaultUser) return valueAt(this.records.stored(id), flag) === true
    return this.storedUsers(id).includes(user)
  }

  /** The users who have a record switched on. */
  usersOf(id: string): string[] {
    const others = this.storedUsers(id).filter((user) => user !== this.defaultUser)
    return this.isOn(id, this.defaultUser) ? [this.defaultUser, ...others] : others
  }

  countOf(id: string): number {
    return numberAt(this.records.stored(id), this.of.count) ?? this.usersOf(id).length
  }

  private storedUsers(id: string): readonly string[] {
    const { records } = this
    const { userList } = this.of
    const listed = userList && records.stored(id)[userList.key]
    if (Array.isArray(listed)) return listed.map(String)
    const stored = records.session.writes.sections.get(this.section)?.get(this.keyOf(id))?.users
    if (Array.isArray(stored)) return stored
    const isGenerated = records.slotOf(id) !== undefined && !records.isCreated(id)
    return isGenerated ? firstUsersOf(records.generated, this.of, id) : []
  }
}

/** A shown record with the caller's own flags. */
export function withSwitches(records: Collection, id: string, shown: Values, shape: Shape): Values {
  let record = shown
  for (const it of records.resource.switches) {
    const { flag, count } = it.placesIn(shape)
    if (!flag && !count) continue
    const positions = new Positions(records, it)
    if (flag) record = withPlaced(shape, record, flag, positions.isOn(id, positions.caller))
    // A stored count is shown as it is.
    const isStored = it.count?.join() === count?.join()
    if (!isStored) record = withPlaced(shape, record, count, positions.countOf(id))
  }
  return record
}

/** What must be the same for two calls to be shown the same records. */
export function viewerOf(session: Session): string | undefined {
  return session.model.hasSwitches() ? session.signedInId() : undefined
}
