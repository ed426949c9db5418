/** What the world takes at most. Each is stated in docs/limits.md. */
export const WORLD_LIMITS = {
  count: 1_000_000,
  pageSize: 10_000,
  /** In one scope. Deleted ones count, since they are remembered. */
  storedRecords: 100_000,
  /** Of memory, roughly, over all scopes. */
  storedBytes: 64 * 1024 * 1024,
} as const

export const DEFAULT_COUNT = 25
