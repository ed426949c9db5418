import { BoundedCache, cached } from '../../caching.js'
import { isPlainObject } from '../../objects.js'
import {
  accepts,
  type Demands,
  gather,
  hasNullWrapper,
  keywordRulesOf,
  ownTypeOf,
  problemOf,
  refersToItself,
  rulesOf,
  type Schema,
} from '../../schema/index.js'
import { fail, failing, type Generate, isDeep, settle, tryOut } from '../core/run.js'
import { anyGenerator } from './any.js'
import { choiceGenerator } from './choice.js'
import { withEmptyExample } from './empty-example.js'
import { booleanGenerator, enumGenerator } from './enum.js'
import { withExamples } from './examples.js'
import { withFakerMethod } from './faker-method.js'
import { listGenerator } from './list.js'
import { nativeGenerator } from './native.js'
import { numberGenerator } from './number.js'
import { objectGenerator } from './object.js'
import { pipeGenerator } from './pipe.js'
import { withRetries } from './retry.js'
import { stringGenerator } from './string.js'

/** Builds the generator for a value called `name`, which is in snake_case. */
type Compiler = (demands: Demands, name: string) => Generate

const COMPILERS: Readonly<Record<string, Compiler>> = {
  any: anyGenerator,
  boolean: booleanGenerator,
  choice: choiceGenerator,
  enum: enumGenerator,
  list: listGenerator,
  number: numberGenerator,
  object: objectGenerator,
  pipe: pipeGenerator,
  string: stringGenerator,
}

/** zod types that are made by the generator of another. */
const FAMILIES: Readonly<Record<string, string>> = {
  array: 'list',
  literal: 'enum',
  record: 'object',
  template_literal: 'string',
  tuple: 'list',
}

const MAX_NAMES_PER_SCHEMA = 200
const compiled = new WeakMap<Schema, BoundedCache<string, Generate>>()

/**
 * The generator of values that fit all the schemas. Their parts are compiled when they are first
 * made.
 */
export function compile(schemas: readonly Schema[], name: string): Generate {
  const [schema] = schemas
  if (!schema || schemas.length > 1) return compileAfresh(schemas, name)
  const byName = cached(
    compiled,
    schema,
    () => new BoundedCache<string, Generate>({ maxSize: MAX_NAMES_PER_SCHEMA }),
  )
  return cached(byName, name, () => compileAfresh(schemas, name))
}

function compileAfresh(schemas: readonly Schema[], name: string): Generate {
  const build = (): Generate => compileDemands(gather({ schemas, excluded: [] }), name)
  if (!schemas.some(hasNullWrapper) || !accepts(schemas, null)) return build()
  // Null is the way out of a recursion, and of a schema that nothing else satisfies.
  let generate: Generate | undefined
  return (place, scope, given) => {
    if (given === null || (given === undefined && isDeep(scope))) return null
    generate ??= build()
    const outcome = tryOut(generate, place, scope, given)
    return outcome.problem && given === undefined ? null : settle(scope.run, outcome)
  }
}

/** With `settled`, the caller checks the result and tries again, so this generator need not. */
export function compileDemands(all: Demands, name: string, settled = false): Generate {
  const allowed = all.bases.filter((base) => ownTypeOf(base) !== 'never')
  if (allowed.length < all.bases.length) return forbidden({ ...all, bases: allowed }, name)
  const demands = kindOf(all) ? all : withoutTypeless(all)
  if (refersToItself(demands)) return failing('it refers to itself and to nothing else')
  const kind = kindOf(demands)
  const generate = kind
    ? (COMPILERS[kind] ?? nativeGenerator)(demands, name)
    : failing('it asks for two types at once')
  const retried = demands.unsure && !settled ? withRetries(generate, demands) : generate
  const kept = withOverrides(
    demands.bases.some(isTypeless) ? orAnotherType(retried, demands, name) : retried,
    demands,
    kind,
  )
  // The metadata of a choice is handed down to its branches.
  return kind === 'choice'
    ? kept
    : withFakerMethod(withEmptyExample(withExamples(kept, demands, name), demands), demands, name)
}

/** What `never` forbids has no valid value. Its nearest try is what the other schemas describe. */
function forbidden(rest: Demands, name: string): Generate {
  const generate = rest.bases.length > 0 ? compileDemands(rest, name, true) : () => null
  return (place, scope, given) =>
    fail(scope.run, 'no value is allowed here', given ?? tryOut(generate, place, scope).value)
}

/**
 * A JSON Schema without a `type` has nothing against values of another type, so it gives way where
 * it must.
 */
const isTypeless = (base: Schema): boolean =>
  keywordRulesOf(base).some(({ keyword }) => keyword === 'appliesTo')

const withoutTypeless = (demands: Demands): Demands => ({
  ...demands,
  bases: demands.bases.filter((base) => !isTypeless(base)),
  unsure: true,
})

function orAnotherType(generate: Generate, demands: Demands, name: string): Generate {
  let other: Generate | undefined
  return (place, scope, given) => {
    const meant = tryOut(generate, place, scope, given)
    // Deep down, it would turn a recursion that cannot end into a huge value.
    if (!meant.problem || given !== undefined || scope.nesting > 1) return settle(scope.run, meant)
    other ??= compileDemands(withoutTypeless(demands), name)
    const outcome = tryOut(other, place, scope)
    return settle(scope.run, outcome.problem ? meant : outcome)
  }
}

function kindOf(demands: Demands): string | undefined {
  const kinds = new Set(demands.bases.map((base) => FAMILIES[ownTypeOf(base)] ?? ownTypeOf(base)))
  if (kinds.has('enum') || rulesOf(demands, 'enum').length > 0) return 'enum'
  if (kinds.has('pipe')) return 'pipe'
  if (kinds.size > 1) kinds.delete('custom')
  if (kinds.size > 1) return undefined
  return demands.choices.length > 0 ? 'choice' : ([...kinds][0] ?? 'any')
}

/**
 * An object or a list is filled in around what is given. Anything else is checked and kept whole.
 */
function withOverrides(
  generate: Generate,
  { schemas }: Demands,
  kind: string | undefined,
): Generate {
  const fillsObjects = kind === 'object' || kind === 'choice' || kind === 'pipe'
  const fillsLists = kind === 'list' || kind === 'choice' || kind === 'pipe'
  return (place, scope, given) => {
    if (given === undefined) return generate(place, scope)
    if (Array.isArray(given) ? fillsLists : fillsObjects && isPlainObject(given))
      return generate(place, scope, given)
    const problem = problemOf(schemas, given)
    if (problem)
      scope.run.problem ??= {
        path: problem.path,
        message: `the override is not valid: ${problem.message}`,
      }
    return given
  }
}
