/** A registered symbol, because a mock may come from another copy of the package. */
const REPLY: unique symbol = Symbol.for('mockdash.reply')

/** What `ctx.reply` gives. */
export interface MockReply {
  readonly [REPLY]: true
  status: number
  body?: unknown
  headers?: Record<string, string>
}

export const mockReply = (
  status: number,
  body?: unknown,
  headers?: Record<string, string>,
): MockReply => ({
  [REPLY]: true,
  status,
  body,
  headers,
})

export const isMockReply = (value: unknown): value is MockReply =>
  typeof value === 'object' && value !== null && REPLY in value
