import { isRecord } from '../../objects.js'
import { child, type DocumentNode, itemsOf, type JsonObject } from './document-node.js'
import type { Dialect } from './scope.js'

/** One schema object, apart from the `$ref`, `allOf`, `anyOf` and `oneOf` in it. */
export interface Facet {
  node: DocumentNode
  schema: JsonObject
  /** Reached through a `$ref`. */
  isBorrowed: boolean
}

/** An `anyOf` or `oneOf`. */
export interface Choice {
  keyword: 'anyOf' | 'oneOf'
  owner: DocumentNode
  branches: DocumentNode[]
}

/** Several schemas that a value must all fit, laid flat. */
export interface Merged {
  /** Bases come before what extends them. */
  facets: Facet[]
  choices: Choice[]
  /** The facets that the latest nodes brought. */
  added: Facet[]
  /** What those nodes refer to directly. */
  targets: DocumentNode[]
  /** One of them is `false`. */
  isFalse: boolean
  /** `nullable` lets null pass, whatever else is said. */
  orNull: boolean
}

const MAX_MERGE_DEPTH = 100

const COMBINERS = ['allOf', 'anyOf', 'oneOf'] as const

const ANNOTATIONS =
  /^(description|title|examples?|default|deprecated|readOnly|writeOnly|nullable|xml|\$ref|x-(example|faker|nullable))$/

const isNullable = (schema: JsonObject): boolean =>
  schema.nullable === true || schema['x-nullable'] === true

function refusesNull({ type, enum: values }: JsonObject): boolean {
  const hasNull = Array.isArray(type)
    ? type.map(String).includes('null')
    : type === undefined || String(type) === 'null'
  return !hasNull || (Array.isArray(values) && !values.includes(null))
}

/** True where a schema says `nullable`, false where it rules null out. */
type NullVerdict = boolean | undefined

const together = (verdicts: NullVerdict[]): NullVerdict =>
  verdicts.includes(false) ? false : verdicts.includes(true) || undefined

/** Lays nodes flat, on top of what is already merged. */
export function merge(
  nodes: readonly DocumentNode[],
  { references, legacy }: Dialect,
  base?: Merged,
): Merged {
  const merged: Merged = {
    facets: [],
    choices: [...(base?.choices ?? [])],
    added: [],
    targets: [],
    isFalse: false,
    orNull: false,
  }
  const seen = new Map<unknown, NullVerdict>(
    base?.facets.map(({ node }) => [node.value, undefined]),
  )

  function visit(node: DocumentNode, isBorrowed: boolean, depth: number): NullVerdict {
    merged.isFalse ||= node.value === false
    if (!isRecord(node.value)) {
      if (typeof (node.value ?? true) !== 'boolean') {
        references.warn(node, 'a schema must be an object; it is ignored')
      }
      return undefined
    }
    if (seen.has(node.value)) return seen.get(node.value)
    if (depth > MAX_MERGE_DEPTH) {
      references.warn(
        node,
        `more than ${MAX_MERGE_DEPTH} levels of $ref and allOf lead here; the rest is ignored`,
      )
      return undefined
    }
    seen.set(node.value, undefined)
    let schema = node.value
    const verdicts: NullVerdict[] = []
    const ref = schema.$ref ?? schema.$dynamicRef ?? schema.$recursiveRef
    if (typeof ref === 'string') {
      if (legacy && Object.keys(schema).length > 1) {
        schema = Object.fromEntries(Object.entries(schema).filter(([key]) => ANNOTATIONS.test(key)))
      }
      const target = references.resolve(node, ref)
      if (target && !isBorrowed) merged.targets.push(target)
      if (target) verdicts.push(visit(target, true, depth + 1))
    }
    for (const keyword of schema.allOf || schema.anyOf || schema.oneOf ? COMBINERS : []) {
      if (!schema[keyword]) continue
      const branches = itemsOf(child(node, keyword))
      if (keyword === 'allOf' || (branches.length < 2 && !schema.discriminator)) {
        for (const branch of branches) verdicts.push(visit(branch, isBorrowed, depth + 1))
      } else if (branches.length) merged.choices.push({ keyword, owner: node, branches })
    }
    merged.added.push({ node, schema, isBorrowed })
    const verdict =
      isNullable(schema) || together([...verdicts, refusesNull(schema) ? false : undefined])
    seen.set(node.value, verdict)
    return verdict
  }

  const inherited =
    base?.facets.map(({ schema }) => (refusesNull(schema) ? false : undefined)) ?? []
  merged.orNull = together([...inherited, ...nodes.map((node) => visit(node, false, 0))]) === true
  merged.facets = base ? [...base.facets, ...merged.added] : merged.added
  // A parent lists its children, and each child extends the parent: within a child, that choice has
  // been made.
  merged.choices = merged.choices.filter(
    ({ branches }) =>
      !branches.some(
        (branch) =>
          seen.has(references.follow(branch).value) && isRecord(branch.value) && branch.value.$ref,
      ),
  )
  return merged
}

/** What the facets say for a keyword, where they say anything. */
export function valuesOf({ facets }: Merged, keyword: string): unknown[] {
  const values: unknown[] = []
  for (const { schema } of facets) if (schema[keyword] !== undefined) values.push(schema[keyword])
  return values
}

/** The nodes below a keyword, in the facets that have it. */
export function nodesOf({ facets }: Merged, keyword: string): DocumentNode[] {
  const nodes: DocumentNode[] = []
  for (const { node, schema } of facets) {
    if (schema[keyword] !== undefined) nodes.push(child(node, keyword))
  }
  return nodes
}

/** Takes numbers that were written as text too. */
export const numbersOf = (merged: Merged, keyword: string): number[] =>
  valuesOf(merged, keyword)
    .map((given) => (typeof given === 'string' && given.trim() ? Number(given) : given))
    .filter((given): given is number => Number.isFinite(given))

const NUMERIC_KEYWORD = /^(minimum|maximum|multipleOf|(min|max)(Length|Items|Properties))$/

/** Reports the bounds that `numbersOf` passes over. */
export function warnOfBadNumbers({ added }: Merged, { references }: Dialect): void {
  for (const { node, schema } of added) {
    for (const keyword of Object.keys(schema)) {
      if (!NUMERIC_KEYWORD.test(keyword)) continue
      const given = schema[keyword]
      if (typeof given !== 'string' || !Number.isNaN(Number(given))) continue
      references.warn(child(node, keyword), `${keyword} must be a number; it is ignored`)
    }
  }
}

/** The tightest pair of bounds on a count, such as `minItems` and `maxItems`. */
export function countBounds(
  merged: Merged,
  noun: 'Length' | 'Items' | 'Properties',
): { min?: number; max?: number } {
  const min = Math.max(0, ...numbersOf(merged, `min${noun}`))
  const max = Math.min(...numbersOf(merged, `max${noun}`).filter((bound) => bound >= 0))
  return { ...(min > 0 && { min }), ...(max < Infinity && { max }) }
}
