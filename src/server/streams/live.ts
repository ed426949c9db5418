import type { MessageKind } from '../../contract/index.js'
import { placeOf } from '../../fake/index.js'
import {
  type Change,
  type Make,
  messageAboutChange,
  messageAboutRecord,
  type Session,
  withRealReferences,
} from '../../world/index.js'
import { fakeFor, placeOfCall } from '../data/fakes.js'
import type { Call } from '../pipeline/call.js'
import type { Runtime } from '../runtime/runtime.js'
import type { Scope } from '../state/scopes.js'
import type { Message } from './messages.js'

const makerFor =
  (runtime: Runtime, call: Call, place: number): Make =>
  (schema, overrides) =>
    fakeFor(runtime, call, schema, { place, overrides })

/** Tells of a write on each of the scope's open streams whose messages carry its resource. */
export function pushChange(runtime: Runtime, scope: Scope, change: Change): void {
  for (const channel of runtime.channels) {
    const { call } = channel
    if (call.scope.name !== scope.name) continue
    const place = placeOf(call.seed, change.id, scope.writes.clock)
    const message = messageAboutChange(call, change, makerFor(runtime, call, place))
    if (message) channel.push(message, 'world')
  }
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
  const data = messageAboutRecord(session, call, kind, position, makerFor(runtime, call, place))
  return data ?? withRealReferences(session, kind.schema, fake, place)
}
