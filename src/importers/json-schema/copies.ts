// Some documents paste a schema wherever it is used: GitHub's has 41,000 schemas, of which 12,000
// are no copies. A copy is lowered once, and its other places share the expression. Generating
// from that document then takes about a sixth less time.
import { cached } from '../../caching.js'
import type { Expression } from '../description/expression.js'
import { type DocumentNode, propertiesOf } from './document-node.js'
import type { References } from './references.js'
import type { Scope } from './scope.js'

/** With one of these, the result depends on the schema's place, or the job must hear of it. */
const DEPENDS_ON_SURROUNDINGS = /"(\$\w+|discriminator|readOnly|writeOnly)":/

const loweredByDocument = new WeakMap<References, Map<string, Expression>>()

/** Nothing for a schema that was built in code, and holds a bigint or itself. */
function jsonOf({ value }: DocumentNode): string | undefined {
  try {
    return JSON.stringify(value)
  } catch {
    return undefined
  }
}

/** Lowers a nested object schema, unless an equal one of the same name has been lowered. */
export function lowerOnce(node: DocumentNode, scope: Scope, lower: () => Expression): Expression {
  if (!propertiesOf(node).properties || scope.depth === 0) return lower()
  const text = jsonOf(node)
  if (text === undefined || DEPENDS_ON_SURROUNDINGS.test(text)) return lower()

  const { exact, files, requireAll, repairs, job } = scope
  // `similarTo` goes by the name of the object, and by the other models of its document.
  const name = node.pointer.slice(node.pointer.lastIndexOf('/'))
  const key = `${[exact, files, requireAll, repairs, name, node.document.url]} ${text}`
  const lowered = cached(loweredByDocument, job.references, () => new Map<string, Expression>())
  const known = lowered.get(key)
  if (known) return known

  const flawsBefore = job.references.flawCount()
  const expression = lower()
  // A flaw is reported at each of its places.
  const isSound = job.references.flawCount() === flawsBefore && job.budget >= 0
  if (isSound) lowered.set(key, expression)
  return expression
}
