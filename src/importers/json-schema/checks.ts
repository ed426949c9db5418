import { isRecord } from '../../objects.js'
import { call, type Expression, method, record } from '../description/expression.js'
import { child, type DocumentNode, itemsOf, membersOf } from './document-node.js'
import { type Merged, nodesOf } from './merged.js'
import type { Scope } from './scope.js'

export function withChecks(schema: Expression, checks: readonly Expression[]): Expression {
  if (!checks.length) return schema
  const isChecked = schema.kind === 'method' && schema.name === 'check'
  return isChecked
    ? { ...schema, args: [...schema.args, ...checks] }
    : method(schema, 'check', ...checks)
}

/** Lowers a schema that tests a value rather than describes it, so that no type may be guessed. */
export const lowerTest = (node: DocumentNode, scope: Scope): Expression =>
  scope.lower([node], { ...scope, exact: true, requireAll: false, repairs: false })

const ON_THE_SAME_VALUE = /^(not|if|then|else|allOf|anyOf|oneOf|dependencies|dependentSchemas)$/

/**
 * Whether a test can be run. One that comes back to itself on the same value would never end, and
 * is reported.
 */
export function isDecidable(test: DocumentNode, { job }: Scope): boolean {
  const pending = [test]
  const seen = new Set<unknown>()
  for (const node of pending) {
    if (!isRecord(node.value)) continue
    if (seen.has(node.value)) {
      if (node.value !== test.value) continue
      job.references.warn(test, 'this schema leads back to itself; it is ignored')
      return false
    }
    seen.add(node.value)
    const target = typeof node.value.$ref === 'string' && job.references.find(node, node.value.$ref)
    if (target) pending.push(target)
    for (const [key, inner] of membersOf(node).filter(([keyword]) =>
      ON_THE_SAME_VALUE.test(keyword),
    )) {
      pending.push(
        ...(key.startsWith('depend')
          ? membersOf(inner).map(([, each]) => each)
          : [inner, ...itemsOf(inner)]),
      )
    }
  }
  return true
}

/** The checks for `not` and `if`. */
export function logicChecks(merged: Merged, scope: Scope): Expression[] {
  if (!merged.facets.some(({ schema }) => 'not' in schema || 'if' in schema)) return []
  const negations = nodesOf(merged, 'not')
    .filter((node) => isDecidable(node, scope))
    .map((node) => call('keywords.not', lowerTest(node, scope)))
  const conditions = merged.facets.flatMap(({ node, schema }) => {
    if (schema.if === undefined || (schema.then ?? schema.else) === undefined) return []
    if (!['if', 'then', 'else'].every((keyword) => isDecidable(child(node, keyword), scope))) {
      return []
    }
    const branch = (keyword: string): Expression | undefined =>
      schema[keyword] === undefined ? undefined : lowerTest(child(node, keyword), scope)
    const branches = record({ whenTrue: branch('then'), whenFalse: branch('else') })
    return call('keywords.conditional', lowerTest(child(node, 'if'), scope), branches)
  })
  return [...negations, ...conditions]
}
