import { isRecord } from '../../objects.js'
import {
  call,
  type Entries,
  type Expression,
  isCall,
  list,
  method,
  record,
  value,
} from '../description/expression.js'
import { isDecidable, lowerTest, withChecks } from './checks.js'
import { inheritedTag } from './discriminators.js'
import { asTexts, child, type DocumentNode, membersOf } from './document-node.js'
import { lowerField } from './fields.js'
import { isRefused, type Layout, layoutOf, reopen, schemasFor } from './layouts.js'
import { countBounds, type Merged, merge, nodesOf, valuesOf } from './merged.js'
import type { Scope } from './scope.js'
import { unevaluatedProperties } from './unevaluated.js'

function patternCheck({ named, patterns, additional }: Layout, scope: Scope): Expression {
  const pairs = patterns.map(([pattern, node]) =>
    list([value(pattern), scope.lower([node], scope)]),
  )
  if (!additional || additional.value === true) {
    return call('keywords.patternProperties', list(pairs))
  }
  const declared = named.size ? value([...named.keys()]) : undefined
  return call(
    'keywords.patternProperties',
    list(pairs),
    record({ additional: scope.lower([additional], scope), declared }),
  )
}

function keyChecks(merged: Merged, scope: Scope): Expression[] {
  const counts = countBounds(merged, 'Properties')
  const checks = Object.keys(counts).length ? [call('keywords.propertyCount', value(counts))] : []
  for (const node of nodesOf(merged, 'propertyNames')) {
    checks.push(
      call(
        'keywords.propertyNames',
        scope.lower([{ ...node, value: { type: 'string' } }, node], scope),
      ),
    )
  }
  for (const node of ['dependencies', 'dependentRequired', 'dependentSchemas'].flatMap((key) =>
    nodesOf(merged, key),
  )) {
    const names = membersOf(node).flatMap(
      ([key, at]): Entries => (Array.isArray(at.value) ? [[key, value(asTexts(at.value))]] : []),
    )
    const schemas = membersOf(node).flatMap(
      ([key, at]): Entries =>
        Array.isArray(at.value) || !isDecidable(at, scope) ? [] : [[key, lowerTest(at, scope)]],
    )
    if (names.length) checks.push(call('keywords.dependentRequired', record(names)))
    if (schemas.length) checks.push(call('keywords.dependentSchemas', record(schemas)))
  }
  return checks
}

/**
 * Zod reads a property without asking whether it is the object's own, so a shape cannot hold these.
 */
export const isInherited = (name: string): boolean => name in Object.prototype

export const requiredNames = (merged: Merged): Set<string> =>
  new Set(valuesOf(merged, 'required').flatMap(asTexts))

function layoutsOf(merged: Merged, scope: Scope): { layouts: Layout[]; checks: Expression[] } {
  const layouts = merged.facets.map((facet) => layoutOf(facet, scope))
  const checks = layouts
    .filter(({ patterns }) => patterns.length)
    .map((layout) => patternCheck(layout, scope))
  for (const { node, schema } of merged.facets) {
    if (schema.unevaluatedProperties === undefined) continue
    const spared = unevaluatedProperties(node, scope)
    if (Array.isArray(spared)) {
      const named = new Map(spared.map((name) => [name, undefined]))
      layouts.push({ named, patterns: [], additional: child(node, 'unevaluatedProperties') })
    } else if (spared) checks.push(spared)
  }
  return { layouts, checks }
}

/**
 * Checks for the properties that a shape cannot hold. They take over `additionalProperties`, which
 * would see them.
 */
function inheritedChecks(
  names: string[],
  required: Set<string>,
  layouts: Layout[],
  scope: Scope,
): Expression[] {
  const inherited = names.filter(isInherited)
  const pairs = inherited.map((name) =>
    list([value(new RegExp(`^${name}$`)), scope.lower(schemasFor(name, layouts), scope)]),
  )
  const needed = inherited.filter((name) => required.has(name))
  const named = new Map(names.map((name) => [name, undefined]))
  return [
    call('keywords.patternProperties', list(pairs)),
    ...(needed.length ? [call('keywords.required', ...needed.map(value))] : []),
    ...layouts
      .filter(({ additional, patterns }) => additional && !patterns.length)
      .map((layout) => patternCheck({ ...layout, named }, scope)),
  ]
}

/**
 * Where `allOf` contradicts itself on a required property, the later part was meant to replace the
 * earlier.
 */
function lowerRequired(nodes: DocumentNode[], scope: Scope): Expression {
  const schema = lowerField(nodes, true, scope)
  const last = nodes.at(-1)
  if (!last || nodes.length < 2 || !isCall(schema, 'z.never')) return schema
  scope.job.references.warn(
    last,
    'no value fits both this and what the rest of allOf says; this one is used',
  )
  return lowerField([last], true, scope)
}

/** Whether a schema that applies only to some values, such as a `then`, declares more properties. */
function mayGainProperties(merged: Merged, names: string[], { job }: Scope): boolean {
  const branches = ['then', 'else'].flatMap((keyword) => nodesOf(merged, keyword))
  const dependents = ['dependencies', 'dependentSchemas']
    .flatMap((keyword) => nodesOf(merged, keyword))
    .flatMap((node) => membersOf(node).map(([, dependent]) => dependent))
    .filter((node) => isRecord(node.value))
  return [...branches, ...dependents].some((node) => {
    const added = merge([node], job)
    const declared = nodesOf(added, 'properties').flatMap(membersOf)
    const isNested = added.choices.length > 0 || nodesOf(added, 'if').length > 0
    return isNested || declared.some(([name]) => !names.includes(name))
  })
}

export function lowerObject(merged: Merged, scope: Scope): Expression {
  const { job } = scope
  const { layouts, checks } = layoutsOf(merged, scope)
  const required = requiredNames(merged)
  const names = [...new Set([...layouts.flatMap(({ named }) => [...named.keys()]), ...required])]
  if (scope.repairs) reopen(layouts, names, required, scope)
  const hasInherited = names.some(isInherited)
  if (hasInherited) checks.push(...inheritedChecks(names, required, layouts, scope))

  // An option of a choice may well contradict what surrounds it.
  const repairs = scope.repairs && merged.added === merged.facets
  const [tagName, tag] = inheritedTag(merged, job.references) ?? []
  const property = (name: string): Expression => {
    const nodes = schemasFor(name, layouts)
    if (tag && name === tagName) nodes.push(tag)
    if (repairs && required.has(name)) return lowerRequired(nodes, scope)
    return lowerField(nodes, scope.requireAll || required.has(name), scope)
  }
  const rest = layouts.flatMap(({ patterns, additional }) =>
    patterns.length || hasInherited ? [] : (additional ?? []),
  )
  const isClosed = rest.some((node) => node.value === false)
  const shape: Entries = names
    .filter(
      (name) =>
        !isInherited(name) && (!isClosed || required.has(name) || !isRefused(name, layouts)),
    )
    .map((name) => [name, property(name)])

  const isOpen =
    rest.length > 0 || checks.length > 0 || !shape.length || mayGainProperties(merged, names, scope)
  const object = objectOf(
    { kind: 'record', entries: shape, bases: merged.targets.map(job.model) },
    rest,
    isOpen,
    scope,
  )
  return withChecks(object, [...checks, ...keyChecks(merged, scope)])
}

/** @param isOpen Whether undeclared properties are part of the data, and must survive parsing. */
function objectOf(
  shape: Expression & { kind: 'record' },
  rest: DocumentNode[],
  isOpen: boolean,
  scope: Scope,
): Expression {
  if (rest.some((node) => node.value === false)) return call('z.strictObject', shape)
  const others = scope.lower(rest, scope)
  if (isCall(others, 'z.unknown')) return call(isOpen ? 'z.looseObject' : 'z.object', shape)
  if (!shape.entries.length) return call('z.record', call('z.string'), others)
  return method(call('z.object', shape), 'catchall', others)
}
