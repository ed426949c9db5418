import { nameTest, ruleFinder } from '../../names/index.js'
import type { Scope } from '../core/run.js'
import { isFailure } from './error-rules.js'

const usualChance = ruleFinder<number>([
  [
    'has_more has_next has_next_page has_previous has_previous_page has_prev truncated incomplete_results',
    0,
  ],
  ['deleted removed livemode', 0],
  ['=first =last is_last is_first healthy', 1],
  [
    'archived disabled blocked banned suspended locked hidden expired deprecated cancelled canceled',
    0.08,
  ],
  ['refunded disputed delinquent spam failed', 0.08],
  ['admin draft fork template private', 0.2],
  [
    'active enabled verified available valid visible published confirmed approved paid captured in_stock',
    0.85,
  ],
])

const isOutcome = nameTest('success successful succeeded ok')
const isMishap = nameTest('=error has_error has_errors is_error')

/** How likely a boolean of this name is true. */
export function chanceOfTrue(name: string): (scope: Scope) => number {
  if (isOutcome(name)) return (scope) => Number(!isFailure(scope))
  if (isMishap(name)) return (scope) => Number(isFailure(scope))
  const chance = usualChance(name) ?? 0.5
  return () => chance
}

/**
 * Where null is allowed, these are null: a live record is not deleted, and the only page has no
 * next one.
 */
export const isUsuallyNull = nameTest(
  `deleted_* archived_at canceled_at cancelled_at cancellation_* suspended_* revoked_at disabled_at banned_at locked_at
   =next =prev =previous next_page* next_cursor next_token next_url next_link prev_* previous_page* previous_cursor`,
)
