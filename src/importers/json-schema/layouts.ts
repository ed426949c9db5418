import { child, type DocumentNode, membersOf } from './document-node.js'
import type { Facet } from './merged.js'
import { compilePattern } from './patterns.js'
import type { Scope } from './scope.js'

/**
 * What one schema says of an object's keys. `additional` holds for those that it neither names nor
 * matches.
 */
export interface Layout {
  named: Map<string, DocumentNode | undefined>
  patterns: [RegExp, DocumentNode][]
  additional?: DocumentNode
}

export function layoutOf({ node, schema }: Facet, { job }: Scope): Layout {
  const patterns: Layout['patterns'] = []
  for (const [source, at] of schema.patternProperties
    ? membersOf(child(node, 'patternProperties'))
    : []) {
    const pattern = compilePattern(source, at, job.references)
    if (pattern) patterns.push([pattern, at])
  }
  return {
    named: new Map(schema.properties ? membersOf(child(node, 'properties')) : []),
    patterns,
    additional:
      schema.additionalProperties === undefined ? undefined : child(node, 'additionalProperties'),
  }
}

const refuses = ({ named, patterns, additional }: Layout, name: string): boolean =>
  additional?.value === false &&
  !named.has(name) &&
  !patterns.some(([pattern]) => pattern.test(name))

/** Whether `additionalProperties: false` rules a property out. */
export const isRefused = (name: string, layouts: readonly Layout[]): boolean =>
  layouts.some((layout) => refuses(layout, name))

/** All the schemas that a property must fit. */
export function schemasFor(name: string, layouts: readonly Layout[]): DocumentNode[] {
  const nodes: DocumentNode[] = []
  for (const { named, patterns, additional } of layouts) {
    const matched = patterns.filter(([pattern]) => pattern.test(name))
    const own = named.has(name) || matched.length ? named.get(name) : additional
    if (own) nodes.push(own)
    for (const [, node] of matched) nodes.push(node)
  }
  return nodes
}

/**
 * `additionalProperties: false` sees only its own schema's properties, but is often written as if
 * it saw all of `allOf`. Where it would refuse a required property, no value could fit, so it is
 * made to spare all that are named.
 */
export function reopen(
  layouts: Layout[],
  names: readonly string[],
  required: Set<string>,
  { job }: Scope,
): void {
  for (const layout of layouts) {
    const refused = [...required].find((name) => refuses(layout, name))
    if (refused === undefined || !layout.additional) continue
    const problem = `this would refuse the required property "${refused}"`
    job.references.warn(
      layout.additional,
      `${problem}; it is read as sparing all that the schema and its allOf name`,
    )
    for (const name of names) if (refuses(layout, name)) layout.named.set(name, undefined)
  }
}
