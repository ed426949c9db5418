import { cached } from '../../caching.js'
import { type Declaration, type Expression, takesShape } from '../../importers/index.js'

const withPatternsAsText = (_key: string, member: unknown): unknown =>
  member instanceof RegExp ? [String(member)] : member

/** Gives equal expressions the same number. */
export class Fingerprints {
  private readonly byExpression = new Map<Expression, number>()
  private readonly byContent = new Map<string | Declaration | undefined, number>()

  of(expression: Expression): number {
    return cached(this.byExpression, expression, () => this.numberOf(this.spell(expression)))
  }

  private numberOf(content: string | Declaration | undefined): number {
    const number = this.byContent.get(content) ?? this.byContent.size
    this.byContent.set(content, number)
    return number
  }

  /** A text that only equal expressions share. What a document wrote is in it as a number. */
  private spell(expression: Expression): string {
    switch (expression.kind) {
      case 'value':
        return `=${this.numberOf(JSON.stringify(expression.value, withPatternsAsText))}`
      case 'reference':
        return `@${this.numberOf(expression.to)}`
      case 'list':
        return `[${this.spellAll(expression.items)}]`
      case 'call':
        return `${expression.callee}(${this.spellAll(expression.args)})`
      case 'method': {
        const { target, name, args } = expression
        return `${this.spellPart(target)}.${name}(${this.spellAll(args)})`
      }
      case 'documented': {
        const { inner, description, deprecated } = expression
        return `<${this.numberOf(description)} ${deprecated} ${this.spellPart(inner)}>`
      }
      case 'record':
      case 'route': {
        const members = expression.kind === 'record' ? expression.entries : expression.rest()
        const spell = ([key, member]: (typeof members)[number]): string =>
          `${this.numberOf(key)}:${this.spellPart(member)}`
        return `{${members.map(spell).join()}}`
      }
    }
  }

  /** An object stands as its number, so that it is spelled once however deep it lies. */
  private spellPart(part: Expression): string {
    const isObject = part.kind === 'call' && takesShape(part.callee)
    return isObject ? `#${this.of(part)}` : this.spell(part)
  }

  private spellAll(parts: readonly Expression[]): string {
    return parts.map((part) => this.spellPart(part)).join()
  }
}
