import { call, type Expression, list, method, value } from '../description/expression.js'
import { beneathDocs } from './annotations.js'
import { lowerTest, withChecks } from './checks.js'
import { child, type DocumentNode, itemsOf } from './document-node.js'
import { countBounds, type Facet, type Merged, valuesOf } from './merged.js'
import { withLength } from './scalars.js'
import type { Scope } from './scope.js'
import { unevaluatedItems } from './unevaluated.js'

/**
 * The schemas of the first items, and of the others. Before 2020-12 they were `items` and
 * `additionalItems`.
 */
function layoutOf({ node, schema }: Facet): { prefix: DocumentNode[]; rest: DocumentNode[] } {
  const [prefix, rest] = Array.isArray(schema.items)
    ? ['items', 'additionalItems']
    : ['prefixItems', 'items']
  return {
    prefix: schema[prefix] ? itemsOf(child(node, prefix)) : [],
    rest: schema[rest] === undefined ? [] : [child(node, rest)],
  }
}

function itemChecks(merged: Merged, scope: Scope): Expression[] {
  const checks = valuesOf(merged, 'uniqueItems').includes(true)
    ? [call('keywords.uniqueItems')]
    : []
  for (const { node, schema } of merged.facets) {
    if (schema.contains !== undefined) {
      const counts = Object.entries({ min: schema.minContains, max: schema.maxContains }).filter(
        ([, count]) => typeof count === 'number',
      )
      const options = counts.length ? [value(Object.fromEntries(counts))] : []
      checks.push(call('keywords.contains', lowerTest(child(node, 'contains'), scope), ...options))
    }
    if ((schema.unevaluatedItems ?? true) !== true) checks.push(unevaluatedItems(node, scope))
  }
  return checks
}

export function lowerArray(merged: Merged, scope: Scope): Expression {
  const layouts = merged.facets.map(layoutOf)
  const bounds = countBounds(merged, 'Items')
  const rest = layouts.flatMap((layout) => layout.rest)
  const { min = 0, max = Infinity } = bounds
  const length = Math.min(max, Math.max(0, ...layouts.map(({ prefix }) => prefix.length)))
  const checks = itemChecks(merged, scope)
  if (!length) {
    return withChecks(withLength(call('z.array', scope.lower(rest, scope)), bounds), checks)
  }

  const positions = Array.from({ length }, (_, index) => {
    const item = scope.lower(
      layouts.flatMap((layout) => layout.prefix[index] ?? layout.rest),
      scope,
    )
    return index < min ? item : beneathDocs(item, (inner) => method(inner, 'optional'))
  })
  const isClosed = max === length || rest.some((node) => node.value === false)
  if (min > length) checks.unshift(call('z.minLength', value(min)))
  if (!isClosed && max < Infinity) checks.unshift(call('z.maxLength', value(max)))
  return withChecks(
    call('z.tuple', list(positions), ...(isClosed ? [] : [scope.lower(rest, scope)])),
    checks,
  )
}
