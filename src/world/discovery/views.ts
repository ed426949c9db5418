import { cached, lazy } from '../../caching.js'
import { findId, isCalledId, isPageOfItsOwn } from '../../conventions/index.js'
import type { Member, Shape } from '../../schema/index.js'
import type { Part, Reference, Resource, View } from '../model/index.js'
import { findReference } from './find-reference.js'
import type { ResourceGraph } from './resource-graph.js'

/** Where an object stands. */
export interface Placement {
  /** The resource whose record is or holds the object. */
  owner: Resource | undefined
  /** Whether the object is the whole record or answer, and no part of it. */
  isTop: boolean
  /** How many more levels of parts are searched for references. */
  levelsBelow: number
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
export class Views {
  private readonly byOwner = new Map<Resource | undefined, Map<string, WeakMap<Shape, View>>>()

  constructor(private readonly graph: ResourceGraph) {}

  /** A schema that shows the records of a resource. */
  ofRecord(owner: Resource, shape: Shape): View {
    return this.viewAt(shape, { owner, isTop: true, levelsBelow: 1 })
  }

  /** Any other object. It may be an envelope, so references are looked for one level deeper. */
  ofObject(shape: Shape): View {
    return this.viewAt(shape, { owner: undefined, isTop: true, levelsBelow: 2 })
  }

  private viewAt(shape: Shape, placement: Placement): View {
    const { owner, isTop, levelsBelow } = placement
    const byLevel = cached(this.byOwner, owner, () => new Map<string, WeakMap<Shape, View>>())
    const views = cached(byLevel, `${isTop} ${levelsBelow}`, () => new WeakMap<Shape, View>())
    return cached(views, shape, () => this.makeView(shape, placement))
  }

  private makeView(shape: Shape, placement: Placement): View {
    const { owner, isTop } = placement
    const id = lazy(() => (owner && isTop ? idPropertyIn(owner, shape) : undefined))
    const contents = lazy(() => this.sortMembers(shape, placement))
    return {
      shape,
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
  }

  private sortMembers(shape: Shape, placement: Placement): Pick<View, 'references' | 'parts'> {
    const references: Reference[] = []
    const parts: Part[] = []
    if (!placement.isTop && isPageOfItsOwn(shape)) return { references, parts }
    for (const member of shape.members.values()) {
      const reference = findReference(this.graph, member, placement)
      const part = reference ? undefined : this.partAt(member, placement)
      if (reference) references.push(reference)
      if (part) parts.push(part)
    }
    return { references, parts }
  }

  private partAt(member: Member, { owner, levelsBelow }: Placement): Part | undefined {
    const { element } = member.shape
    const shape = element ?? member.shape
    if (levelsBelow === 0 || shape.kind !== 'object') return undefined
    // The items of a list are no envelopes, so the search ends with them.
    const placement = { owner, isTop: false, levelsBelow: element ? 0 : levelsBelow - 1 }
    return { member, view: this.viewAt(shape, placement) }
  }
}
