import type { RelatedRecords } from '../model/index.js'
import { Collection } from '../store/collection.js'
import { countChildren, findChildren } from './children.js'
import { fewIn, subsetName } from './few.js'
import { allOf, WholeListing } from './listing.js'

/** The records of another resource that belong to one record, in whichever way. */
export class Related {
  readonly collection: Collection

  constructor(
    private readonly owner: Collection,
    private readonly id: string,
    private readonly relation: RelatedRecords,
  ) {
    this.collection = new Collection(owner.session, relation.target, [...owner.parentIds, id])
  }

  count(): number {
    const { collection, relation, owner, id } = this
    if (relation.via === 'path') return new WholeListing(collection).length
    if (relation.via === 'subset') return this.ids().length
    return countChildren(collection, { collection: owner, id, reference: relation.reference })
  }

  ids(): string[] {
    const { collection, relation, owner, id } = this
    if (relation.via === 'path') return allOf(new WholeListing(collection))
    if (relation.via === 'reference') {
      return findChildren(collection, { collection: owner, id, reference: relation.reference })
    }
    const pathValues = [...owner.parentIds, id].slice(relation.target.parents.length)
    return fewIn(collection, subsetName(relation.subject, pathValues), owner.isCreated(id))
  }
}
