import { call, type Expression, isCall, reference, value } from '../description/expression.js'
import { annotate, beneathDocs } from './annotations.js'
import { lowerArray } from './arrays.js'
import { logicChecks, withChecks } from './checks.js'
import { lowerChoice, nullable, unionOf } from './choices.js'
import { lowerOnce } from './copies.js'
import { discriminatorOf } from './discriminators.js'
import { type DocumentNode, membersOf } from './document-node.js'
import { type Choice, type Merged, merge, nodesOf, warnOfBadNumbers } from './merged.js'
import { lowerObject } from './objects.js'
import { isFile, lowerNumber, lowerString } from './scalars.js'
import type { Scope } from './scope.js'
import { subtypeChoice } from './subtypes.js'
import { isTangled, TANGLED } from './tangles.js'
import {
  allows,
  constrains,
  declaredTypes,
  possibleTypes,
  suggestedTypes,
  type TypeName,
} from './types.js'
import { allowedValues, listedValues, lowerValues } from './values.js'

const MAX_SCHEMA_DEPTH = 128
/**
 * Deeper than this, a schema that merges others becomes a model, so that none is written out many
 * times over.
 */
const MAX_INLINED_LEVELS = 3
/** Several choices on one schema multiply. Past this many options, the later ones only validate. */
const MAX_OPTIONS = 64

const LOWER_TYPE: Record<TypeName, (merged: Merged, scope: Scope) => Expression> = {
  object: lowerObject,
  array: lowerArray,
  string: lowerString,
  number: (merged) => lowerNumber(merged, false),
  integer: (merged) => lowerNumber(merged, true),
  boolean: () => call('z.boolean'),
  null: () => call('z.null'),
}

/** `type: array, enum: [a, b]` is a common way to list the values of the items. */
function withEnumOnItems(merged: Merged, scope: Scope): Merged {
  const listed = listedValues(merged)
  const isMisplaced =
    listed?.length &&
    String(declaredTypes(merged, scope.job)) === 'array' &&
    !listed.some(Array.isArray)
  if (!isMisplaced || !scope.repairs) return merged
  const facets = merged.facets.flatMap((facet) => {
    const { enum: values, ...schema } = facet.schema
    if (!values) return facet
    scope.job.references.warn(
      facet.node,
      'the enum of this array is taken to be that of its items; move it there',
    )
    const moved = { items: { enum: values } }
    return [
      { ...facet, schema },
      { ...facet, schema: moved, node: { ...facet.node, value: moved } },
    ]
  })
  return { ...merged, facets }
}

function lowerByType(merged: Merged, scope: Scope): Expression {
  const values = allowedValues(merged, scope)
  const declared = declaredTypes(merged, scope.job)
  const checks = logicChecks(merged, scope)
  if (values) return withChecks(lowerValues(values), checks)
  const types =
    declared ?? (scope.files && isFile(merged) ? ['string' as const] : suggestedTypes(merged))
  if (!declared && !types.length) return withChecks(call('z.unknown'), checks)
  if (!declared && scope.exact) {
    checks.unshift(
      call(
        'keywords.appliesTo',
        ...types.map((type) => value(type === 'integer' ? 'number' : type)),
      ),
    )
  }
  const distinct = types.filter((type) => type !== 'integer' || !types.includes('number'))
  return withChecks(unionOf(distinct.map((type) => LOWER_TYPE[type](merged, scope))), checks)
}

function lowerChoices(merged: Merged, scope: Scope): Expression {
  let options = 1
  const spread = merged.choices.filter(({ branches }, index) => {
    options *= branches.length
    return index === 0 || options <= MAX_OPTIONS
  })
  const alone = ({ keyword, owner, branches }: Choice): Expression =>
    scope.lower([{ ...owner, value: { [keyword]: branches.map((branch) => branch.value) } }], {
      ...scope,
      exact: true,
    })
  const others = merged.choices.slice(spread.length).map(alone)
  const union = lowerChoice({ ...merged, choices: spread }, scope, (option) =>
    lowerMerged(option, scope),
  )
  return beneathDocs(union, (inner) =>
    withChecks(inner, others.length ? [call('keywords.allOf', ...others)] : []),
  )
}

function lowerWithSubtypes(merged: Merged, scope: Scope): Expression {
  const own = lowerByType(withEnumOnItems(merged, scope), scope)
  const choice = subtypeChoice(merged, scope.job.references)
  const discriminator = choice && discriminatorOf(choice.owner)
  if (!choice || !discriminator) return own
  const subtypes = lowerChoices({ ...merged, choices: [choice] }, scope)
  if (isCall(subtypes, 'z.never')) return own
  const otherTags = call('keywords.otherTags', value(discriminator), own)
  return beneathDocs(subtypes, (inner) => withChecks(inner, [otherTags]))
}

/** Whether a model says all that the merged schemas do, so that its name can stand for them. */
function covers(model: Merged, merged: Merged, scope: Scope): boolean {
  const own = new Set(model.facets.map(({ node }) => node.value))
  const others = merged.facets.filter(({ node }) => !own.has(node.value))
  const isItsChoice = ({ owner }: Choice): boolean => own.has(owner.value)
  if (others.some(constrains) || !merged.choices.every(isItsChoice)) return false
  const types = declaredTypes({ facets: others }, scope.job)
  return !types || !!possibleTypes(model, scope)?.every((type) => allows(types, type))
}

function holdsFile(merged: Merged, scope: Scope, depth = 0): boolean {
  if (isFile(merged)) return true
  const inner = [...nodesOf(merged, 'items'), ...merged.choices.flatMap(({ branches }) => branches)]
  for (const properties of depth ? [] : nodesOf(merged, 'properties')) {
    inner.push(...membersOf(properties).map(([, node]) => node))
  }
  return depth < 3 && inner.some((node) => holdsFile(merge([node], scope.job), scope, depth + 1))
}

function asReference(merged: Merged, scope: Scope): Expression | undefined {
  if (!merged.targets.length || (scope.files && holdsFile(merged, scope))) return undefined
  for (const target of merged.targets) {
    const model = merge([target], scope.job)
    if (!covers(model, merged, scope)) continue
    const own = merged.added.filter(({ isBorrowed }) => !isBorrowed)
    // A schema that is merged into its own target is written out, or it would stand for nothing but
    // itself.
    if (own.some(({ node }) => model.facets.some((facet) => facet.node.value === node.value))) {
      scope.job.references.warn(target, '$ref leads to itself; that reference is ignored')
      return undefined
    }
    const named = reference(scope.job.model(target))
    return annotate(merged.orNull && !model.orNull ? nullable(named) : named, own)
  }
  return undefined
}

function writeOut(merged: Merged, outer: Scope): Expression {
  const borrowed = merged.added.filter(({ isBorrowed }) => isBorrowed).map(({ node }) => node.value)
  warnOfBadNumbers(merged, outer.job)
  const scope = { ...outer }
  scope.depth += 1
  if (borrowed.length) scope.inlined = [...outer.inlined, borrowed]
  const schema = merged.choices.length
    ? lowerChoices(merged, scope)
    : lowerWithSubtypes(merged, scope)
  // A base's description and examples are not those of an object that extends it.
  const said = merged.added.filter(
    ({ isBorrowed, schema }) => !isBorrowed || !(schema.properties || schema.allOf),
  )
  return annotate(merged.orNull ? nullable(schema) : schema, said)
}

function lowerMerged(merged: Merged, scope: Scope, nodes?: readonly DocumentNode[]): Expression {
  const { job } = scope
  const [first] = merged.added
  if (merged.isFalse) return call('z.never')
  if (!merged.facets.length) return call('z.unknown')
  job.budget -= 1
  if (first && (scope.depth > MAX_SCHEMA_DEPTH || job.budget < 0)) {
    const excess =
      job.budget < 0
        ? 'expands to too many schemas'
        : `is nested more than ${MAX_SCHEMA_DEPTH} deep`
    if (job.budget >= -1) {
      job.references.warn(first.node, `the schema ${excess}; from here on it accepts anything`)
    }
    return call('z.unknown')
  }
  const tangle = merged.facets.find(({ node }) => isTangled(node, job.references))
  if (tangle) {
    job.references.warn(tangle.node, `the schema ${TANGLED}; it accepts anything`)
    return call('z.unknown')
  }
  const named = asReference(merged, scope)
  if (named) return named
  const repeats = merged.added.some(
    ({ node, isBorrowed }) =>
      isBorrowed &&
      (scope.inlined.length >= MAX_INLINED_LEVELS ||
        scope.inlined.some((level) => level.includes(node.value))),
  )
  if (!nodes || !repeats) return writeOut(merged, scope)
  const [last, ...others] = nodes.map((node) => reference(job.model(node))).reverse()
  return withChecks(last as Expression, others.length ? [call('keywords.allOf', ...others)] : [])
}

/** The one way from JSON Schema to zod. */
export const lower: Scope['lower'] = (nodes, scope, merged = merge(nodes, scope.job)) => {
  const lowerAll = (): Expression => lowerMerged(merged, scope, nodes)
  const [first] = nodes
  return first && nodes.length === 1 ? lowerOnce(first, scope, lowerAll) : lowerAll()
}
