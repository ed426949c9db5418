import { cached } from '../../caching.js'
import { type Declaration, type Expression, partsOf, takesShape } from '../../importers/index.js'
import { extensionOf } from './extensions.js'

/** The declarations to print, each after those that it needs as far as cycles allow. */
export interface Order {
  declarations: Declaration[]
  /** Those on a cycle, and the very large. TypeScript cannot infer their types. */
  explicitlyTyped: Set<Declaration>
}

/** What one walk through a declaration's expression finds. */
interface Survey {
  /** The declarations that it names or extends. */
  needs: Set<Declaration>
  /** Each of its references, repeated ones too. */
  references: Declaration[]
  calls: number
}

/**
 * @param withShapes Whether to look into an object's properties, whose references a getter can put
 * off.
 */
function survey(declaration: Declaration, withShapes: boolean): Survey {
  const found: Survey = { needs: new Set(), references: [], calls: 0 }
  function visit(expression: Expression): void {
    if (expression.kind === 'reference') {
      found.needs.add(expression.to)
      found.references.push(expression.to)
    }
    if (expression.kind === 'call') found.calls++
    if (expression.kind === 'call' && takesShape(expression.callee)) {
      if (!withShapes) return
      const base = extensionOf(expression)?.base
      if (base) found.needs.add(base)
    }
    partsOf(expression).forEach(visit)
  }
  visit(declaration.expression())
  return found
}

/**
 * Tarjan's strongly connected components, needs first. It keeps its own stack, as chains may be
 * very long.
 */
function components<Node>(roots: Iterable<Node>, needs: (node: Node) => Iterable<Node>): Node[][] {
  const found: Node[][] = []
  const open: Node[] = []
  /** A node's place in `open`, until its component is found. */
  const places = new Map<Node, number>()
  const calls = [{ rest: roots[Symbol.iterator](), place: -1, lowest: -1 }]
  for (let call = calls.at(-1); call; call = calls.at(-1)) {
    const next = call.rest.next()
    if (next.done) {
      calls.pop()
      const caller = calls.at(-1)
      if (!caller) break
      caller.lowest = Math.min(caller.lowest, call.lowest)
      if (call.lowest < call.place) continue
      const component = open.splice(call.place)
      for (const node of component) places.set(node, Infinity)
      found.push(component.reverse())
    } else if (places.has(next.value)) {
      call.lowest = Math.min(call.lowest, places.get(next.value) as number)
    } else {
      const place = open.push(next.value) - 1
      places.set(next.value, place)
      calls.push({ rest: needs(next.value)[Symbol.iterator](), place, lowest: place })
    }
  }
  return found
}

/** A declaration file spells an inferred type out in full, and TypeScript gives up on a long one. */
const MAX_INFERRED_PARTS = 4000
/** TypeScript gives up on a deep one too. */
const MAX_INFERRED_MODEL_DEPTH = 16

interface Extent {
  parts: number
  /** In models. */
  depth: number
}

/** What a model with a written-out type adds to the types that hold it. */
const NAMED_TYPE: Extent = { parts: 1, depth: 0 }

/** Adds the models whose inferred type would be too long or too deep. */
function markOversized(
  declarations: readonly Declaration[],
  surveyOf: (declaration: Declaration) => Survey,
  explicitlyTyped: Set<Declaration>,
): void {
  const extents = new Map<Declaration, Extent>()
  for (const declaration of declarations) {
    if (declaration.role !== 'model' || explicitlyTyped.has(declaration)) continue
    const { calls, references } = surveyOf(declaration)
    const inner = references.map((model) => extents.get(model) ?? NAMED_TYPE)
    const parts = inner.reduce((sum, extent) => sum + extent.parts, calls)
    const depth = inner.reduce((deepest, extent) => Math.max(deepest, extent.depth), 0)
    const isOversized =
      depth > 0 && (parts > MAX_INFERRED_PARTS || depth >= MAX_INFERRED_MODEL_DEPTH)
    if (isOversized) explicitlyTyped.add(declaration)
    else extents.set(declaration, { parts, depth: depth + 1 })
  }
}

export function orderOf(roots: readonly Declaration[]): Order {
  const surveys = new Map<Declaration, Survey>()
  const surveyOf = (declaration: Declaration): Survey =>
    cached(surveys, declaration, () => survey(declaration, true))
  const explicitlyTyped = new Set<Declaration>()
  const declarations = components(roots, (root) => surveyOf(root).needs).flatMap((component) => {
    const members = new Set(component)
    const isCycle = members.size > 1 || component.some((only) => surveyOf(only).needs.has(only))
    if (!isCycle) return component
    for (const member of component) explicitlyTyped.add(member)
    const needsAtOnce = (member: Declaration): Declaration[] =>
      [...survey(member, false).needs].filter((need) => members.has(need))
    return components(component, needsAtOnce).flat()
  })
  markOversized(declarations, surveyOf, explicitlyTyped)
  return { declarations, explicitlyTyped }
}
