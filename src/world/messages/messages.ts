import type { Inputs, MessageKind, Operation } from '../../contract/index.js'
import type { ChangeKind, MessageBinding, Model } from '../model/index.js'
import { WholeListing } from '../queries/listing.js'
import { currentRecord, showVersion } from '../queries/show.js'
import { allValuesOf } from '../requests/all-values.js'
import { type Change, Collection, type Session } from '../store/collection.js'
import { complete, type Make } from '../values/complete.js'
import { concerns } from './concerns.js'

/** An open stream or subscription, and what its client asked for. */
export interface Subscriber {
  operation: Operation
  inputs: Inputs
}

/** The faked messages of a stream go round this many records. */
const RECORDS_IN_ROTATION = 50

const changesToldBy = ({ tags }: MessageBinding): ChangeKind[] => Object.keys(tags) as ChangeKind[]

/** A message that does not say what happened would pass a deleted record off as a living one. */
function bindingFor(bindings: MessageBinding[], change: ChangeKind): MessageBinding | undefined {
  const exact = bindings.find(({ tags }) => tags[change])
  if (exact || change === 'deleted') return exact
  const untagged = bindings.find((binding) => changesToldBy(binding).length === 0)
  return untagged ?? bindings.find(({ tags }) => tags.updated)
}

/** Nothing where no valid message can be made. */
function dataOf(binding: MessageBinding, change: Change, make: Make): unknown {
  const { message, holder, view, tags } = binding
  const { collection, id, kind } = change
  const tag = tags[kind] ?? tags.updated
  const record = kind === 'deleted' ? change.record : currentRecord(collection, id)
  const data = holder
    ? complete(message, { ...tag, [holder.key]: showVersion(collection, id, record, view) }, make)
    : showVersion(collection, id, { ...record, ...tag }, view)
  return message.accepts(data) ? data : undefined
}

/** Whether a subscriber's messages carry the resource that was written to. */
export function carriesResourceOf({ operation }: Subscriber, { collection }: Change): boolean {
  return collection.session.model.messagesAbout(collection.resource, operation).length > 0
}

/** A write as another caller sees it, who has their own switches. */
export function seenBy({ signedInId }: Session, change: Change): Change {
  const { session, resource, parentIds } = change.collection
  return { ...change, collection: new Collection({ ...session, signedInId }, resource, parentIds) }
}

/** The message that tells a subscriber of a write, if it is one that the subscriber hears of. */
export function messageAboutChange(
  { operation, inputs }: Subscriber,
  change: Change,
  make: Make,
): { event?: string; data: unknown } | undefined {
  const { session, resource } = change.collection
  const binding = bindingFor(session.model.messagesAbout(resource, operation), change.kind)
  if (!binding || !concerns(change, allValuesOf(operation, inputs))) return undefined
  const data = dataOf(binding, change, make)
  return data === undefined ? undefined : { event: binding.kind.event, data }
}

/** The data of a stream's faked message at a position, where its kind carries a resource. */
export function messageAboutRecord(
  session: Session,
  { operation, inputs }: Subscriber,
  messageKind: MessageKind,
  position: number,
  make: Make,
): unknown {
  const binding = session.model.bindingOfMessage(operation, messageKind)
  if (!binding) return undefined
  const collection = new Collection(session, binding.resource, [])
  const kind = binding.tags.updated ? 'updated' : (changesToldBy(binding)[0] ?? 'updated')
  const asked = allValuesOf(operation, inputs)
  const changes = new WholeListing(collection)
    .slice(0, RECORDS_IN_ROTATION)
    .map((id): Change => ({ kind, collection, id, record: collection.stored(id) }))
    .filter((change) => concerns(change, asked))
  const change = changes[position % changes.length]
  return change && dataOf(binding, change, make)
}

/** Whether a faked message of this kind would be false news: that a record was made, or is gone. */
export function wouldMislead(model: Model, stream: Operation, kind: MessageKind): boolean {
  const binding = model.bindingOfMessage(stream, kind)
  return !!binding && changesToldBy(binding).length > 0 && !binding.tags.updated
}
