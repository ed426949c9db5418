import { cached } from '../../caching.js'
import type { ApiConfig } from '../../contract/index.js'
import { Member, wholeNumber } from '../../schema/index.js'
import type { Signature } from '../operations/signature.js'

const CUSTOM_HEADER = /\bx(?:-[a-z]+)+\b/gi

function headersIn(prose: string | undefined): string[] {
  return prose?.toLowerCase().match(CUSTOM_HEADER) ?? []
}

/** An introduction may be long, and is the same for every operation. */
const headersByApi = new WeakMap<ApiConfig, string[]>()

/** The headers that only the description of an operation, or of its API, tells of. */
export function describedHeadersOf({ operation: { api, definition } }: Signature): Member[] {
  const ofApi = cached(headersByApi, api, () => headersIn(api.description))
  const names = new Set([...ofApi, ...headersIn(definition.description)])
  return [...names].map((name) => new Member(name, wholeNumber(), false))
}
