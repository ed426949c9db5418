import { setOwn, type Values, valueAt } from '../../objects.js'
import type { Shape } from '../../schema/index.js'
import { type Resource, shapesInParents } from '../model/index.js'
import { withEmbedded } from '../queries/show.js'
import { Collection } from '../store/collection.js'
import { assignReferences } from '../store/generated/assign-references.js'
import { withRelatedReferences } from '../store/generated/reference-values.js'
import { settled } from '../store/generated/settle.js'
import { inAttributes } from '../values/attributes.js'
import { blankOf } from '../values/blanks.js'
import { withLabels } from '../values/choices.js'
import { complete } from '../values/complete.js'
import { idInValue } from '../values/paths.js'
import { prune } from '../values/prune.js'

// The steps that every write shares, from what a client gave to what is stored.

/** Of the given values, those that some answer of the resource can show, under its keys. */
export function storableValues({ generated, resource }: Collection, given: Values): Values {
  const { view, accounts } = resource
  const shapes = [
    ...resource.shapes,
    ...shapesInParents(resource),
    ...(accounts?.views.map(({ shape }) => shape) ?? []),
  ]
  const inShape = withLabels(view, inAttributes(view, given), given)
  const values: Values = {}
  for (const [key, value] of Object.entries(withRelatedReferences(generated, inShape))) {
    const members = shapes.flatMap((shape) => shape.find(key) ?? [])
    const [member] = members
    if (!member || members.some(({ isWriteOnly }) => isWriteOnly)) continue
    // Even where a schema shows the password, only its hash is kept.
    if (member.key === accounts?.password?.key) continue
    const isAlsoGivenExactly = member.key !== key && Object.hasOwn(given, member.key)
    if (!isAlsoGivenExactly) setOwn(values, member.key, prune(value, member.shape))
  }
  return values
}

/**
 * Blanks for what a request's schema offered and the request left out. Ids and read-only
 * properties are never blank.
 */
export function blanksForOmitted(
  { shape, id }: Pick<Resource, 'shape' | 'id'>,
  offered: Shape | undefined,
  given: Values,
): Values {
  const blanks: Values = {}
  for (const member of shape.members.values()) {
    const isOffered = offered?.members.get(member.key)?.isReadOnly === false
    const isOmitted = isOffered && !Object.hasOwn(given, member.key)
    const isId = member === id.property || member === id.second
    if (isOmitted && !isId) Object.assign(blanks, blankOf(member))
  }
  return blanks
}

/** The empty lists in a record. A list of its children is stored empty, and filled when read. */
export function emptyListsIn(record: Values): Values {
  const entries = Object.entries(record)
  return Object.fromEntries(entries.filter(([, it]) => Array.isArray(it) && it.length === 0))
}

/**
 * The written values that must stay as they are. A record's links are the server's to set, and a
 * nested list that only repeats its collection goes on following that.
 */
function ownParts(
  { resource, session, parentIds }: Collection,
  id: string,
  values: Values,
): Values {
  const own = { ...values }
  for (const self of resource.view.selfValues) {
    // An upload puts the URL of its file there.
    if (!('isUrl' in self)) delete own[self.path[0] ?? '']
  }
  for (const { member, target } of resource.view.nestedLists) {
    const children = new Collection(session, target, [...parentIds, id])
    const idKey = target.id.property?.key ?? ''
    const isChild = (item: unknown): boolean =>
      children.isListed(idInValue(target.id, valueAt(item, [idKey])) ?? '')
    if ([own[member.key]].flat().every(isChild)) delete own[member.key]
  }
  return own
}

/** A valid record of these values. Those that only the resource's other schemas have stay too. */
export function wholeRecord(
  collection: Collection,
  id: string,
  values: Values,
  given: Values,
): Values {
  const { generated, resource } = collection
  const own: Values = {}
  const others: Values = {}
  for (const [key, value] of Object.entries(values)) {
    if (resource.shape.members.has(key)) setOwn(own, key, value)
    else if (value !== undefined) setOwn(others, key, value)
  }
  const position = generated.positionOf(id)
  const completed = complete(resource.shape, own, generated.makerAt(position))
  const referring = assignReferences(generated, resource.view, completed, { position, fixed: own })
  const ids = [...collection.parentIds, id]
  const assigned = settled(resource.view, referring, ids, ownParts(collection, id, own))
  const embedded = withEmbedded(collection, id, assigned, { authored: { ...values, ...given } })
  return { ...embedded, ...emptyListsIn(assigned), ...others }
}
