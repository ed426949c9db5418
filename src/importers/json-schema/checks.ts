import { call, type Expression, method, record } from '../expression.js'
import { child, type DocumentNode } from './document-node.js'
import { type Merged, nodesOf } from './merged.js'
import type { Scope } from './scope.js'

export function withChecks(schema: Expression, checks: readonly Expression[]): Expression {
  if (!checks.length) return schema
  const isChecked = schema.kind === 'method' && schema.name === 'check'
  return isChecked ? { ...schema, args: [...schema.args, ...checks] } : method(schema, 'check', ...checks)
}

/** Lowers a schema that tests a value rather than describes it, so that no type may be guessed. */
export const lowerTest = (node: DocumentNode, scope: Scope): Expression =>
  scope.lower([node], { ...scope, exact: true, requireAll: false, repairs: false })

/** The checks for `not` and `if`. */
export function logicChecks(merged: Merged, scope: Scope): Expression[] {
  const negations = nodesOf(merged, 'not').map((node) => call('keywords.not', lowerTest(node, scope)))
  const conditions = merged.facets.flatMap(({ node, schema }) => {
    if (schema.if === undefined || (schema.then ?? schema.else) === undefined) return []
    const branch = (keyword: string): Expression | undefined =>
      schema[keyword] === undefined ? undefined : lowerTest(child(node, keyword), scope)
    const branches = record({ whenTrue: branch('then'), whenFalse: branch('else') })
    return call('keywords.conditional', lowerTest(child(node, 'if'), scope), branches)
  })
  return [...negations, ...conditions]
}
