import type { MessageKind } from '../../contract/index.js'
import type { AskedPart, FlowPart, ReplyScript } from '../../conventions/index.js'

export interface PlannedMessage extends MessageKind {
  /** Its properties that go on from the messages before. */
  flow: FlowPart[]
  asked: AskedPart[]
}

/** What a stream sends where no mock speaks for it. */
export type StreamPlan =
  /** Its kinds of message in turn, until the client leaves. */
  | { kind: 'endless'; messages: PlannedMessage[] }
  /** A run of messages between those that open and close it. */
  | {
      kind: 'finite'
      opening: PlannedMessage[]
      messages: PlannedMessage[]
      closing: PlannedMessage[]
    }
  /** A text in pieces. */
  | ({ kind: 'reply' } & ReplyScript)
