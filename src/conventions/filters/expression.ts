import type { Field } from '../lists/fields.js'
import { type Clause, joined, negated, unknown } from './clause.js'
import { type Operator, operatorNamed, operatorWordOf } from './operators.js'
import { type Token, tokensOf } from './tokens.js'

// The part that filter languages have in common:
//   price gt 5 and contains(name, 'hat')      price > 5 && name.contains("hat")
//   price=gt=5;name==*hat*                    (price > 5 OR name ~ "hat") AND id IN (1, 2)

export type FieldFinder = (name: string) => Field | undefined

/** Text is compared in any case, so these change nothing. */
const CASE_FUNCTION = /^(to_?)?(lower|upper)$/i
const MAX_TOKENS = 500

class NotUnderstood extends Error {}

function operatorOf({ text }: Token): Operator {
  const operator = operatorNamed(operatorWordOf(text.replace(/^\?/, '')))
  if (!operator) throw new NotUnderstood()
  return operator
}

class Parser {
  private position = 0

  constructor(
    private readonly tokens: readonly Token[],
    private readonly fieldNamed: FieldFinder,
  ) {}

  whole(): Clause {
    const clause = this.alternatives()
    if (this.position < this.tokens.length) throw new NotUnderstood()
    return clause
  }

  private alternatives(): Clause {
    const clauses = [this.conjunction()]
    while (this.skip('or', '||')) clauses.push(this.conjunction())
    return joined('any', clauses)
  }

  private conjunction(): Clause {
    const clauses = [this.term()]
    while (this.skip('and', '&&', ';', ',')) clauses.push(this.term())
    return joined('all', clauses)
  }

  private term(): Clause {
    if (this.skip('not', '!')) return negated(this.term())
    if (this.skip('(')) return this.closed(this.alternatives())
    // `"work" in tags`
    if (this.tokens[this.position]?.kind === 'text') {
      const { text } = this.take()
      if (!this.skip('in')) throw new NotUnderstood()
      return this.comparison(this.operand(), 'is', [text])
    }
    const name = this.operand()
    return this.skip('(') ? this.call(name) : this.infix(name)
  }

  /** `contains(name, 'hat')` or `name.contains("hat")`, after the opening bracket. */
  private call(callee: string): Clause {
    const dot = callee.lastIndexOf('.')
    const operator = operatorOf({ kind: 'word', text: callee.slice(dot + 1) })
    const name = dot < 0 ? this.operand() : callee.slice(0, dot)
    this.skip(',')
    return this.closed(this.comparison(name, operator, this.values()))
  }

  private infix(name: string): Clause {
    const isAlone = this.position === this.tokens.length || this.isAt('and', 'or', '&&', '||', ')')
    if (isAlone) return this.comparison(name, 'is', ['true'])
    if (this.skip('not')) return negated(this.infix(name))
    const operator = operatorOf(this.take())
    if (operator === 'isSet') return this.comparison(name, operator, ['true'])
    if (operator === 'is' && this.skip('not')) return this.comparison(name, 'isNot', this.values())
    const values = this.values()
    const isPattern = operator === 'is' && values.some((value) => value.includes('*'))
    return this.comparison(name, isPattern ? 'like' : operator, values)
  }

  private comparison(name: string, operator: Operator, value: string[]): Clause {
    const field = this.fieldNamed(name)
    return field ? { kind: 'comparison', field, operator, value } : unknown(name)
  }

  /** One value, or those of a list in brackets. */
  private values(): string[] {
    if (!this.skip('(', '[')) return [this.operand()]
    const values = [this.operand()]
    while (this.skip(',')) values.push(this.operand())
    return this.closed(values)
  }

  private operand(): string {
    const { kind, text } = this.take()
    if (kind === 'sign') throw new NotUnderstood()
    return CASE_FUNCTION.test(text) && this.skip('(') ? this.closed(this.operand()) : text
  }

  private closed<Inner>(inner: Inner): Inner {
    if (!this.skip(')', ']')) throw new NotUnderstood()
    return inner
  }

  private take(): Token {
    const token = this.tokens[this.position++]
    if (!token) throw new NotUnderstood()
    return token
  }

  private isAt(...texts: string[]): boolean {
    const token = this.tokens[this.position]
    return !!token && token.kind !== 'text' && texts.includes(token.text.toLowerCase())
  }

  private skip(...texts: string[]): boolean {
    const isThere = this.isAt(...texts)
    if (isThere) this.position++
    return isThere
  }
}

/** Nothing where the text is no expression, or is beyond the simple ones. */
export function readExpression(text: string, fieldNamed: FieldFinder): Clause | undefined {
  const tokens = tokensOf(text)
  if (!tokens || tokens.length > MAX_TOKENS) return undefined
  try {
    return new Parser(tokens, fieldNamed).whole()
  } catch (error) {
    if (error instanceof NotUnderstood) return undefined
    throw error
  }
}
