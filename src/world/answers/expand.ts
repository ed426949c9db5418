import { EVERY_NAME, type NameTree, referenceNamed } from '../../conventions/index.js'
import { isPlainObject, ownValue, setOwn, type Values } from '../../objects.js'
import type { Reference, Resource, View } from '../model/index.js'
import { childrenOf } from '../queries/children.js'
import { allOf, WholeListing } from '../queries/listing.js'
import { showRecord } from '../queries/show.js'
import { Collection } from '../store/collection.js'
import { WORLD_LIMITS } from '../store/limits.js'
import { WorldError } from '../store/world-error.js'
import { textOf } from '../values/adapt.js'

/** Puts the related records that a request names into the records of one answer. */
export class Expander {
  private addedCount = 0

  /** A copy of a record with what the names lead to. A name that leads nowhere is skipped. */
  expand(collection: Collection, view: View, record: Values, names: NameTree): Values {
    const expanded = { ...record }
    for (const [name, inner] of names) {
      const references =
        name === EVERY_NAME ? view.references : [referenceNamed(view.references, name) ?? []].flat()
      for (const reference of references) {
        const value = this.referred(collection, reference, record, inner)
        const key = keyOfExpansion(reference, name)
        // An embedded record beside its id is the one that the schema describes.
        const isShown = key !== reference.member.key && Object.hasOwn(record, key)
        if (value !== undefined && !isShown) setOwn(expanded, key, value)
      }
      if (name === EVERY_NAME || ownValue(expanded, name) !== undefined) continue
      const id = view.id && textOf(record[view.id.key])
      const children = id === undefined ? undefined : this.children(collection, id, name, inner)
      if (children) setOwn(expanded, name, children)
    }
    return expanded
  }

  private shown(collection: Collection, id: string, names: NameTree): Values {
    if (++this.addedCount > WORLD_LIMITS.pageSize) {
      const message = `The answer would embed more than ${WORLD_LIMITS.pageSize} records. Ask for a smaller page, or expand less.`
      throw new WorldError('invalid', message)
    }
    const { view } = collection.resource
    return this.expand(collection, view, showRecord(collection, id, view), names)
  }

  private referred(
    holder: Collection,
    reference: Reference,
    record: Values,
    names: NameTree,
  ): unknown {
    const target = holder.of(reference.target)
    const expandItem = (item: unknown): unknown => {
      if (isPlainObject(item)) {
        return this.expand(target, reference.embedded ?? target.resource.view, item, names)
      }
      const id = target.idNamedBy(reference, item)
      return id !== undefined && target.has(id) ? this.shown(target, id, names) : null
    }
    const value = ownValue(record, reference.member.key)
    if (value === undefined) return undefined
    return Array.isArray(value) ? value.map(expandItem).filter(Boolean) : expandItem(value)
  }

  /** The records of the named resource that are below a record, or that refer to it. */
  private children(
    holder: Collection,
    id: string,
    name: string,
    names: NameTree,
  ): Values[] | undefined {
    const resource = holder.session.model.resourceNamed(name)
    const found = resource && childrenIn(holder, id, resource)
    return found?.ids.map((child) => this.shown(found.collection, child, names))
  }
}

/** An id gives way to its record where it has the name that was asked for. `ownerId` stays. */
function keyOfExpansion({ member, role }: Reference, name: string): string {
  const isCalledId = /_ids?$/.test(member.name)
  if (!isCalledId) return member.key
  return name === EVERY_NAME ? role : name
}

function childrenIn(
  holder: Collection,
  id: string,
  resource: Resource,
): { collection: Collection; ids: string[] } | undefined {
  if (resource.parents.at(-1)?.resource === holder.resource) {
    const collection = new Collection(holder.session, resource, [...holder.parentIds, id])
    return { collection, ids: allOf(new WholeListing(collection)) }
  }
  const reference = resource.view.references.find(({ target }) => target === holder.resource)
  if (!reference || resource.parents.length > holder.parentIds.length) return undefined
  const collection = holder.of(resource)
  return { collection, ids: childrenOf(collection, { collection: holder, id, reference }) }
}
