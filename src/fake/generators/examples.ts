import { soundsLikePackaging } from '../../conventions/index.js'
import { isPlainObject } from '../../objects.js'
import { withoutFreezing } from '../../patterns/index.js'
import { accepts, type Demands } from '../../schema/index.js'
import { pickAt } from '../core/place.js'
import { type Generate, type Scope, settle, tryOut } from '../core/run.js'
import { carriedCount } from '../realism/envelope.js'
import { errorRuleFor, isFailure, isStandardCode } from '../realism/error-rules.js'
import { pickForRow } from '../realism/facts.js'
import { varyExample } from '../realism/variation.js'

/** What editors and generators write where the author gave no example. */
function isPlaceholder(example: unknown): boolean {
  if (typeof example === 'string')
    return /^(\s*|string|<string>|str|text|example|null|lorem ipsum.*|https:\/\/example\.com\/)$/is.test(
      example,
    )
  if (Array.isArray(example)) return example.every(isPlaceholder)
  if (isPlainObject(example)) {
    const values = Object.values(example)
    return values.includes('string') || values.every(isPlaceholder)
  }
  return example === 0 || example === null || example === undefined
}

/**
 * Serves a schema's valid examples in the first rows of a list, and values like them in the later
 * ones.
 */
export function withExamples(generate: Generate, demands: Demands, name: string): Generate {
  const declared = demands.metadata.examples
  if (!Array.isArray(declared)) return generate
  const isValid = withoutFreezing(demands.checks, (value) => accepts(demands.schemas, value))
  const valid = declared.filter(isValid)
  const examples = valid.filter((example) => !isPlaceholder(example))
  if (valid.length === 0) return generate
  const vary = varyExample(name, examples, generate)
  // One error schema serves every status, so its example is wrong for all but one.
  const errorRule = errorRuleFor(name)
  const isOwnCode = typeof examples[0] === 'string' && !isStandardCode(examples[0])
  const tellsStatus = errorRule && !(errorRule.keepsTextExamples && isOwnCode)
  const tellsPage = soundsLikePackaging(name) && /^(number|boolean)$/.test(typeof examples[0])

  const fromExample: Generate = (place, scope) => {
    if (scope.row < examples.length) {
      const example = examples.length > 1 ? pickForRow(scope, 0, examples) : examples[0]
      if (typeof example !== 'object') return example
      const filled = tryOut(generate, place, scope, copyOf(example))
      return filled.problem ? copyOf(example) : filled.value
    }
    if (vary === generate) return undefined
    if (!vary) return pickAt(place, examples)
    const { value, problem } = tryOut(vary, place, scope)
    return !problem && isValid(value) ? value : undefined
  }

  return (place, scope, given) => {
    if (given !== undefined) return generate(place, scope, given)
    const isOverruled =
      (tellsStatus && isFailure(scope)) || (tellsPage && carriedCount(scope) !== undefined)
    const wanted = examples.length > 0 && wantsExample(scope, examples[0]) && !isOverruled
    const example = wanted ? fromExample(place, scope) : undefined
    if (example !== undefined) return example
    const outcome = tryOut(generate, place, scope)
    return outcome.problem ? copyOf(pickAt(place, valid)) : settle(scope.run, outcome)
  }
}

export function wantsExample({ run }: Scope, example: unknown): boolean {
  if (!run.examples || run.attempt > 1) return false
  return (
    run.style === 'typical' ||
    (typeof example !== 'object' && (run.style === 'empty' || run.style === 'minimal'))
  )
}

/** Whoever gets a value may change it, and the example must stay as it is. */
export const copyOf = (value: unknown): unknown =>
  Array.isArray(value) || isPlainObject(value) ? structuredClone(value) : value
