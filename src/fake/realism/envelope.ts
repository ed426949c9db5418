import type { Scope } from '../core/run.js'

/** How many records the envelope of this scope carries, if it carries a list. */
export const carriedCount = ({ facts }: Scope): number | undefined =>
  Array.isArray(facts.payload) ? facts.payload.length : undefined
