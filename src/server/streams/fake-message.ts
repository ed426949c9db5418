import type { MessageKind } from '../../contract/index.js'
import { type FakeResult, placeOf } from '../../fake/index.js'
import { fakeFor, placeOfCall } from '../data/fakes.js'
import type { Call } from '../pipeline/call.js'

/** The message at one position of a call's stream. The same seed and request give the same run. */
export function fakeMessage(
  call: Call,
  { event, schema }: MessageKind,
  position: number | string,
  overrides?: unknown,
): FakeResult {
  const place = placeOf(placeOfCall(call), 'message', position)
  return fakeFor(call, schema, { name: event, overrides, place })
}
