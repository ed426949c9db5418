import { call, type Expression, isCall, list, method, value } from '../description/expression.js'
import { beneathDocs } from './annotations.js'
import { discriminatingFacet, discriminatorOf, mappedTags, modelNameOf } from './discriminators.js'
import { child, type DocumentNode } from './document-node.js'
import { isOneWay } from './fields.js'
import { type Choice, type Merged, merge, nodesOf } from './merged.js'
import { isInherited, requiredNames } from './objects.js'
import type { Scope } from './scope.js'
import { allows, possibleTypes, type TypeName } from './types.js'
import { allowedValues } from './values.js'

const propertyOf = (merged: Merged, name: string, scope: Scope): Merged =>
  merge(
    nodesOf(merged, 'properties').map((properties) => child(properties, name)),
    scope.job,
  )

/**
 * A branch on top of what surrounds its choice. With a discriminator, it must carry the branch's
 * tag.
 */
function optionOf(base: Merged, owner: DocumentNode, branch: DocumentNode, scope: Scope): Merged {
  const { references } = scope.job
  const option = merge([branch], scope.job, base)
  const property = discriminatorOf(owner)
  const variant = option.targets[0]
  if (!property || !variant || !(possibleTypes(option, scope)?.includes('object') ?? true)) {
    return option
  }
  const listed = allowedValues(propertyOf(option, property, scope), scope)
  const mapped = mappedTags(owner, variant, references)
  const stated =
    mapped.length || listed?.length === 1 ? mapped : [modelNameOf(variant)].filter(Boolean)
  const fitting = listed?.filter((tag) => stated.includes(String(tag))) ?? stated
  const isNarrower = fitting.length > 0 && fitting.length !== listed?.length
  if (!isNarrower && (!listed || requiredNames(option).has(property))) return option
  const tag = {
    required: [property],
    properties: { [property]: { enum: fitting.length ? fitting : listed } },
  }
  return merge([branch, { ...owner, value: tag }], scope.job, base)
}

/** The schema whose discriminator decides a choice: its own, or a base that all its options share. */
function discriminatingNode(base: Merged, { owner, branches }: Choice, scope: Scope): DocumentNode {
  if (discriminatorOf(owner)) return owner
  const baseOf = (branch: DocumentNode): DocumentNode | undefined =>
    discriminatingFacet(merge([branch], scope.job, base))?.node
  const first = branches[0] && baseOf(branches[0])
  const isShared = first && branches.every((branch) => baseOf(branch)?.value === first.value)
  return isShared ? first : owner
}

const mayHoldProperties = (types: TypeName[] | undefined): boolean =>
  !types || types.includes('object') || types.includes('array')

const unionOfAll = (options: Expression): Expression =>
  method(call('z.union', options), 'check', call('keywords.keepAllProperties'))

/**
 * Whether following a branch's choices comes back to this one, so that judging a value would never
 * end.
 */
function leadsBack(option: Merged, choice: Choice, scope: Scope): boolean {
  const pending = [...option.choices]
  const seen = new Set<unknown>()
  for (const { owner, keyword, branches } of pending) {
    if (owner.value === choice.owner.value && keyword === choice.keyword) return true
    if (seen.has(owner.value)) continue
    seen.add(owner.value)
    for (const branch of branches) pending.push(...merge([branch], scope.job).choices)
  }
  return false
}

const areDistinct = (lists: unknown[][]): boolean =>
  new Set(lists.flat()).size === lists.flat().length

const areScalars = (values: unknown[] | undefined): values is unknown[] =>
  !!values?.length && values.every((member) => typeof member !== 'object')

/** A required property whose listed values tell the options apart. */
function tagOf(options: Merged[], preferred: string | undefined, scope: Scope): string | undefined {
  const required = options.map(requiredNames)
  return [...(preferred ? [preferred] : []), ...(required[0] ?? [])].find((name) => {
    if (isInherited(name) || !required.every((names) => names.has(name))) return false
    const tags = options.map((option) => {
      const property = propertyOf(option, name, scope)
      return isOneWay(property) || property.orNull || property.choices.length
        ? undefined
        : allowedValues(property, scope)
    })
    return tags.every(areScalars) && areDistinct(tags)
  })
}

function haveDistinctTypes(types: (TypeName[] | undefined)[]): boolean {
  const all = types.flat()
  return all.every(
    (type, at) =>
      type && all.every((other, index) => index === at || (other && !allows([other], type))),
  )
}

export const nullable = (schema: Expression): Expression =>
  beneathDocs(schema, (inner) => {
    if (isCall(inner, 'z.null') || isCall(inner, 'z.never')) return call('z.null')
    return inner.kind === 'method' && inner.name === 'nullable' ? inner : method(inner, 'nullable')
  })

/** Any of these schemas. Null among them becomes `.nullable()`. */
export function unionOf(
  schemas: readonly Expression[],
  join = (options: Expression) => call('z.union', options),
): Expression {
  const present = schemas.filter((schema) => !isCall(schema, 'z.null'))
  if (!present.length) return call(schemas.length ? 'z.null' : 'z.never')
  const union = present.length > 1 ? join(list(present)) : (present[0] as Expression)
  return present.length < schemas.length ? nullable(union) : union
}

/**
 * A union whose options each hold all that surrounds the choice, so that each is a whole schema to
 * fake or to type.
 */
export function lowerChoice(
  merged: Merged,
  scope: Scope,
  lowerOption: (option: Merged) => Expression,
): Expression {
  const [choice, ...choices] = merged.choices as [Choice, ...Choice[]]
  const base = { ...merged, choices }
  const discriminating = discriminatingNode(base, choice, scope)
  const lowered = choice.branches.flatMap((branch) => {
    const option = optionOf(base, discriminating, branch, scope)
    if (leadsBack(option, choice, scope)) {
      scope.job.references.warn(
        branch,
        `this branch of ${choice.keyword} leads back to itself; it is ignored`,
      )
      return []
    }
    const schema = lowerOption(option)
    return isCall(schema, 'z.never') ? [] : { option, schema, types: possibleTypes(option, scope) }
  })
  const schemas = lowered.map(({ schema }) => schema)
  const present = lowered.filter(({ schema }) => !isCall(schema, 'z.null'))
  const discriminator = discriminatorOf(discriminating)

  const arePlainObjects = present.every(
    ({ option, types }) =>
      String(types) === 'object' &&
      !option.orNull &&
      !option.choices.length &&
      !allowedValues(option, scope),
  )
  const tag =
    arePlainObjects &&
    present.length > 1 &&
    tagOf(
      present.map(({ option }) => option),
      discriminator,
      scope,
    )
  if (tag) return unionOf(schemas, (options) => call('z.discriminatedUnion', value(tag), options))

  const values = lowered.map(({ option }) => allowedValues(option, scope))
  const mayOverlap =
    !haveDistinctTypes(lowered.map(({ types }) => types)) &&
    !(values.every(areScalars) && areDistinct(values))
  const isExclusive =
    choice.keyword === 'oneOf' && !discriminator && mayOverlap && schemas.length > 1
  if (!isExclusive) {
    const composites = present.filter(({ types }) => mayHoldProperties(types))
    return unionOf(schemas, mayOverlap && composites.length > 1 ? unionOfAll : undefined)
  }
  const isNullApart = present.every(({ types }) => types && !types.includes('null'))
  return isNullApart
    ? unionOf(schemas, (options) => call('z.xor', options))
    : call('z.xor', list(schemas))
}
