import { cached } from '../../caching.js'
import { type Declaration, type Expression, partsOf } from '../../importers/index.js'

/** Gives equal expressions the same number. */
export class Fingerprints {
  private readonly byExpression = new Map<Expression, number>()
  private readonly byContent = new Map<string | Declaration, number>()

  of(expression: Expression): number {
    return cached(this.byExpression, expression, () =>
      cached(this.byContent, this.contentOf(expression), () => this.byContent.size),
    )
  }

  private contentOf(expression: Expression): string | Declaration {
    if (expression.kind === 'reference') return expression.to
    const parts = partsOf(expression).map((part) => this.of(part))
    const withPatterns = (_key: string, it: unknown) => (it instanceof RegExp ? [String(it)] : it)
    return JSON.stringify([expression.kind, ownContentOf(expression), parts], withPatterns)
  }
}

function ownContentOf(expression: Expression): unknown {
  switch (expression.kind) {
    case 'value':
      return expression.value
    case 'record':
      return expression.entries.map(([key]) => key)
    case 'call':
      return expression.callee
    case 'method':
      return expression.name
    case 'documented':
      return [expression.description, expression.deprecated]
    default:
      return undefined
  }
}
