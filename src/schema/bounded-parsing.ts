import type * as core from 'zod/v4/core'
import { cached } from '../caching.js'
import { checksOf, patternsOf } from './checks.js'
import { keywordRulesOf } from './keyword-rules.js'
import { definitionOf, innerSchema, isSchema, ownTypeOf, type Schema } from './schema.js'

// Zod's work can multiply with each level of a value or of a contract. The server hooks into the
// schemas that it validates with to stop that. No hook changes a verdict or an output.

type Run = Schema['_zod']['run']
type Issue = core.$ZodRawIssue

/** Zod's search for cycles takes about a millisecond for this many paths. */
const MAX_PATHS = 10_000
const MAX_DEPTH = 500
const MAX_REMEMBERED_ISSUES = 100

/** The results of the parse in progress, by schema and value. */
let results: Map<Schema, Map<unknown, core.ParsePayload>> | undefined

/** Runs a parse in which no prepared union judges the same object twice. */
export function rememberingResults<Result>(parse: () => Result): Result {
  const outer = results
  results ??= new Map()
  try {
    return parse()
  } finally {
    results = outer
  }
}

/** Keeps the reasons of only the first failed union within this one, or they would multiply too. */
function withOneExplanation(issue: Issue): Issue {
  if (issue.code !== 'invalid_union') return issue
  let isExplained = false
  const shorten = (inner: core.$ZodIssue): core.$ZodIssue => {
    if (inner.code !== 'invalid_union') return inner
    if (isExplained) return { ...inner, errors: [] }
    isExplained = true
    return inner
  }
  const errors = issue.errors as core.$ZodIssue[][]
  return { ...issue, errors: errors.map((option) => option.map(shorten)) } as Issue
}

/** Zod adds to the path of an issue in place. */
const copyOf = (issue: Issue): Issue => ({ ...issue, path: issue.path?.slice() })

function remembering(schema: Schema, run: Run): Run {
  return (payload, context) => {
    const { value } = payload
    if (!results || typeof value !== 'object') return run(payload, context)
    const known = cached(results, schema, () => new Map())
    let result = known.get(value)
    if (!result) {
      const fresh = run(payload, context)
      if (fresh instanceof Promise) return fresh
      const issues = fresh.issues.slice(0, MAX_REMEMBERED_ISSUES).map(withOneExplanation)
      result = { ...fresh, issues }
      known.set(value, result)
    }
    return { ...result, issues: result.issues.map(copyOf) }
  }
}

/** The schemas among some values, and in their lists and records. */
function schemasIn(values: readonly unknown[], depth = 0): Schema[] {
  return values.flatMap((value) => {
    if (isSchema(value)) return [value]
    const mayHoldMore = typeof value === 'object' && value !== null && depth < 2
    return mayHoldMore ? schemasIn(Object.values(value), depth + 1) : []
  })
}

const PART_KEYS =
  'innerType element items rest options left right in out keyType valueType catchall'.split(' ')

/** The parts that exist already: not an object's properties, nor what a `lazy` stands for. */
function builtPartsOf(schema: Schema): Schema[] {
  const definition = definitionOf(schema) as unknown as Record<string, unknown>
  return PART_KEYS.flatMap((key) => definition[key] ?? []) as Schema[]
}

/** The properties that zod's search for cycles follows. It builds none. */
function builtPropertiesOf(schema: Schema): Schema[] {
  const shape = Object.getOwnPropertyDescriptor(definitionOf(schema), 'shape')
  const properties = shape?.value ?? (shape?.get as { raw?: object } | undefined)?.raw ?? {}
  return Object.values(Object.getOwnPropertyDescriptors(properties))
    .map(({ value }) => value)
    .filter(isSchema)
}

function hasManyPaths(root: Schema): boolean {
  const counts = new Map<Schema, number>()
  function count(schema: Schema, depth: number): number {
    const known = counts.get(schema)
    if (known !== undefined) return known
    if (depth > MAX_DEPTH) return MAX_PATHS
    counts.set(schema, 1)
    let paths = 1
    for (const part of [...builtPartsOf(schema), ...builtPropertiesOf(schema)]) {
      paths += count(part, depth + 1)
      if (paths >= MAX_PATHS) break
    }
    counts.set(schema, paths)
    return paths
  }
  return count(root, 0) >= MAX_PATHS
}

/** Zod follows every path below an object to look for cycles, but not through a getter. */
function hideFromSearch(schema: Schema): void {
  for (const part of builtPartsOf(schema)) hideFromSearch(part)
  const definition = definitionOf(schema)
  if (definition.type !== 'object') return
  const { shape } = definition
  Reflect.defineProperty(definition, 'shape', { get: () => shape })
}

function onFirstRun({ _zod: internals }: Schema, act: () => void): void {
  const { run } = internals
  internals.run = (payload, context) => {
    internals.run = run
    act()
    return internals.run(payload, context)
  }
}

/**
 * Gives the function that prepares a schema for `rememberingResults`. It reaches each model when a
 * value first does, so it builds nothing that is not asked for.
 *
 * @param onPattern Hears once of each pattern that a value may be held to.
 */
export function createPreparer(onPattern: (pattern: RegExp) => void): (schema: Schema) => void {
  const prepared = new WeakSet<Schema>()

  function prepareParts(schema: Schema): void {
    const definition = definitionOf(schema)
    const rules = keywordRulesOf(schema)
    const parts = [...builtPartsOf(schema), ...schemasIn(rules.flatMap(Object.values))]
    if (definition.type === 'object') parts.push(...Object.values(definition.shape))
    if (definition.type === 'lazy') parts.push(innerSchema(schema) as Schema)
    const isContainer = parts.length > 0 && definition.type !== 'lazy'
    if (isContainer && hasManyPaths(schema)) hideFromSearch(schema)
    for (const part of parts) prepare(part)

    const triesSeveral = rules.length > 0 || /^(union|intersection)$/.test(ownTypeOf(schema))
    if (triesSeveral) schema._zod.run = remembering(schema, schema._zod.run)
  }

  function prepare(schema: Schema): void {
    if (prepared.has(schema)) return
    prepared.add(schema)
    for (const pattern of patternsOf(checksOf(schema))) onPattern(pattern)
    onFirstRun(schema, () => prepareParts(schema))
  }
  return prepare
}
