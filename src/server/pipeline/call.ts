import type { Context } from 'hono'
import type { Claims, Inputs, Operation, Reply } from '../../contract/index.js'
import type { Issue } from '../../errors.js'
import type { FakeStyle } from '../../fake/index.js'
import type { MockLayer } from '../mocks/layer.js'
import type { Scope } from '../state/scopes.js'
import type { Preferences } from '../steering/preferences.js'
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

/** One call of one operation, in whatever protocol it came. */
export interface Call<Of extends Operation = Operation> {
  operation: Of
  connection: Connection
  scope: Scope
  preferences: Preferences
  seed: number | string
  scenario: string | undefined
  style: FakeStyle
  /** The mocks in force, topmost first. */
  layers: readonly MockLayer[]
  /** Decoded, but not validated. */
  raw: Inputs
  /** Parsed. Until then, and where validation is off and fails, as in `raw`. */
  inputs: Inputs
  auth?: Claims
  /** Where the messages of a stream or subscription go. */
  channel?: Channel
  /** A handshake comes before any role, so it is held to none. */
  isHandshake?: boolean
}

export type AnswerSource =
  'forced' | 'mock' | 'recording' | 'proxy' | 'world' | 'example' | 'fake' | 'fault' | 'refused'

/** The result of a call, before a protocol encodes it. */
export interface Answer {
  status: number
  source: AnswerSource
  value?: unknown
  /** What the contract declares for this status. */
  reply?: Reply
  headers?: Record<string, string>
  /** A finished HTTP answer, in place of `value`. */
  response?: Response
  /** The text of a body that is sent as a response or as bytes, for the journal. */
  text?: string
  /** Why the value may break the contract. */
  warning?: string
  /** Why the call failed. */
  reason?: string
  issues?: Issue[]
  /** What was thrown, where the call failed. */
  error?: unknown
  /** Where it was thrown, if nobody meant it. */
  stack?: string
}
