import { BoundedCache } from '../../caching.js'
import type { Inputs, Operation } from '../../contract/index.js'
import { headerList } from '../request/context.js'
import type { Scope } from '../state/scopes.js'
import type { Answer, Call, EncodedAnswer } from './call.js'

const MOST_URLS = 128
/** Short text goes out in one write with its headers. Longer text is worth encoding once. */
const SHORT_TEXT = 8 * 1024
const LONGEST_KEPT = 128 * 1024

/**
 * All that an answer can depend on. It holds the whole request, and not the parts that matter
 * today, so a feature that reads one more header or cookie need not tell the cache.
 */
export interface CacheKey {
  /** With the origin that was asked. */
  url: string
  headers: readonly string[]
  /** The caller's claims, as JSON. */
  caller: string | undefined
  /** A reload makes new operations. */
  operation: Operation
  scenario: string | undefined
  scope: Scope
  /**
   * The scope's revision before the call, so that a read which changes state is never reused.
   */
  revision: number
}

interface CachedAnswer {
  key: CacheKey
  inputs: Inputs
  answer: Answer
}

/** The key of a call that is authorised. Nothing unless the call is a GET of an endpoint. */
export function cacheKeyOf({
  operation,
  connection,
  auth,
  scenario,
  scope,
}: Call): CacheKey | undefined {
  const { context } = connection
  if (operation.definition.kind !== 'endpoint' || context.req.method !== 'GET') return undefined
  let caller: string | undefined
  try {
    caller = auth && JSON.stringify(auth)
  } catch {
    // A hook may give claims that JSON cannot hold.
    return undefined
  }
  const headers = headerList(context)
  return {
    url: context.req.url,
    headers,
    caller,
    operation,
    scenario,
    scope,
    revision: scope.revision,
  }
}

const isSameList = (a: readonly string[], b: readonly string[]): boolean =>
  a.length === b.length && a.every((item, index) => item === b[index])

/** Compares every part, so that a new part of the key cannot be forgotten here. */
function isSameKey(a: CacheKey, b: CacheKey): boolean {
  let part: keyof CacheKey
  for (part in a) {
    if (part !== 'headers' && a[part] !== b[part]) return false
  }
  return isSameList(a.headers, b.headers)
}

/** The answers to requests that come again and again, for as long as nothing has changed. */
export class AnswerCache {
  /** A URL is first only noted, so that a run of new ones keeps no bodies alive. */
  private readonly byUrl = new BoundedCache<string, CachedAnswer | undefined>({
    maxSize: MOST_URLS,
  })

  recall(key: CacheKey): CachedAnswer | undefined {
    const known = this.byUrl.get(key.url)
    return known && isSameKey(known.key, key) ? known : undefined
  }

  keep(
    key: CacheKey,
    inputs: Inputs,
    answer: Answer,
    { headers, body: text }: EncodedAnswer,
  ): void {
    if (typeof text !== 'string' || text.length > LONGEST_KEPT || answer.status >= 300) return
    if (!this.byUrl.has(key.url)) {
      this.byUrl.set(key.url, undefined)
      return
    }
    const body = text.length > SHORT_TEXT ? new TextEncoder().encode(text) : text
    const kept = { ...answer, value: undefined, text, encoded: { headers, body } }
    this.byUrl.set(key.url, { key, inputs, answer: kept })
  }
}
