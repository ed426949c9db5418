import { setOwn, type Values } from '../../objects.js'
import type { Shape } from '../../schema/index.js'
import type { Resource } from '../model/index.js'
import { withEmbedded } from '../queries/show.js'
import type { Collection } from '../store/collection.js'
import { assignReferences } from '../store/generated/assign-references.js'
import { withRelatedReferences } from '../store/generated/reference-values.js'
import { blankOf } from '../values/blanks.js'
import { complete } from '../values/complete.js'
import { prune } from '../values/prune.js'

// The steps that every write shares, from what a client gave to what is stored.

/** Of the given values, those that some answer of the resource can show, under its keys. */
export function storableValues({ generated, resource }: Collection, given: Values): Values {
  const values: Values = {}
  for (const [key, value] of Object.entries(withRelatedReferences(generated, given))) {
    const members = resource.shapes.flatMap((shape) => shape.find(key) ?? [])
    const [member] = members
    if (!member || members.some(({ isWriteOnly }) => isWriteOnly)) continue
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
  { shape, id }: Resource,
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
  const assigned = assignReferences(generated, resource.view, completed, { position, fixed: own })
  const embedded = withEmbedded(collection, id, assigned, { authored: { ...values, ...given } })
  return { ...embedded, ...emptyListsIn(assigned), ...others }
}
