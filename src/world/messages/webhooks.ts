import { deepMerge, type Values, withValueAt } from '../../objects.js'
import { encodeJson } from '../../protocols/index.js'
import type { Shape } from '../../schema/index.js'
import { timeOfNextWrite } from '../commands/life-cycle.js'
import type { Trigger } from '../model/index.js'
import { sampleParentIds, WholeListing } from '../queries/listing.js'
import { currentRecord, showVersion } from '../queries/show.js'
import { type Change, Collection, type Session } from '../store/collection.js'
import { complete, type Make } from '../values/complete.js'
import { momentFor } from '../values/moments.js'

/** Whether a write is one that a trigger waits for. */
export function isTriggeredBy({ resource, changes, when }: Trigger, change: Change): boolean {
  if (change.collection.resource !== resource || !changes.includes(change.kind)) return false
  if (!when) return true
  const now = encodeJson(change.record[when.member.key])
  const hasChanged = now !== encodeJson(change.before?.[when.member.key])
  if (when.isSet) return hasChanged && now !== encodeJson(null)
  return hasChanged && (when.value === undefined || now === encodeJson(when.value))
}

/** The payload that tells of a write. What the write does not decide is faked. */
export function payloadAbout(
  trigger: Trigger,
  payload: Shape,
  change: Change,
  make: Make,
): unknown {
  const { collection, id, kind } = change
  const record = kind === 'deleted' ? change.record : currentRecord(collection, id)
  const { path, view } = trigger.record ?? {}
  if (view && path?.length === 0)
    return showVersion(collection, id, { ...record, ...trigger.tag }, view)

  const time = timeOfNextWrite(collection.session)
  const known: Values = { ...trigger.tag }
  for (const member of trigger.moments) {
    const moment = momentFor(member, time, undefined)
    if (moment !== undefined) known[member.key] = moment
  }
  for (const { member, of, isFormer } of trigger.copies) {
    known[member.key] = (isFormer ? (change.before ?? record) : record)[of]
  }
  if (!view || !path) return complete(payload, known, make)

  const shown = showVersion(collection, id, record, view)
  const made = complete(payload, deepMerge(known, withValueAt({}, path, shown)) as Values, make)
  // Filling in a holder such as `data` may have added to the record within it.
  const exact = withValueAt(made, path, shown)
  return payload.accepts(exact) ? exact : made
}

/** So many records are searched for one that is in the state that a trigger waits for. */
const RECORDS_SEARCHED = 50

/**
 * A write that a trigger could have heard of, for a webhook that is sent by hand.
 *
 * @param address The record to tell of, as `Collection.addressOf` gives it. Default: one that fits.
 */
export function sampleChange(
  session: Session,
  { resource, when }: Trigger,
  address?: readonly string[],
): Change | undefined {
  const parentIds = address?.slice(1, -1) ?? sampleParentIds(session, resource, [])
  const collection = new Collection(session, resource, parentIds)
  const latest = [...collection.rows.keys()].slice(-RECORDS_SEARCHED).reverse()
  const listed = [...latest, ...new WholeListing(collection).slice(0, RECORDS_SEARCHED)]
  const ids = (address?.slice(-1) ?? listed).filter((id) => collection.isListed(id))
  const isInState = (id: string): boolean =>
    when?.value === undefined || collection.stored(id)[when.member.key] === when.value
  const id = ids.find(isInState) ?? ids[0]
  if (id === undefined) return undefined
  return { kind: 'updated', collection, id, record: collection.stored(id) }
}
