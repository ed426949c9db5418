import type { Context } from 'hono'
import type { WSEvents } from 'hono/ws'
import type { Claims, Inputs, Operation, Reply } from '../../contract/index.js'
import type { Issue } from '../../errors.js'
import type { Faker, FakeStyle } from '../../fake/index.js'
import type { OwnAddress } from '../../own-urls.js'
import type { Schema } from '../../schema/index.js'
import type { Change, Session, WorldEngine } from '../../world/index.js'
import type { Forced } from '../conditions/conditions.js'
import type { Preferences } from '../conditions/preferences.js'
import type { AnswerSource } from '../journal/journal.js'
import type { MockLayer } from '../mocks/layer.js'
import { bindingsOf } from '../request/context.js'
import type { Scope } from '../state/scopes.js'
import type { Warn } from '../state/warnings.js'
import type { Channel } from './channel.js'

/** What lasts as long as a client's connection. Over HTTP that is one request. */
export interface Connection {
  context: Context
  /** What a handshake granted. */
  claims?: Claims
  /** Aborts when the client leaves. Made on first use, since most calls never wait. */
  signal(): AbortSignal
  /** Ends the connection without a word. */
  drop(): void
}

export const httpConnection = (context: Context): Connection => ({
  context,
  signal: () => context.req.raw.signal,
  drop: () => bindingsOf(context).incoming?.socket?.destroy(),
})

/** The world as one call sees it. */
export interface WorldAccess {
  /** The engine of the version being served. A reload replaces it while a stream stays open. */
  engine(): WorldEngine
  openSession(): Session
  /** Where the URLs on the mock in its records are to lead. */
  address(): OwnAddress
  /** Whether each session starts without the writes of the ones before. */
  isStateless: boolean
}

/** One call of one operation, in whatever protocol it came. */
export interface Call<Of extends Operation = Operation> {
  operation: Of
  connection: Connection
  scope: Scope
  preferences: Preferences
  seed: number | string
  scenario: string | undefined
  style: FakeStyle
  /** Whether the contract's examples are served, and not fakes alone. */
  usesExamples: boolean
  /** What the operation is made to do, ahead of any mock. */
  forced: Forced | undefined
  faker: Faker
  world: WorldAccess
  warn: Warn
  /** Where the caller reaches the mock. */
  address(): OwnAddress
  /** The keys of the files that it uploads, which tell it from another with the same fields. */
  fileKeys?: readonly string[]
  /** The mocks in force, topmost first. */
  layers: readonly MockLayer[]
  /** Decoded, but not validated. */
  raw: Inputs
  /** Parsed. Until then, and where validation is off and fails, as in `raw`. */
  inputs: Inputs
  auth?: Claims
  /** Its writes, where a step has asked for them to be collected. */
  changes?: Change[]
  /** Where the messages of a stream or subscription go. */
  channel?: Channel
  /** A handshake comes before any role, so it is held to none. */
  isHandshake?: boolean
  /** Set once the call has an answer that may be reused. Gives the cache its encoded form. */
  keepAnswer?(encoded: EncodedAnswer): void
}

/** The status of a call that gets no answer at all, because its connection is dropped. */
export const NO_ANSWER = 0

/** An answer as it goes over HTTP. */
export interface EncodedAnswer {
  headers: Record<string, string>
  body: string | Blob | Uint8Array | ReadableStream<Uint8Array> | null
}

/** The result of a call, before a protocol encodes it. */
export interface Answer {
  status: number
  source: AnswerSource
  value?: unknown
  /** The schema that the value was made for, where that is not the reply's main one. */
  schema?: Schema | undefined
  /** What the contract declares for this status. */
  reply?: Reply
  headers?: Record<string, string>
  /** A finished HTTP answer, in place of `value`. */
  response?: Response
  /** The text of a body that is sent as a response or as bytes, for the journal. */
  text?: string
  /** Why the value may break the contract. */
  warning?: string
  /** What the mock left undone, for the journal. */
  notes?: readonly string[]
  /** Why the call failed. */
  reason?: string
  issues?: Issue[]
  /** What was thrown, where the call failed. */
  error?: unknown
  /** Where it was thrown, if nobody meant it. */
  stack?: string
  /** Listeners for the WebSocket that this answer opens, beside the server's own. */
  socketEvents?: WSEvents
  /** Set on an answer from the cache, which need not be encoded again. */
  encoded?: EncodedAnswer
}
