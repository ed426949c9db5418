import { placeOf } from '../../fake/place.js'
import type { Values } from '../../protocols/values.js'
import { valuesOfRequest } from '../../world/answers/echo.js'
import type { Resource } from '../../world/discovery/resource.js'
import type { Make } from '../../world/fit.js'
import {
  type Carrier,
  carriedBy,
  carrierFor,
  carrierOf,
  concerns,
  messageOf,
} from '../../world/live.js'
import { type Change, Collection, type Session } from '../../world/records/collection.js'
import { withRealReferences } from '../../world/records/embed.js'
import { listingOf } from '../../world/records/listing.js'
import { shapeOf } from '../../world/shape.js'
import type { Call } from '../call.js'
import { fakeFor, placeOfCall } from '../generate.js'
import type { Operation } from '../operation.js'
import type { Runtime } from '../runtime.js'
import type { Scope } from '../scopes.js'
import { type Message, type MessageKind, messageKinds } from './messages.js'

/** A faked message looks this far for a record that its subscriber asked for. */
const MOST_CANDIDATES = 50

/** What a stream's name says it is about: `pets/events`, of `/owners/:id/pets/events`. */
const topicOf = (operation: Operation): string =>
  operation.service ? operation.callName : operation.path.replace(/.*\/:[^/]+\/(?=[^/]+\/[^/])/, '')

const carriers = new WeakMap<Resource, WeakMap<Operation, Carrier[]>>()

function carriersOf(operation: Operation, resource: Resource): Carrier[] {
  const known = carriers.get(resource) ?? new WeakMap<Operation, Carrier[]>()
  carriers.set(resource, known)
  const found =
    known.get(operation) ??
    messageKinds(operation).flatMap((kind) => carrierOf(kind, resource, topicOf(operation)) ?? [])
  known.set(operation, found)
  return found
}

const askedBy = ({ operation, inputs }: Call): Values => valuesOfRequest(operation, inputs)

const makerFor =
  (runtime: Runtime, call: Call, place: number): Make =>
  (schema, overrides) =>
    fakeFor(runtime, call, schema, { place, overrides })

/** Tells of a write on each of the scope's open streams whose messages carry its resource. */
export function pushChange(runtime: Runtime, scope: Scope, change: Change): void {
  for (const channel of runtime.channels) {
    const { call } = channel
    if (call.scope.name !== scope.name) continue
    const carrier = carrierFor(carriersOf(call.operation, change.collection.resource), change.kind)
    if (!carrier || !concerns(change, askedBy(call))) continue
    const data = messageOf(
      carrier,
      change,
      makerFor(runtime, call, placeOf(call.seed, change.id, scope.writes.clock)),
    )
    if (data !== undefined) channel.push({ event: carrier.kind.event, data }, 'world')
  }
}

/** Whether a faked message of this kind would be false news: that a record was made, or is gone. */
export function wouldMislead(runtime: Runtime, { operation }: Call, kind: MessageKind): boolean {
  const tells = carriedBy(runtime.engine.atlas, kind, topicOf(operation))?.[1].tells
  return !!tells?.size && !tells.has('updated')
}

/** A faked message, made to be about a real record where it carries a resource, and to refer to real ones. */
export function aboutRealRecords(
  runtime: Runtime,
  call: Call,
  session: Session,
  kind: MessageKind,
  fake: unknown,
  position: number,
): Message['data'] {
  const place = placeOf(placeOfCall(call), position)
  const [resource, carrier] = carriedBy(session.pristine.atlas, kind, topicOf(call.operation)) ?? []
  if (resource && carrier) {
    const collection = new Collection(session, resource, [])
    const news = listingOf(collection, false)
      .slice(0, MOST_CANDIDATES)
      .map(
        (id): Change => ({
          kind: carrier.tells.has('updated')
            ? 'updated'
            : ([...carrier.tells.keys()][0] ?? 'updated'),
          collection,
          id,
          record: collection.kept(id),
        }),
      )
      .filter((change) => concerns(change, askedBy(call)))
    const change = news[position % news.length]
    const data = change && messageOf(carrier, change, makerFor(runtime, call, place))
    if (data !== undefined) return data
  }
  return withRealReferences(session, shapeOf(kind.schema), fake, place)
}
