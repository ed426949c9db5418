import { type Declaration, type Expression, partsOf, takesShape } from '../../importers/index.js'
import { nounOf } from '../../names/index.js'
import { extensionOf } from './extensions.js'
import type { Fingerprints } from './fingerprints.js'
import type { Order } from './order.js'

/** A smaller schema is easier to read in its place than under a name. */
const FEWEST_PROPERTIES = 3
const FEWEST_ENUM_VALUES = 4

/** What a schema is called after the member of a route that holds it. */
const NAMES_BY_MEMBER = new Map([
  ['json', 'body'],
  ['form', 'form'],
  ['response', 'response'],
  ['errors', 'error'],
])

/** Where a schema stands. */
interface Place {
  owner: Declaration
  /** The nearest property or parameter, or else the part of the route. */
  label: string
  isProperty: boolean
}

/** An inline schema that would be printed more than once. */
export interface Repeat {
  /** Its copies are equal, so the first stands for all. */
  schema: Expression
  places: [Place, ...Place[]]
}

export function deservesName(expression: Expression): boolean {
  if (expression.kind !== 'call') return false
  const [first] = expression.args
  if (takesShape(expression.callee) && first?.kind === 'record') {
    return first.entries.length >= FEWEST_PROPERTIES
  }
  const values = expression.callee === 'z.enum' && first?.kind === 'value' && first.value
  return Array.isArray(values) && values.length >= FEWEST_ENUM_VALUES
}

/** A schema without its doc comment and the methods that are called on it. */
function coreOf(expression: Expression): Expression {
  if (expression.kind === 'documented') return coreOf(expression.inner)
  return expression.kind === 'method' ? coreOf(expression.target) : expression
}

/** Under a name, such a schema could become part of a cycle, and lose its inferred type. */
function holdsExplicitlyTyped(
  expression: Expression,
  explicitlyTyped: Order['explicitlyTyped'],
): boolean {
  if (expression.kind === 'reference') return explicitlyTyped.has(expression.to)
  return partsOf(expression).some((part) => holdsExplicitlyTyped(part, explicitlyTyped))
}

/** The repeated inline schemas of some declarations, by their fingerprints. */
export function findRepeats(
  { declarations, explicitlyTyped }: Order,
  fingerprints: Fingerprints,
): Map<number, Repeat> {
  const found = new Map<number, Repeat>()

  function visit(expression: Expression, place: Place): void {
    if (deservesName(expression)) {
      const fingerprint = fingerprints.of(expression)
      const known = found.get(fingerprint)
      // What a copy holds is printed only once, with the first.
      if (known) {
        known.places.push(place)
        return
      }
      if (!holdsExplicitlyTyped(expression, explicitlyTyped)) {
        found.set(fingerprint, { schema: expression, places: [place] })
      }
    }
    visitParts(expression, place)
  }

  function visitParts(expression: Expression, place: Place): void {
    const [shape] = partsOf(expression)
    if (expression.kind === 'call' && takesShape(expression.callee) && shape?.kind === 'record') {
      for (const [label, property] of extensionOf(expression)?.added ?? shape.entries) {
        visit(property, { ...place, label, isProperty: true })
      }
    } else if (expression.kind === 'route' || expression.kind === 'record') {
      const members = expression.kind === 'route' ? expression.rest() : expression.entries
      for (const [key, member] of members) visit(member, placeOfMember(key, place))
    } else {
      const isList = expression.kind === 'call' && expression.callee === 'z.array'
      const inner = isList ? placeOfItem(place) : place
      for (const part of partsOf(expression)) visit(part, inner)
    }
  }

  for (const owner of declarations) {
    visitParts(coreOf(owner.expression()), { owner, label: '', isProperty: false })
  }
  return new Map([...found].filter(([, { places }]) => places.length > 1))
}

function placeOfMember(key: string, place: Place): Place {
  if (/^(param|query|header|cookie)$/.test(place.label)) {
    return { ...place, label: key, isProperty: true }
  }
  // Below `errors` come a status and its `response`.
  if (place.label === 'error') return place
  return { ...place, label: NAMES_BY_MEMBER.get(key) ?? key }
}

function placeOfItem(place: Place): Place {
  return { ...place, label: place.isProperty ? nounOf(place.label) : 'item' }
}
