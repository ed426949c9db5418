import { cached } from '../../caching.js'
import { isPlainObject, type Values } from '../../objects.js'
import { type Schema, shapeOf } from '../../schema/index.js'
import type { Reference, Resource, View } from '../model/index.js'
import { Collection, type Session } from '../store/collection.js'
import { assignReferences } from '../store/generated/assign-references.js'
import { privilegesOf } from '../store/generated/privileges.js'
import { withRelatedReferences } from '../store/generated/reference-values.js'
import { idValue } from '../values/adapt.js'
import { inAttributes } from '../values/attributes.js'
import { project } from '../values/complete.js'
import { mapReferences, valueAtReference } from '../values/references.js'
import { withSelfValues } from '../values/self-values.js'
import { childrenOf } from './children.js'
import { derivedRecord, showsDerived, withDerivedOfView } from './derived.js'
import { WholeListing } from './listing.js'
import { viewerOf, withSwitches } from './switches.js'

// The store keeps little more than the ids of the records that a record embeds. They are put in
// here, each time it is read, so they are never out of date.

/** The resources of the records around an embedded one, from the outermost. */
type Chain = readonly Resource[]

const MAX_CHAIN = 3
const MAX_CHILDREN = 100

/** Records that embed each other end where a resource comes round again. */
function endsChain(chain: Chain, next: Resource): boolean {
  return chain.length >= MAX_CHAIN || chain.includes(next)
}

/** A record in its fullest shape, with its derived values and what it embeds up to date. */
export function currentRecord(collection: Collection, id: string, chain: Chain = []): Values {
  if (collection.resource.plain) return collection.stored(id)
  const authored = collection.authored(id)
  return withEmbedded(collection, id, derivedRecord(collection, id), { authored, chain })
}

/** A record as a view shows it. */
export function showRecord(collection: Collection, id: string, view: View): Values {
  const record = currentRecord(collection, id)
  if (collection.resource.plain) return record
  // A written record may be from an earlier contract, so it is checked even in its own shape.
  const isAsGenerated = view.shape === collection.resource.shape && !collection.rows.has(id)
  const shown = isAsGenerated
    ? withSwitches(collection, id, record, view.shape)
    : showVersion(collection, id, record, view)
  return withNestedLists(collection, id, shown, view)
}

/** A shown record with the records beneath its path. A list that somebody wrote out stays. */
function withNestedLists(holder: Collection, id: string, shown: Values, view: View): Values {
  let filled = shown
  for (const { member, target, embedded } of view.nestedLists) {
    const written = holder.stored(id)[member.key]
    if (Array.isArray(written) && written.length > 0) continue
    const children = new Collection(holder.session, target, [...holder.parentIds, id])
    const ids = new WholeListing(children).slice(0, Math.min(MAX_CHILDREN, member.shape.maxLength))
    const chain = [holder.resource]
    const list = ids.map((child) =>
      showVersion(children, child, currentRecord(children, child, chain), embedded, chain),
    )
    if (member.shape.isPlain || member.accepts(list)) filled = { ...filled, [member.key]: list }
  }
  return filled
}

/** Whether a record holds a reference as a view shows it, and not an object in place of an id. */
function isStoredAsShown({ member, embedded }: Reference, { shape }: Resource): boolean {
  const stored = shape.members.get(member.key)?.shape
  if (!stored) return false
  const storesObjects = (stored.element ?? stored).kind === 'object'
  return storesObjects === (embedded !== undefined)
}

/** Any version of a record as a view shows it. What only the view has is faked. */
export function showVersion(
  collection: Collection,
  id: string,
  record: Values,
  view: View,
  chain?: Chain,
): Values {
  const { generated, resource } = collection
  const position = generated.positionOf(id)
  const hasOwnReferences = view.references.some((it) => !isStoredAsShown(it, resource))
  const known = hasOwnReferences ? withRelatedReferences(generated, record, view) : record
  const lacksId = view.id && !Object.hasOwn(known, view.id.key)
  const identified = view.id && lacksId ? { [view.id.key]: idValue(view.id, id), ...known } : known
  const privileges = privilegesOf(generated, id)
  const arranged = inAttributes(view, privileges ? { ...privileges, ...identified } : identified)
  const projected = project(arranged, resource.shape, view.shape, generated.makerAt(position))
  const origin = { ids: [...collection.parentIds, id], stored: record, fixed: record }
  const shown = withSwitches(collection, id, withSelfValues(view, projected, origin), view.shape)
  const withDerived = (values: Values): Values =>
    withDerivedOfView(collection, id, { record, shown: values, view })
  if (!hasOwnReferences) return withDerived(shown)

  const assigned = withDerived(assignReferences(generated, view, shown, { position, fixed: known }))
  if (chain && endsChain(chain, resource)) return assigned
  const embedding = { authored: record, chain: chain ?? [resource], view }
  return withEmbedded(collection, id, assigned, embedding)
}

interface ShownRecord {
  revision: number
  viewer: string | undefined
  value: Values
}

/** By reference, then by the stored record. An owner is in many pets, and is shown only once. */
const shownRecords = new WeakMap<Reference, WeakMap<Values, ShownRecord>>()

/** As much of a record as an embedded view needs. Most such views are a name and an id. */
function recordFor({ shape }: View, target: Collection, id: string, chain: Chain): Values {
  const { resource } = target
  const isFlat = [...shape.members.values()].every((member) => !member.shape.isComposite)
  if (!isFlat && !endsChain(chain, resource)) return currentRecord(target, id, chain)
  const needsDerived = !isFlat || showsDerived(shape, resource)
  return needsDerived ? derivedRecord(target, id) : target.stored(id)
}

function showEmbedded(target: Collection, id: string, reference: Reference, chain: Chain): Values {
  const stored = target.stored(id, true)
  const show = (): Values => {
    const view = reference.embedded as View
    return showVersion(target, id, recordFor(view, target, id, chain), view, chain)
  }
  // Deeper down, what is shown depends on the chain.
  if (chain.length !== 1) return show()

  const { revision } = target.session.writes
  const known = cached(shownRecords, reference, () => new WeakMap())
  const earlier = known.get(stored)
  const viewer = viewerOf(target.session)
  if (earlier?.revision === revision && earlier.viewer === viewer) return earlier.value
  const value = show()
  known.set(stored, { revision, viewer, value })
  return value
}

/** The value of an embedding reference, with each record that it names as it is now. */
function refreshed(
  target: Collection,
  reference: Reference,
  value: unknown,
  authored: unknown,
  chain: Chain,
): unknown {
  const refreshItem = (item: unknown, authoredItem: unknown): unknown => {
    const id = target.idNamedBy(reference, item)
    if (id === undefined) return item
    // An object that somebody wrote out, and that names no listed record, stays as it is.
    const isWrittenOut = isPlainObject(authoredItem) && Object.keys(authoredItem).length > 1
    return isWrittenOut && !target.isListed(id) ? item : showEmbedded(target, id, reference, chain)
  }
  if (!Array.isArray(value)) return refreshItem(value, authored)

  const isDeleted = (item: unknown): boolean => {
    const id = target.idNamedBy(reference, item)
    return id !== undefined && target.rows.has(id) && !target.has(id)
  }
  const authoredItems = Array.isArray(authored) ? authored : []
  return value.flatMap((item, index) =>
    isDeleted(item) ? [] : [refreshItem(item, authoredItems[index])],
  )
}

interface Embedding {
  /** What a client or a fixture gave. */
  authored?: Values | undefined
  chain?: Chain
  view?: View
}

/** A record in which each embedded record is what a read of it gives. */
export function withEmbedded(
  holder: Collection,
  id: string,
  record: Values,
  { authored, chain: outer = [], view = holder.resource.view }: Embedding = {},
): Values {
  return mapReferences(view, record, (reference, value, path) => {
    if (!reference.embedded) return value
    const target = holder.of(reference.target)
    const chain = [...outer, holder.resource]
    const inverse = Array.isArray(value) && value.length === 0 ? reference.inverse : undefined
    if (!inverse) {
      return refreshed(target, reference, value, valueAtReference(authored, path, reference), chain)
    }
    const children = childrenOf(target, { collection: holder, id, reference: inverse })
    const most = Math.min(MAX_CHILDREN, reference.member.shape.maxLength)
    return children.slice(0, most).map((child) => showEmbedded(target, child, reference, chain))
  })
}

/**
 * A fake that is no record, such as an answer or a message, with references to listed records.
 *
 * @param fixed The references that have a value here are left as they are.
 */
export function withRealReferences(
  session: Session,
  schema: Schema,
  fake: unknown,
  place: number,
  fixed?: Values,
): unknown {
  if (!isPlainObject(fake)) return fake
  const view = session.model.viewOf(shapeOf(schema))
  const position = { place, row: place >>> 1 }
  const world = { data: session.data, parentIds: [] }
  const assigned = assignReferences(world, view, fake, { position, fixed })
  return mapReferences(view, assigned, (reference, value, path) => {
    if (!reference.embedded) return value
    const target = new Collection(session, reference.target, [])
    return refreshed(target, reference, value, valueAtReference(fixed, path, reference), [])
  })
}
