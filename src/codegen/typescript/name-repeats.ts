import {
  type Declaration,
  declare,
  type Entries,
  type Expression,
  reference,
  route,
} from '../../importers/index.js'
import { flatCase } from '../../names/index.js'
import { Fingerprints } from './fingerprints.js'
import type { NameOf } from './identifiers.js'
import type { Order } from './order.js'
import { deservesName, findRepeats, type Repeat } from './repeats.js'

interface Rewritten {
  /** A declaration with references in the place of its repeated schemas. */
  copyOf(declaration: Declaration): Declaration
  /** The new models. */
  repeats: Declaration[]
}

/** Such a property's name says too little without its owner's. */
const VAGUE_NAME = /^(data|datum|item|value|type|kind|status|state|mode|meta|attributes)$/i

/** `address` where that is always the property's name and is free, and else `order address`. */
function nameFor({ places }: Repeat, taken: Set<string>, nameOf: NameOf): string {
  const [{ owner, label, isProperty }] = places
  const isShared = places.every((place) => place.label === label)
  const standsAlone =
    isProperty && isShared && !VAGUE_NAME.test(label) && !taken.has(flatCase(label))
  const name = standsAlone ? label : `${nameOf(owner)} ${label || 'option'}`
  taken.add(flatCase(name))
  return name
}

/** Makes a model of each inline schema that would be printed more than once. */
export function nameRepeats(order: Order, nameOf: NameOf): Rewritten {
  const fingerprints = new Fingerprints()
  const copies = new Map<Declaration, Declaration>()
  const models = new Map<number, Declaration>()
  const copyOf = (declaration: Declaration): Declaration => copies.get(declaration) ?? declaration

  function rewrite(expression: Expression): Expression {
    const model = deservesName(expression) && models.get(fingerprints.of(expression))
    return model ? reference(model) : rewriteParts(expression)
  }

  const rewriteMembers = (members: Entries): Entries =>
    members.map(([key, member]) => [key, rewrite(member)])

  /** @param rewriteCore Rewrites the schema within the doc comment and the methods. */
  function rewriteParts(expression: Expression, rewriteCore = rewrite): Expression {
    switch (expression.kind) {
      case 'value':
        return expression
      case 'reference':
        return reference(copyOf(expression.to))
      case 'list':
        return { ...expression, items: expression.items.map(rewrite) }
      case 'record': {
        // A base that is not printed cannot be extended.
        const bases = expression.bases?.flatMap((base) => copies.get(base) ?? [])
        return { ...expression, entries: rewriteMembers(expression.entries), bases }
      }
      case 'call':
        return { ...expression, args: expression.args.map(rewrite) }
      case 'method': {
        const args = expression.args.map(rewrite)
        return { ...expression, target: rewriteCore(expression.target), args }
      }
      case 'documented':
        return { ...expression, inner: rewriteCore(expression.inner) }
      case 'route':
        return route(expression.head, () => rewriteMembers(expression.rest()))
    }
  }

  /** A model's own schema has a name already. */
  const rewriteOwn = (expression: Expression): Expression => rewriteParts(expression, rewriteOwn)

  const taken = new Set(order.declarations.map((declaration) => flatCase(nameOf(declaration))))
  for (const [fingerprint, repeat] of findRepeats(order, fingerprints)) {
    const name = nameFor(repeat, taken, nameOf)
    models.set(
      fingerprint,
      declare('model', name, () => rewriteOwn(repeat.schema)),
    )
  }
  for (const declaration of order.declarations) {
    const { role, name, expression } = declaration
    copies.set(
      declaration,
      declare(role, name, () => rewriteOwn(expression())),
    )
  }
  return { copyOf, repeats: [...models.values()] }
}
