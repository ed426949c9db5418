import { isPlainObject } from '../../objects.js'
import {
  accepts,
  type Branch,
  type Choice,
  type Demands,
  fieldsOf,
  fitsWithin,
  gather,
  modelOf,
  ownTypeOf,
  type Schema,
  typeOf,
} from '../../schema/index.js'
import { integerAt, placeBelow } from '../core/place.js'
import {
  failing,
  type Generate,
  isDeep,
  type Outcome,
  type Scope,
  settle,
  spend,
  tryOut,
} from '../core/run.js'
import { isFailure, readsAsFailure } from '../realism/error-rules.js'
import { compileDemands } from './compile.js'

const MAX_HEIGHT = 8
const CHOICE_STEP = 0x0c401ce0

// How much each flaw of a value counts against its branch.
const WRONG_FOR_STATUS = 1
const EMPTY = 2
const INVALID = 1e6

/**
 * Takes one branch of a union or an `if`, together with all else that is asked. A branch that fails
 * gives way.
 */
export function choiceGenerator(demands: Demands, name: string): Generate {
  const [choice, ...choices] = demands.choices
  if (!choice?.branches.length) return failing('it is a union of nothing')
  const { branches, ranked } = choice
  const expandable = isExpandable(choice)
  const numberIndex = indexOfNumberAlsoAsText(choice)

  const generators: Generate[] = []
  let smallest: number[] | undefined

  function generatorOf(index: number): Generate {
    const branchName = expandable && index === 0 && !/(^|_)ids?$/.test(name) ? `${name}_id` : name
    const branch = branches[index] as Branch
    generators[index] ??= compileDemands(
      gather(branch, { ...demands, choices }),
      branchName,
      demands.unsure,
    )
    return generators[index]
  }

  function firstTry(place: number, scope: Scope): number {
    const { style, attempt } = scope.run
    const roll = placeBelow(place, CHOICE_STEP + demands.schemas.length)
    if (numberIndex >= 0 && attempt < 3) return numberIndex
    if ((expandable || ranked) && attempt < 3) return 0
    if (!isDeep(scope) && style !== 'minimal') return integerAt(roll, 0, branches.length - 1)
    smallest ??= smallestBranches(branches)
    return smallest[integerAt(roll, 0, smallest.length - 1)] ?? 0
  }

  return (place, scope, given) => {
    const first = firstTry(place, scope)
    let best: Outcome | undefined
    let bestFlaws = Number.POSITIVE_INFINITY
    for (const index of inOrderOfTrial(branches, first, given)) {
      if (bestFlaws <= 0) break
      spend(scope.run, 1)
      const outcome = tryOut(generatorOf(index), place, scope, given)
      const flaws = flawsOf(outcome, scope, given) + countUndeclaredKeys(branches[index], given)
      if (flaws < bestFlaws) [best, bestFlaws] = [outcome, flaws]
    }
    return best && settle(scope.run, best)
  }
}

/**
 * From the first choice on, but those that declare every given key come before the rest. In a
 * recursive union, each wrong try would fake all the levels below it.
 */
function inOrderOfTrial(branches: readonly Branch[], first: number, given: unknown): number[] {
  const indexes = branches.map((_, offset) => (first + offset) % branches.length)
  if (given === undefined) return indexes
  const misfit = (index: number): number => Math.sign(countUndeclaredKeys(branches[index], given))
  return indexes.sort((a, b) => misfit(a) - misfit(b))
}

/** How much is wrong with a branch's value. Anything valid is better than anything invalid. */
function flawsOf({ value, problem }: Outcome, scope: Scope, given: unknown): number {
  if (problem) return INVALID - problem.path.length
  if (given !== undefined || scope.run.attempt > 2 || isDeep(scope)) return 0
  // Whether a property is null has been decided by the object that holds it.
  if (value === null || value === undefined) return EMPTY
  const isAnswer = scope.depth === 0 && isPlainObject(value)
  return isAnswer && readsAsFailure(value) !== isFailure(scope) ? WRONG_FOR_STATUS : 0
}

/** How many of the given keys a branch does not declare. */
function countUndeclaredKeys(branch: Branch | undefined, given: unknown): number {
  const schema = branch?.schemas[0]
  const fields = schema && isPlainObject(given) && fieldsOf(schema)
  return fields ? Object.keys(given).filter((key) => !Object.hasOwn(fields, key)).length : 0
}

/**
 * "An id, or the whole record when asked for". The id is what a server sends, and the record need
 * not be built.
 */
function isExpandable({ branches }: Choice): boolean {
  const [first, second] = branches.map(({ schemas }) => schemas[0])
  if (!first || !second || isReference(first) || typeOf(first) !== 'string') return false
  return isReference(second)
}

/**
 * "A number, or its digits in a string". Such a server reads both and writes the number. Gives the
 * index of the number's branch, or -1 for any other choice.
 */
function indexOfNumberAlsoAsText({ branches }: Choice): number {
  const schemas = branches.flatMap((branch) => branch.schemas.slice(-1))
  if (branches.length !== 2 || schemas.length !== 2 || schemas.some(isReference)) return -1
  const text = schemas.find((schema) => typeOf(schema) === 'string')
  const takesOnlyDigits = text && accepts(text, '1') && !accepts(text, 'a') && !accepts(text, '1%')
  return takesOnlyDigits ? schemas.findIndex((schema) => typeOf(schema) === 'number') : -1
}

/** Holds for a named schema, be it reached directly or lazily. */
const isReference = (schema: Schema): boolean =>
  ownTypeOf(schema) === 'lazy' || modelOf(schema) !== undefined

function smallestBranches(branches: readonly Branch[]): number[] {
  for (let height = 0; height < MAX_HEIGHT; height++) {
    const fitting = branches.flatMap(({ schemas }, index) =>
      schemas.every((schema) => fitsWithin(schema, height)) ? [index] : [],
    )
    if (fitting.length > 0) return fitting
  }
  return branches.map((_, index) => index)
}
