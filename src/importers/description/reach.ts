import type { Declaration } from './description.js'
import type { Expression } from './expression.js'

/** The expressions directly within one. */
export function partsOf(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case 'list':
      return expression.items
    case 'record':
      return expression.entries.map(([, member]) => member)
    case 'route':
      return expression.rest().map(([, member]) => member)
    case 'call':
      return expression.args
    case 'method':
      return [expression.target, ...expression.args]
    case 'documented':
      return [expression.inner]
    default:
      return []
  }
}

/** The declarations that an expression names, in order. */
export function referencesIn(
  expression: Expression,
  found = new Set<Declaration>(),
): Set<Declaration> {
  if (expression.kind === 'reference') found.add(expression.to)
  for (const part of partsOf(expression)) referencesIn(part, found)
  return found
}

/** Every declaration that the expressions need, at any remove. */
export function reachedFrom(expressions: readonly Expression[]): Set<Declaration> {
  const reached = new Set<Declaration>()
  for (const expression of expressions) referencesIn(expression, reached)
  for (const declaration of reached) referencesIn(declaration.expression(), reached)
  return reached
}
