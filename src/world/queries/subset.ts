import { placeBelow, placeOf } from '../../fake/index.js'
import type { Values } from '../../objects.js'
import type { Narrowing, Reference, Resource, View } from '../model/index.js'
import type { Collection } from '../store/collection.js'
import { CountedIds } from '../store/generated/counted-ids.js'
import { firstChildRowOf, SIBLINGS } from '../store/generated/families.js'
import { valueNaming, withRelatedReferences } from '../store/generated/reference-values.js'
import { idValue, WHOLE_NUMBER } from '../values/adapt.js'
import { belongsTo, findChildren, type ParentRecord } from './children.js'
import { createdIn, fewIn, subsetName } from './few.js'
import { allOf, WholeListing } from './listing.js'
import { currentRecord, showRecord, showVersion, withEmbedded } from './show.js'

export interface SubsetOptions {
  narrowing: Narrowing
  /** The values of the narrowing's arguments. */
  values: string[]
  /** The last word of the path. */
  subject: string
  /** The resource of the last record in the path. */
  holder: Resource | undefined
}

/** The list in which one record names others: the `trackIds` of playlist 3. */
export interface HolderList {
  holders: Collection
  id: string
  list: Reference
}

/** The part of a collection that a path such as `/owners/3/pets` shows, where pets are at `/pets`. */
export class Subset {
  /** State files hold this, for the records that were created here. */
  readonly name: string
  private readonly parentId: string

  constructor(
    private readonly collection: Collection,
    private readonly options: SubsetOptions,
  ) {
    this.name = subsetName(options.subject, options.values)
    this.parentId = options.values.at(-1) ?? ''
  }

  /** Tells it from the collection's other subsets. */
  get key(): string {
    const { narrowing, holder } = this.options
    const keys = narrowing.arguments.map(({ member }) => member?.key)
    return [this.name, narrowing.reference?.member.key, holder?.name, ...keys].join(' ')
  }

  /** Whether its records say that they are in it. Otherwise a new one is stored with `name`. */
  get isByReference(): boolean {
    return this.options.narrowing.reference !== undefined
  }

  /** The values by which a record says that it is in the subset. */
  memberValues(): Values {
    const { narrowing, values } = this.options
    const { reference } = narrowing
    const { generated, parentIds } = this.collection
    if (reference) {
      const above = [...parentIds, ...values.slice(0, -1)]
      const value = valueNaming(generated.data, reference, above, this.parentId)
      if (value === undefined) return {}
      return withRelatedReferences(generated, { [reference.member.key]: value })
    }
    const entries = narrowing.arguments.flatMap(({ member }, index) => {
      const value = member && idValue(member, values[index] ?? '')
      return member && value !== undefined ? [[member.key, value]] : []
    })
    return Object.fromEntries(entries)
  }

  /** Whether a record has another parent. An invented one is under any. */
  excludes(id: string): boolean {
    const { collection, parent } = this
    if (!parent || collection.rows.get(id)?.under === this.name) return false
    return collection.isListed(id) && !belongsTo(collection, id, parent)
  }

  /** A record as a view shows it, with the path's values where it does not name this parent. */
  show(id: string, view: View): Values {
    const { collection } = this
    const saysSo = this.isByReference && collection.isListed(id)
    const values = saysSo ? {} : this.memberValues()
    if (Object.keys(values).length === 0) return showRecord(collection, id, view)
    const moved = withEmbedded(collection, id, { ...currentRecord(collection, id), ...values })
    return showVersion(collection, id, moved, view)
  }

  ids(isNewestFirst: boolean): string[] {
    const { collection, parent } = this
    if (parent) {
      // A state file may be from a release that did not know the reference.
      const storedHere = createdIn(collection, this.name)
      const own = new Set([...findChildren(collection, parent), ...storedHere])
      const children = new WholeListing(collection, isNewestFirst).inOrder([...own])
      const isKnown =
        parent.collection.slotOf(parent.id) !== undefined || parent.collection.isCreated(parent.id)
      return isKnown ? children : [...children, ...this.inventedChildren()]
    }
    const whole = new WholeListing(collection, isNewestFirst)
    if (this.isLeftToFilter()) return allOf(whole)
    const named = this.namedByHolder()
    if (named) return [...new Set([...named, ...createdIn(collection, this.name)])]
    const naming = this.namingInParts()
    if (naming) return whole.inOrder([...new Set([...naming, ...createdIn(collection, this.name)])])
    const { holder } = this.options
    const isNew = holder !== undefined && collection.of(holder).isCreated(this.parentId)
    return whole.inOrder(fewIn(collection, this.name, isNew))
  }

  /** The list in which the parent names the records, with that parent. */
  get holderList(): HolderList | undefined {
    const { holder, narrowing } = this.options
    if (!holder || !narrowing.namedIn) return undefined
    return { holders: this.collection.of(holder), id: this.parentId, list: narrowing.namedIn }
  }

  private namingInParts(): string[] | undefined {
    const { collection, parentId } = this
    return this.options.narrowing.inParts?.flatMap(({ reference, within }) => {
      const parents = collection.of(reference.target)
      return findChildren(collection, { collection: parents, id: parentId, reference, within })
    })
  }

  private namedByHolder(): string[] | undefined {
    const { collection, holderList } = this
    if (!holderList) return undefined
    const { holders, id, list } = holderList
    return [holders.stored(id)[list.member.key] ?? []]
      .flat()
      .flatMap((item) => collection.idNamedBy(list, item) ?? [])
      .filter((named) => collection.isListed(named))
  }

  private get parent(): ParentRecord | undefined {
    const { reference } = this.options.narrowing
    if (!reference) return undefined
    return { collection: this.collection.of(reference.target), id: this.parentId, reference }
  }

  /** In `/pets/status/sold` the value is an enum's, and the list has a filter for it. */
  private isLeftToFilter(): boolean {
    const { members } = this.collection.resource.shape
    return Object.keys(this.memberValues()).some((key) => members.get(key)?.shape.values.length)
  }

  /** A parent that was invented has invented children, since no listed record names it. */
  private inventedChildren(): string[] {
    const { collection, parentId } = this
    const { generated } = collection
    if (collection.generatedCount === 0 || generated.hasFixtures) return []
    const { sequence } = generated
    const place = placeOf(generated.series, ...this.options.values)
    const firstRow = firstChildRowOf(WHOLE_NUMBER.test(parentId) ? Number(parentId) : place)
    const idOfChild = (index: number): string | undefined => {
      const row = firstRow + index
      if (sequence instanceof CountedIds) {
        return sequence.allowed(row + 1) > row ? sequence.at(row) : undefined
      }
      return generated.fakeIdAt({ place: placeBelow(place, index), row }, () => false)
    }
    const ids = new Set(Array.from({ length: SIBLINGS }, (_, index) => idOfChild(index)))
    const isInvented = (id: string | undefined): id is string =>
      !!id && !collection.isListed(id) && collection.has(id)
    return [...ids].filter(isInvented)
  }
}
