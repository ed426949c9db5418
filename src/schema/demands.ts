import type * as core from 'zod/v4/core'
import { type Check, checksOf } from './checks.js'
import { type KeywordRule, keywordRulesOf, ruleOf } from './keyword-rules.js'
import { ownMetadata, type SchemaMetadata } from './metadata.js'
import { definitionOf, innerSchema, type Schema, unwrap } from './schema.js'

/** One way to satisfy a choice: all of `schemas`, and none of `excluded`. */
export interface Branch {
  schemas: readonly Schema[]
  excluded: readonly Schema[]
}

export interface Choice {
  branches: readonly Branch[]
  /** The branches are in order of preference, rather than equally good. */
  ranked: boolean
}

/**
 * All that several schemas ask of one value, with wrappers, intersections and `allOf` taken apart.
 */
export interface Demands {
  /** The schemas as they were given. They have the last word on what is valid. */
  schemas: Schema[]
  /** The strings, objects and other types beneath them. */
  bases: Schema[]
  checks: Check[]
  rules: KeywordRule[]
  choices: Choice[]
  excluded: Schema[]
  metadata: SchemaMetadata
  /** The descriptions of all the schemas, the outermost first. */
  descriptions: readonly string[]
  /** Something is asked that generating alone does not guarantee. */
  unsure: boolean
  /** zod lets each side of an intersection allow keys for the other, where `allOf` does not. */
  intersected: boolean
  /** How many schemas were taken apart. */
  layers: number
}

const MAX_LAYERS = 400

const NOTHING: Demands = {
  schemas: [],
  bases: [],
  checks: [],
  rules: [],
  choices: [],
  excluded: [],
  metadata: {},
  descriptions: [],
  unsure: false,
  intersected: false,
  layers: 0,
}

/** The checks that a value can be built to meet, without a trial. */
const CONSTRUCTIVE_CHECK =
  /^(less_than|greater_than|multiple_of|m(in|ax)_\w+|\w+_equals|\w+_format|describe|meta)$/

/** Collects what the schemas of a branch ask, on top of what was asked `earlier`. */
export function gather({ schemas, excluded }: Branch, earlier: Demands = NOTHING): Demands {
  const demands: Demands = {
    ...earlier,
    schemas: [...earlier.schemas, ...schemas],
    bases: [...earlier.bases],
    checks: [...earlier.checks],
    rules: [...earlier.rules],
    choices: [...earlier.choices],
    excluded: [...earlier.excluded, ...excluded],
  }
  for (const schema of schemas) addSchema(demands, schema)
  return demands
}

export const refersToItself = (demands: Demands): boolean => demands.layers > MAX_LAYERS

export const rulesOf = <K extends KeywordRule['keyword']>(
  demands: Demands,
  keyword: K,
): Extract<KeywordRule, { keyword: K }>[] =>
  demands.rules.filter(
    (rule): rule is Extract<KeywordRule, { keyword: K }> => rule.keyword === keyword,
  )

function exactSizeOf(check: Check): number | undefined {
  if (check.check === 'length_equals') return check.length
  return check.check === 'size_equals' ? check.size : undefined
}

/** The bounds on the length of a string or a list, or on the size of a set, map or file. */
export function sizeBounds({ checks }: Demands): { min: number; max: number } {
  let min = 0
  let max = Number.POSITIVE_INFINITY
  for (const check of checks) {
    const exact = exactSizeOf(check)
    min = Math.max(min, exact ?? ('minimum' in check ? check.minimum : 0))
    max = Math.min(max, exact ?? ('maximum' in check ? check.maximum : max))
  }
  return { min: Math.ceil(min), max: Math.floor(max) }
}

/**
 * `.describe()` and `.refine()` copy a schema without its id, but the copy still describes that
 * model.
 */
export function modelOf(schema: Schema): string | undefined {
  const { parent } = schema._zod
  return ownMetadata(schema)?.id ?? (parent && modelOf(parent))
}

function addSchema(demands: Demands, schema: Schema): void {
  if (++demands.layers > MAX_LAYERS) return
  const id = modelOf(schema)
  const own = ownMetadata(schema)
  demands.metadata = { ...own, ...(id && { id }), ...demands.metadata }
  if (typeof own?.description === 'string') {
    demands.descriptions = [...demands.descriptions, own.description]
  }
  for (const check of checksOf(schema)) addCheck(demands, check)
  addType(demands, schema)
  for (const rule of keywordRulesOf(schema)) addRule(demands, rule)
}

function addCheck(demands: Demands, check: Check): void {
  demands.checks.push(check)
  const keyword = ruleOf(check)?.keyword
  const isMetByGenerating =
    CONSTRUCTIVE_CHECK.test(check.check) || keyword === 'appliesTo' || keyword === 'uniqueItems'
  if (!isMetByGenerating) demands.unsure = true
}

function addType(demands: Demands, schema: Schema): void {
  const definition = definitionOf(schema)
  if (definition.type === 'union') {
    const { options } = definition
    const exclusive = definition.inclusive === false && !('discriminator' in definition)

    const branches = options.map((option, index) => ({
      schemas: [option],
      excluded: exclusive ? options.toSpliced(index, 1) : [],
    }))
    demands.choices.push({ branches, ranked: false })
    demands.unsure ||= exclusive
  } else if (definition.type === 'intersection') {
    demands.unsure = true
    demands.intersected = true
    addSchema(demands, definition.left)
    addSchema(demands, definition.right)
  } else if (definition.type === 'pipe') {
    demands.unsure = true
    if (converts(definition)) demands.bases.push(schema)
    else for (const side of [definition.in, definition.out]) addSchema(demands, side)
  } else {
    const inner = innerSchema(schema)
    if (inner) addSchema(demands, inner)
    else if (!/^(any|unknown|transform)$/.test(definition.type)) demands.bases.push(schema)
  }
}

/** Whether the value that a pipe's second schema checks differs from the one that went in. */
function converts(pipe: core.$ZodPipeDef): boolean {
  const [from, to] = [definitionOf(pipe.in), definitionOf(unwrap(pipe.out))]
  if (from.type === 'transform' || to.type === 'transform') return false
  return (
    pipe.transform !== undefined || from.type === 'pipe' || ('coerce' in to && to.coerce === true)
  )
}

function addRule(demands: Demands, rule: KeywordRule): void {
  const branch = (schemas: (Schema | undefined)[], excluded: Schema[] = []): Branch => ({
    schemas: schemas.filter((schema) => schema !== undefined),
    excluded,
  })
  if (rule.keyword === 'allOf') for (const schema of rule.schemas) addSchema(demands, schema)
  else if (rule.keyword === 'not') demands.excluded.push(rule.schema)
  else if (rule.keyword === 'if') {
    const branches = [
      branch([rule.condition, rule.whenTrue]),
      branch([rule.whenFalse], [rule.condition]),
    ]
    demands.choices.push({ branches, ranked: false })
  } else if (rule.keyword === 'dependentSchemas') {
    demands.choices.push({
      branches: [branch(Object.values(rule.schemas)), branch([])],
      ranked: true,
    })
  } else if (rule.keyword !== 'appliesTo') demands.rules.push(rule)
}
