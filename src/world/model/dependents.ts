import { cached } from '../../caching.js'
import type { Member } from '../../schema/index.js'
import type { Model } from './model.js'
import type { Reference, Resource, View } from './resource.js'

/** A reference to some resource, with the records that have it. */
export interface Dependent {
  resource: Resource
  reference: Reference
  /** The parts of a record that lead to the reference: an order's `lines`. */
  within: readonly Member[]
}

function dependentsIn(resource: Resource, view: View, within: readonly Member[]): Dependent[] {
  const own = view.references.map((reference) => ({ resource, reference, within }))
  const inParts = view.parts.flatMap((part) =>
    dependentsIn(resource, part.view, [...within, part.member]),
  )
  return [...own, ...inParts]
}

/** The references to a target in the parts of a record, such as the `productId` in its `lines`. */
export function referencesInParts(resource: Resource, target: Resource): Dependent[] {
  const all = dependentsIn(resource, resource.view, [])
  return all.filter(({ reference, within }) => within.length > 0 && reference.target === target)
}

/** The references of a resource that a deletion of their target acts on. */
export function dependenciesOf(resource: Resource): Dependent[] {
  if (resource.plain) return []
  // What is beneath a deleted record's path is gone anyway, and a list of children is never stored.
  const isIdle = (reference: Reference): boolean =>
    reference.onDelete === 'keep' ||
    reference.isBackReference ||
    reference.inverse !== undefined ||
    resource.parentProperties.some((it) => it.reference === reference)
  return dependentsIn(resource, resource.view, []).filter(({ reference }) => !isIdle(reference))
}

const byModel = new WeakMap<Model, Map<Resource, Dependent[]>>()

/** All that refers to a resource. The first call reads the schemas of every resource. */
export function dependentsOf(model: Model, target: Resource): Dependent[] {
  const byTarget = cached(byModel, model, () => {
    const found = new Map<Resource, Dependent[]>()
    for (const dependent of model.resources().flatMap(dependenciesOf)) {
      cached(found, dependent.reference.target, () => []).push(dependent)
    }
    return found
  })
  return byTarget.get(target) ?? []
}
