import { cached } from '../../caching.js'
import { transportOf } from '../../contract/index.js'
import { shapeOf } from '../../schema/index.js'
import type { PlannedMessage, StreamPlan } from '../../world/index.js'
import { asAsked, continued } from '../../world/index.js'
import { placeOfCall } from '../data/fakes.js'
import type { Call } from '../pipeline/call.js'
import type { Message } from '../pipeline/channel.js'
import { fakeMessage } from './fake-message.js'
import { aboutRealRecords } from './live.js'

/** A finite stream sends each of its kinds this often: at 0%, 10% and so on up to the whole. */
const ROUNDS = 11

/** Makes the messages of one open stream, so that each goes on from those before. */
export class Flow {
  private readonly firsts = new Map<PlannedMessage, unknown>()

  /** @param timeAt When the message at a position is sent. */
  constructor(
    private readonly call: Call,
    private readonly timeAt: (position: number) => number,
  ) {}

  /** Each of the kinds in turn, without end. Progress starts again once it is whole. */
  *endless(kinds: readonly PlannedMessage[], from: number): Generator<Message> {
    for (let position = from; ; position++) {
      const round = Math.floor(position / kinds.length) % ROUNDS
      const kind = kinds[position % kinds.length] as PlannedMessage
      yield this.messageAt(kind, position, round / (ROUNDS - 1))
    }
  }

  /** A client that comes back after the end gets the last message again. */
  *finite(plan: Extract<StreamPlan, { kind: 'finite' }>, from: number): Generator<Message> {
    const rounds = Array.from({ length: ROUNDS }, (_, round) => round / (ROUNDS - 1))
    const run = [
      ...plan.opening.map((kind) => ({ kind, share: 0 })),
      ...rounds.flatMap((share) => plan.messages.map((kind) => ({ kind, share }))),
      ...plan.closing.map((kind) => ({ kind, share: 1 })),
    ]
    for (const [position, { kind, share }] of run.entries()) {
      if (position >= Math.min(from, run.length - 1)) yield this.messageAt(kind, position, share)
    }
  }

  private fakeAt(kind: PlannedMessage, position: number): unknown {
    const fake = fakeMessage(this.call, kind, position).value
    const real = aboutRealRecords(this.call, kind, fake, position)
    const asked = asAsked(real, kind.asked, this.call.inputs)
    return shapeOf(kind.schema).accepts(asked) ? asked : real
  }

  private messageAt(kind: PlannedMessage, position: number, share: number): Message {
    const { call } = this
    const { operation } = call
    const faked = this.fakeAt(kind, position)
    const first = cached(this.firsts, kind, () => this.fakeAt(kind, 0))
    const step = { place: placeOfCall(call), position, time: this.timeAt(position), share, first }
    const flowing = continued(faked, kind.flow, step)
    const data = shapeOf(kind.schema).accepts(flowing) ? flowing : faked
    const id = transportOf(operation) === 'sse' ? String(position + 1) : undefined
    return { event: kind.event, data, id }
  }
}
