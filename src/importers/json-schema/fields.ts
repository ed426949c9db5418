import { type Expression, method, value } from '../description/expression.js'
import { beneathDocs, withMeta } from './annotations.js'
import type { DocumentNode } from './document-node.js'
import { type Merged, merge, valuesOf } from './merged.js'
import type { Scope } from './scope.js'
import { similarTo } from './similar.js'
import { admits } from './values.js'

/** Whether only one side sends a property. */
export const isOneWay = (merged: Merged): boolean =>
  valuesOf(merged, 'readOnly').includes(true) || valuesOf(merged, 'writeOnly').includes(true)

/**
 * A property or a parameter: optional unless it is required in this direction, and then with its
 * default.
 */
export function lowerField(
  nodes: readonly DocumentNode[],
  isRequired: boolean,
  scope: Scope,
): Expression {
  const { job } = scope
  const merged = merge(nodes, job)
  const lowered = scope.lower(nodes, scope, merged)
  const similar = nodes.length === 1 && nodes[0] && similarTo(nodes[0])
  const schema = similar ? withMeta(lowered, { similar }) : lowered
  if (isRequired && isOneWay(merged)) job.isDirected = true
  const isTheirs = valuesOf(
    merged,
    job.direction === 'request' ? 'readOnly' : 'writeOnly',
  ).includes(true)
  if (isRequired && !isTheirs) return schema
  const fallback = valuesOf(merged, 'default').at(-1) ?? undefined
  // Zod hands a default out unchecked, so only one that is sure to fit may be one.
  if (fallback !== undefined && !isOneWay(merged) && admits(merged, fallback, scope)) {
    return beneathDocs(schema, (inner) => method(inner, 'default', value(fallback)))
  }
  const optional = beneathDocs(schema, (inner) => method(inner, 'optional'))
  return fallback === undefined ? optional : withMeta(optional, { default: fallback })
}
