import type { util } from 'zod/v4/core'

export type ParseResult<Data = unknown> = util.SafeParseResult<Data>

export const isCollection = (value: unknown): value is Map<unknown, unknown> | Set<unknown> =>
  value instanceof Map || value instanceof Set

/** The value of JSON text; any other text as it is. */
export function jsonOrText(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    return text
  }
}
