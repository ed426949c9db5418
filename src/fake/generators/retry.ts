import { isPlainObject } from '../../objects.js'
import { accepts, type Demands, problemOf } from '../../schema/index.js'
import { placeBelow } from '../core/place.js'
import {
  type Generate,
  type Outcome,
  type Run,
  type Scope,
  settle,
  spend,
  tryOut,
} from '../core/run.js'

const MAX_ATTEMPTS = 120
const ATTEMPTS_IN_WANTED_STYLE = 6
const ATTEMPT_COST = 20
const RETRY_STEP = 0x5eed0000
const FALLBACK_STYLES = ['typical', 'minimal', 'wild', 'wild'] as const
const ADVICE = 'Give it a valid value with .meta({ examples: [...] }) or an override.'

/**
 * Asks zod about each value, and tries again elsewhere: first in the wanted style, then in styles
 * that look less and less real.
 */
export function withRetries(generate: Generate, { schemas }: Demands): Generate {
  return (place, scope, given) => {
    const first = tryOut(generate, place, scope, given)
    // A part that failed has had its own attempts.
    if (first.problem || accepts(schemas, first.value)) return settle(scope.run, first)

    const { run } = scope
    const isValid = (value: unknown): boolean => {
      spend(run, 1)
      return accepts(schemas, value)
    }
    for (let attempt = 1; attempt < MAX_ATTEMPTS; attempt++) {
      const { value, problem } = tryAgain(generate, place, scope, given, attempt)
      if (!problem && isValid(value)) return value
      const trimmed = attempt === 2 && withoutOneKey(first.value, given, isValid)
      if (trimmed) return trimmed
    }
    const { path = [], message = 'Invalid input' } = problemOf(schemas, first.value) ?? {}
    const problem = { path, message: `no value passed its checks (${message}). ${ADVICE}` }
    return settle(run, { value: first.value, problem })
  }
}

/** Another try at a place, with fresh facts, since the record's own have been refused. */
export function tryAgain(
  generate: Generate,
  place: number,
  scope: Scope,
  given: unknown,
  attempt: number,
): Outcome {
  const { run } = scope
  const { style, attempt: outerAttempt } = run
  spend(run, ATTEMPT_COST)
  run.attempt = Math.max(attempt, outerAttempt)
  run.style = styleOfAttempt(run, attempt)
  const elsewhere = placeBelow(place, RETRY_STEP + attempt)
  const outcome = tryOut(
    generate,
    elsewhere,
    { ...scope, place: elsewhere, series: elsewhere, facts: {} },
    given,
  )
  run.style = style
  run.attempt = outerAttempt
  return outcome
}

const styleOfAttempt = (run: Run, attempt: number): Run['style'] =>
  attempt < ATTEMPTS_IN_WANTED_STYLE
    ? run.style
    : (FALLBACK_STYLES[(attempt - ATTEMPTS_IN_WANTED_STYLE) % FALLBACK_STYLES.length] ?? 'wild')

/** The smallest change that meets a rule such as "an email or a phone, not both". */
function withoutOneKey(
  value: unknown,
  given: unknown,
  isValid: (value: unknown) => boolean,
): object | undefined {
  if (!isPlainObject(value)) return undefined
  for (const key of Object.keys(value).reverse()) {
    if (isPlainObject(given) && Object.hasOwn(given, key)) continue
    const { [key]: _dropped, ...rest } = value
    if (isValid(rest)) return rest
  }
  return undefined
}
