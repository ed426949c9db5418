import { passageWithClues } from '../../conventions/index.js'
import { type Expression, withMeta } from '../../importers/index.js'
import { snakeCase } from '../../names/index.js'

type Documented = Extract<Expression, { kind: 'documented' }>

const OPEN_SCALAR = /^(z\.(string|number|u?int(32)?|unknown)|keywords\.int64)$/
const MAX_DEPTH = 12

/** Whether a schema may be text without a format, or a number. Only those follow a description. */
function isOpenScalar(expression: Expression, depth = 0): boolean {
  if (depth > MAX_DEPTH) return false
  const holds = (inner: Expression): boolean => isOpenScalar(inner, depth + 1)
  switch (expression.kind) {
    case 'documented':
      return holds(expression.inner)
    case 'method':
      return isOpenScalar(expression.target, depth)
    case 'reference':
      return holds(expression.to.expression())
    case 'list':
      return expression.items.some(holds)
    case 'call':
      return /^z\.(union|xor)$/.test(expression.callee)
        ? expression.args.some(holds)
        : OPEN_SCALAR.test(expression.callee)
    default:
      return false
  }
}

/**
 * A description is printed as a comment, which the faker cannot read. So the part that guides a fake
 * goes into the metadata too, and the contract answers as its document does.
 *
 * @param key The property that the schema is for, if it is for one.
 */
export function withClues({ inner, description }: Documented, key = ''): Expression {
  if (!description || inner.kind === 'reference' || !isOpenScalar(inner)) return inner
  const passage = passageWithClues(description, snakeCase(key))
  return passage ? withMeta(inner, { description: passage }) : inner
}
