import type { Issue } from '../errors.js'

/** What one call showed. */
export interface Finding {
  /**
   * - `ok`: a success, as the contract declares it.
   * - `drift`: the answer breaks the contract.
   * - `unverified`: an error that says nothing against the contract, so the success went unseen.
   * - `failed`: no answer came.
   * - `skipped`: it was not called.
   */
  outcome: 'ok' | 'drift' | 'unverified' | 'failed' | 'skipped'
  /** The URL that was called. */
  url?: string
  status?: number
  /** Why it is unverified, failed or skipped. */
  reason?: string
  issues?: Issue[]
}

/** Where and how the back end is called. */
export interface BackEnd {
  /** What the contract's paths are added to. */
  baseUrl: string
  headers: Record<string, string>
  timeoutMs: number
}

export const findingOf = (issues: Issue[]): Finding =>
  issues.length ? { outcome: 'drift', issues } : { outcome: 'ok' }

/** `fetch` says only that it failed; the reason is at the end of its causes. */
export function causeOf(error: unknown): string {
  const { cause, message, code } = error as Error & { code?: string }
  return cause instanceof Error ? causeOf(cause) : message || String(code)
}
