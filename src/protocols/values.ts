import type { util } from 'zod/v4/core'

export type ParseResult<Data = unknown> = util.SafeParseResult<Data>

export const isCollection = (value: unknown): value is Map<unknown, unknown> | Set<unknown> =>
  value instanceof Map || value instanceof Set

/** The value of JSON text; any other text as it is. */
export function jsonOrText(text: string, parse: (text: string) => unknown = JSON.parse): unknown {
  try {
    return parse(text)
  } catch {
    return text
  }
}
