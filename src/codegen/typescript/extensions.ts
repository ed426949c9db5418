import {
  type Declaration,
  type Entries,
  type Expression,
  takesShape,
} from '../../importers/index.js'

function areEqual(a: unknown, b: unknown): boolean {
  if (a === b) return true
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return false
  if (a instanceof RegExp) return String(a) === String(b)
  const [own, other] = [Object.entries(a), Object.entries(b)]
  // A declaration holds a function, so it equals only itself.
  return (
    own.length === other.length &&
    own.every(([key, member], at) => key === other[at]?.[0] && areEqual(member, other[at][1]))
  )
}

/** A model without its doc comment and its metadata, neither of which `extend` hands on. */
function bare(expression: Expression): Expression {
  if (expression.kind === 'documented') return bare(expression.inner)
  return expression.kind === 'method' && expression.name === 'meta'
    ? bare(expression.target)
    : expression
}

/**
 * Where an object repeats a model's properties: that model, and the properties that are new or
 * changed.
 */
export function extensionOf(object: Expression): { base: Declaration; added: Entries } | undefined {
  const shape = object.kind === 'call' && takesShape(object.callee) ? object.args[0] : undefined
  if (object.kind !== 'call' || shape?.kind !== 'record') return undefined
  for (const base of shape.bases ?? []) {
    const parent = bare(base.expression())
    const inherited =
      parent.kind === 'call' && parent.callee === object.callee ? parent.args[0] : undefined
    if (
      inherited?.kind !== 'record' ||
      !inherited.entries.every(([key], at) => key === shape.entries[at]?.[0])
    ) {
      continue
    }
    const added = shape.entries.filter(
      ([, member], at) => !areEqual(member, inherited.entries[at]?.[1]),
    )
    if (added.length && added.length < shape.entries.length) return { base, added }
  }
  return undefined
}
