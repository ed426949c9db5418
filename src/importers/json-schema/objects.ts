import { call, type Entries, type Expression, list, method, record, value } from '../expression.js'
import { lowerTest, withChecks } from './checks.js'
import { inheritedTag } from './discriminators.js'
import { asTexts, child, type DocumentNode, membersOf } from './document-node.js'
import { lowerField } from './fields.js'
import { countBounds, type Facet, type Merged, nodesOf, valuesOf } from './merged.js'
import { compilePattern } from './patterns.js'
import type { Scope } from './scope.js'
import { unevaluatedProperties } from './unevaluated.js'

/** What one schema says of an object's keys. `additional` holds for those that it neither names nor matches. */
interface Layout {
  named: Map<string, DocumentNode | undefined>
  patterns: [RegExp, DocumentNode][]
  additional?: DocumentNode
}

function layoutOf({ node, schema }: Facet, { job }: Scope): Layout {
  const patterns = membersOf(child(node, 'patternProperties')).flatMap(([source, at]): Layout['patterns'] => {
    const pattern = compilePattern(source, at, job.references)
    return pattern ? [[pattern, at]] : []
  })
  return {
    named: new Map(schema.properties ? membersOf(child(node, 'properties')) : []),
    patterns,
    additional: schema.additionalProperties === undefined ? undefined : child(node, 'additionalProperties'),
  }
}

function schemasFor(name: string, { named, patterns, additional }: Layout): DocumentNode[] {
  const matched = patterns.flatMap(([pattern, node]) => (pattern.test(name) ? node : []))
  const own = named.has(name) || matched.length ? named.get(name) : additional
  return own ? [own, ...matched] : matched
}

function patternCheck({ named, patterns, additional }: Layout, scope: Scope): Expression {
  const pairs = patterns.map(([pattern, node]) => list([value(pattern), scope.lower([node], scope)]))
  if (!additional || additional.value === true) return call('keywords.patternProperties', list(pairs))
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
    checks.push(call('keywords.propertyNames', scope.lower([{ ...node, value: { type: 'string' } }, node], scope)))
  }
  for (const node of ['dependencies', 'dependentRequired', 'dependentSchemas'].flatMap((key) => nodesOf(merged, key))) {
    const names = membersOf(node).flatMap(
      ([key, at]): Entries => (Array.isArray(at.value) ? [[key, value(asTexts(at.value))]] : []),
    )
    const schemas = membersOf(node).flatMap(
      ([key, at]): Entries => (Array.isArray(at.value) ? [] : [[key, lowerTest(at, scope)]]),
    )
    if (names.length) checks.push(call('keywords.dependentRequired', record(names)))
    if (schemas.length) checks.push(call('keywords.dependentSchemas', record(schemas)))
  }
  return checks
}

/** Zod reads a property without asking whether it is the object's own, so a shape cannot hold these. */
export const isInherited = (name: string): boolean => name in Object.prototype

export const requiredNames = (merged: Merged): Set<string> => new Set(valuesOf(merged, 'required').flatMap(asTexts))

function layoutsOf(merged: Merged, scope: Scope): { layouts: Layout[]; checks: Expression[] } {
  const layouts = merged.facets.map((facet) => layoutOf(facet, scope))
  const checks = layouts.filter(({ patterns }) => patterns.length).map((layout) => patternCheck(layout, scope))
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
 * `additionalProperties: false` sees only its own schema's properties, but is often written as if it saw all of `allOf`.
 * Where it would refuse a required property, no value could fit, so it is read as it was meant.
 */
function reopen(layouts: Layout[], required: Set<string>, { job }: Scope): void {
  const declared = layouts.length > 1 ? layouts.flatMap(({ named }) => [...named.keys()]) : []
  for (const layout of layouts) {
    if (layout.additional?.value !== false) continue
    const others = declared.filter((name) => schemasFor(name, layout)[0] === layout.additional)
    const refused = others.find((name) => required.has(name))
    if (refused === undefined) continue
    const advice = 'it is read as unevaluatedProperties, which sees the rest of allOf'
    job.references.warn(layout.additional, `this would refuse the required property "${refused}"; ${advice}`)
    for (const name of others) layout.named.set(name, undefined)
  }
}

export function lowerObject(merged: Merged, scope: Scope): Expression {
  const { job } = scope
  const { layouts, checks } = layoutsOf(merged, scope)
  const required = requiredNames(merged)
  const names = [...new Set([...layouts.flatMap(({ named }) => [...named.keys()]), ...required])]
  reopen(layouts, required, scope)
  const [tagName, tag] = inheritedTag(merged, job.references) ?? []
  const nodesFor = (name: string): DocumentNode[] => [
    ...layouts.flatMap((layout) => schemasFor(name, layout)),
    ...(tag && name === tagName ? [tag] : []),
  ]
  const shape: Entries = names
    .filter((name) => !isInherited(name))
    .map((name) => [name, lowerField(nodesFor(name), scope.requireAll || required.has(name), scope)])

  const inherited = names.filter(isInherited)
  if (inherited.length) {
    const named = new Map(shape.map(([name]) => [name, undefined]))
    const pairs = inherited.map((name) => list([value(new RegExp(`^${name}$`)), scope.lower(nodesFor(name), scope)]))
    checks.push(call('keywords.patternProperties', list(pairs)))
    const needed = inherited.filter((name) => required.has(name))
    if (needed.length) checks.push(call('keywords.required', ...needed.map(value)))
    for (const name of inherited) named.set(name, undefined)
    for (const { additional, patterns } of layouts) {
      if (additional && !patterns.length) checks.push(patternCheck({ named, patterns, additional }, scope))
    }
  }

  const rest = inherited.length
    ? []
    : layouts.flatMap(({ patterns, additional }) => (patterns.length ? [] : (additional ?? [])))
  const isOpen = rest.length > 0 || checks.length > 0 || !shape.length
  const bases = merged.targets.map(job.model)
  return withChecks(objectOf({ kind: 'record', entries: shape, bases }, rest, isOpen, scope), [
    ...checks,
    ...keyChecks(merged, scope),
  ])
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
  if (others.kind === 'call' && others.callee === 'z.unknown') return call(isOpen ? 'z.looseObject' : 'z.object', shape)
  if (!shape.entries.length) return call('z.record', call('z.string'), others)
  return method(call('z.object', shape), 'catchall', others)
}
