import { MEGABYTE } from '../../memory.js'

/** What one server takes at most. Each is stated in docs/limits.md. */
export const LIMITS = {
  /** The default of `maxUpload`. */
  uploadBytes: 512 * MEGABYTE,
  /** Of all the uploads that are kept, unless `maxUpload` is more. */
  storedFileBytes: 512 * MEGABYTE,
  /** Of a body that is held in memory. */
  bodyBytes: 32 * MEGABYTE,
  /** Parsed, JSON and form text take many times their size in memory. */
  textBodyBytes: 8 * MEGABYTE,
  nesting: 128,
  /** In one JSON text. Parsed, `{}` takes thirty times its size. */
  values: 250_000,
  formFields: 10_000,
  issues: 100,
  frameBytes: 4 * MEGABYTE,
  batchCalls: 1000,
  sockets: 4096,
  subscriptionsPerSocket: 1000,
  /** What a socket may leave unread before it is closed. */
  unreadBytes: 8 * MEGABYTE,
  journalEntries: 1000,
  journalBytes: 8 * MEGABYTE,
  journalTextBytes: 2 * MEGABYTE,
  webhookTimeoutMs: 5000,
  waitingWebhooks: 1000,
  scopes: 1000,
  scopeIdleMs: 30 * 60_000,
  delayMs: 10 * 60_000,
} as const
