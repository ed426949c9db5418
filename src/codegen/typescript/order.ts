import { type Declaration, type Expression, partsOf, takesShape } from '../../importers/index.js'
import { extensionOf } from './extensions.js'

/** The declarations to print, each after those that it needs as far as cycles allow. */
export interface Order {
  declarations: Declaration[]
  /** Those on a cycle, and the very large. TypeScript cannot infer their types. */
  recursive: Set<Declaration>
}

/**
 * @param withShapes Whether to look into an object's properties, whose references a getter can put
 * off.
 */
function needsOf(
  expression: Expression,
  withShapes: boolean,
  found = new Set<Declaration>(),
): Set<Declaration> {
  if (expression.kind === 'reference') found.add(expression.to)
  if (expression.kind === 'call' && takesShape(expression.callee)) {
    if (!withShapes) return found
    const base = extensionOf(expression)?.base
    if (base) found.add(base)
  }
  for (const part of partsOf(expression)) needsOf(part, withShapes, found)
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

/** Adds the models whose inferred type would be too long or too deep. */
function markOversized(declarations: readonly Declaration[], typed: Set<Declaration>): void {
  const extents = new Map<Declaration, Extent>()
  function extentOf(expression: Expression): Extent {
    if (expression.kind === 'reference') return extents.get(expression.to) ?? { parts: 1, depth: 0 }
    const extent = { parts: expression.kind === 'call' ? 1 : 0, depth: 0 }
    for (const { parts, depth } of partsOf(expression).map(extentOf)) {
      extent.parts += parts
      extent.depth = Math.max(extent.depth, depth)
    }
    return extent
  }
  for (const declaration of declarations) {
    if (declaration.role !== 'model' || typed.has(declaration)) continue
    const { parts, depth } = extentOf(declaration.expression())
    const isOversized =
      depth > 0 && (parts > MAX_INFERRED_PARTS || depth >= MAX_INFERRED_MODEL_DEPTH)
    if (isOversized) typed.add(declaration)
    else extents.set(declaration, { parts, depth: depth + 1 })
  }
}

export function orderOf(roots: readonly Declaration[]): Order {
  const recursive = new Set<Declaration>()
  const needs = (declaration: Declaration): Set<Declaration> => {
    const needed = needsOf(declaration.expression(), true)
    if (needed.has(declaration)) recursive.add(declaration)
    return needed
  }
  const declarations = components(roots, needs).flatMap((component) => {
    if (component.length === 1) return component
    for (const member of component) recursive.add(member)
    const members = new Set(component)
    return components(component, (member) =>
      [...needsOf(member.expression(), false)].filter((need) => members.has(need)),
    ).flat()
  })
  markOversized(declarations, recursive)
  return { declarations, recursive }
}
