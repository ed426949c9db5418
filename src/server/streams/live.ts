import type { MessageKind } from '../../contract/index.js'
import { placeOf } from '../../fake/index.js'
import type { Change, Make } from '../../world/index.js'
import {
  carriesResourceOf,
  messageAboutChange,
  messageAboutRecord,
  seenBy,
  withRealReferences,
} from '../../world/index.js'
import { fakeFor, placeOfCall } from '../data/fakes.js'
import type { Call } from '../pipeline/call.js'
import type { Channel, Message } from '../pipeline/channel.js'
import type { Scope } from '../state/scopes.js'

function makerFor(call: Call, place: number): Make {
  return (schema, overrides) => fakeFor(call, schema, { place, overrides })
}

/** Tells of a write on each of the scope's open streams whose messages carry its resource. */
export function pushChange(openChannels: Iterable<Channel>, scope: Scope, change: Change): void {
  for (const channel of openChannels) {
    const { call } = channel
    if (call.scope.name !== scope.name || !carriesResourceOf(call, change)) continue
    const place = placeOf(call.seed, change.id, scope.writes.clock)
    const seen = seenBy(call.world.openSession(), change)
    const message = messageAboutChange(call, seen, makerFor(call, place))
    if (message) channel.push(message, 'world')
  }
}

/** A faked message that is about a real record where it carries one, and refers to real ones. */
export function aboutRealRecords(
  call: Call,
  kind: MessageKind,
  fake: unknown,
  position: number,
): Message['data'] {
  const session = call.world.openSession()
  const place = placeOf(placeOfCall(call), position)
  const data = messageAboutRecord(session, call, kind, position, makerFor(call, place))
  return data ?? withRealReferences(session, kind.schema, fake, place)
}
