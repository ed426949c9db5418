import type { Values } from '../../objects.js'
import { namesById, type Reference } from '../model/index.js'
import { callerAsMaker, callerIdIn } from '../queries/caller.js'
import type { Collection } from '../store/collection.js'
import { valueNaming } from '../store/generated/reference-values.js'

function referenceToCaller(collection: Collection, reference: Reference): unknown {
  const target = collection.of(reference.target)
  if (target.generated.ids.size === 0 && !collection.session.signedInId()) return undefined
  const id = callerIdIn(target)
  const { by, embedded } = reference
  // A user who signed up is among the writes, where the generated records cannot tell their name.
  const name = target.rows.get(id)?.value?.[by.key]
  if (name === undefined || namesById(reference)) {
    return valueNaming(collection.session.data, reference, collection.parentIds, id)
  }
  return embedded ? { [by.key]: name } : name
}

/** The values that name the caller as the maker of a new record, unless the client named one. */
export function makerValues(collection: Collection, given: Values): Values {
  const { resource, session } = collection
  const values: Values = {}
  for (const maker of resource.accounts ? [] : resource.makers) {
    values[maker.member.key] = callerAsMaker(session, maker)
  }
  for (const reference of resource.view.references) {
    if (!reference.isMaker || reference.isList) continue
    values[reference.member.key] = referenceToCaller(collection, reference)
  }
  const isOpen = ([key, value]: [string, unknown]): boolean =>
    value !== undefined && !Object.hasOwn(given, key)
  return Object.fromEntries(Object.entries(values).filter(isOpen))
}
