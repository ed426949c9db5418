import { cached, lazy } from '../../../caching.js'
import {
  findAttributes,
  findId,
  findLabelledChoices,
  findRelationships,
  isCalledId,
  isPageOfItsOwn,
} from '../../../conventions/index.js'
import type { Member, Shape } from '../../../schema/index.js'
import type { NestedList, Part, Reference, Resource, View } from '../../model/index.js'
import { findDerived } from '../derived/find-derived.js'
import type { ResourceGraph, Views } from '../graph/resource-graph.js'
import { findNestedList } from './find-nested-list.js'
import { findReference } from './find-reference.js'
import { findSelfValues } from './find-self-values.js'

/** Where an object stands. */
export interface Placement {
  /** The resource whose record is or holds the object. */
  owner: Resource | undefined
  /** Whether the object is the whole record or answer, and no part of it. */
  isTop: boolean
  /** How many more levels of parts are searched for references. */
  levelsBelow: number
  /** Whether each of the object's properties is one relationship. */
  holdsRelationships?: boolean
  /** The name of the relationship that the object is: `author`. */
  relationship?: string | undefined
}

/** The property that holds a record's id in one of its schemas. */
export function idPropertyIn(resource: Resource, shape: Shape): Member | undefined {
  const { property } = resource.id
  const same = property && shape.members.get(property.key)
  if (same) return same
  // A record that goes by its slug has another value in `id`.
  const mayBeRenamed = !resource.isSingleton && (!property || isCalledId(property))
  return mayBeRenamed ? findId(shape, resource.noun)?.property : undefined
}

/** Makes each view once. */
export class ViewCache implements Views {
  private readonly byOwner = new Map<Resource | undefined, Map<string, WeakMap<Shape, View>>>()

  constructor(private readonly graph: ResourceGraph) {}

  ofRecord(owner: Resource, shape: Shape): View {
    return this.viewAt(shape, { owner, isTop: true, levelsBelow: 1 })
  }

  ofObject(shape: Shape): View {
    return this.viewAt(shape, { owner: undefined, isTop: true, levelsBelow: 2 })
  }

  private viewAt(shape: Shape, placement: Placement): View {
    const { owner, isTop, levelsBelow } = placement
    const byLevel = cached(this.byOwner, owner, () => new Map<string, WeakMap<Shape, View>>())
    const key = `${isTop} ${levelsBelow} ${placement.holdsRelationships} ${placement.relationship}`
    const views = cached(byLevel, key, () => new WeakMap<Shape, View>())
    return cached(views, shape, () => this.makeView(shape, placement))
  }

  private makeView(shape: Shape, placement: Placement): View {
    const { owner, isTop } = placement
    const id = lazy(() => (owner && isTop ? idPropertyIn(owner, shape) : undefined))
    const contents = lazy(() => this.classifyMembers(shape, placement))
    const attributes = lazy(() => findAttributes(shape))
    const choices = lazy(() => findLabelledChoices(shape))
    const selfValues = lazy(() =>
      owner && isTop ? findSelfValues(owner, this.graph.nodeOf(owner), shape) : [],
    )
    const derived = lazy(() => (owner && isTop ? findDerived(this.graph, owner, view) : []))
    const view: View = {
      shape,
      get derived() {
        return derived()
      },
      get attributes() {
        return attributes()
      },
      get choices() {
        return choices()
      },
      get selfValues() {
        return selfValues()
      },
      get nestedLists() {
        return contents().nestedLists
      },
      get id() {
        return id()
      },
      get references() {
        return contents().references
      },
      get parts() {
        return contents().parts
      },
    }
    return view
  }

  private classifyMembers(
    shape: Shape,
    placement: Placement,
  ): Pick<View, 'references' | 'parts' | 'nestedLists'> {
    const references: Reference[] = []
    const parts: Part[] = []
    const nestedLists: NestedList[] = []
    const { owner, isTop } = placement
    if (!isTop && isPageOfItsOwn(shape)) return { references, parts, nestedLists }
    for (const member of shape.members.values()) {
      const nested = owner && isTop ? findNestedList(this.graph, member, owner) : undefined
      if (nested) {
        nestedLists.push(nested)
        continue
      }
      const reference = findReference(this.graph, member, placement)
      const part = reference ? undefined : this.partAt(member, shape, placement)
      if (reference) references.push(reference)
      if (part) parts.push(part)
    }
    return { references, parts, nestedLists }
  }

  private partAt(member: Member, holder: Shape, around: Placement): Part | undefined {
    const { owner, levelsBelow } = around
    const { element } = member.shape
    const shape = element ?? member.shape
    if (levelsBelow === 0 || shape.kind !== 'object') return undefined
    if (member === findRelationships(holder)) {
      const placement = { owner, isTop: false, levelsBelow: 1, holdsRelationships: true }
      return { member, view: this.viewAt(shape, placement) }
    }
    const relationship = around.holdsRelationships ? member.name : undefined
    // `attributes` are the record itself, so the search goes as deep within them.
    const levelsWithin = member === findAttributes(holder) ? levelsBelow : levelsBelow - 1
    // The items of a list are no envelopes, so the search ends with them.
    const placement = {
      owner,
      isTop: false,
      levelsBelow: element ? 0 : levelsWithin,
      relationship,
    }
    return { member, view: this.viewAt(shape, placement) }
  }
}
