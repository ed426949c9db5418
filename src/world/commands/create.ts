import { isPlainObject, type Values } from '../../objects.js'
import type { Shape } from '../../schema/index.js'
import type { Resource } from '../model/index.js'
import type { Collection } from '../store/collection.js'
import { draftOf } from '../store/generated/drafts.js'
import type { Row } from '../store/tables.js'
import { withoutDerived } from './given-values.js'
import { startingValues, timestamps } from './life-cycle.js'
import { makerValues } from './makers.js'
import { movedMilestones } from './milestones.js'
import { forgetSwitches, withSwitchesOff } from './new-switches.js'
import { putPlain } from './plain.js'
import { blanksForOmitted, storableValues, wholeRecord } from './storable.js'

export interface Creation {
  /** The request's schema. What it offers and the request leaves out is blank, not made up. */
  offered?: Shape | undefined
  /** The subset that the record is in, where it has no reference to say so. */
  under?: string | undefined
}

/** Flat values that go into `attributes` leave blanks there, as they would at the top. */
function withBlankAttributes(
  { view, id }: Resource,
  offered: Shape | undefined,
  given: Values,
): Values {
  const { attributes } = view
  const written = attributes && given[attributes.key]
  if (!attributes || !isPlainObject(written)) return given
  const fields = offered?.members.get(attributes.key)?.shape ?? offered
  const blanks = blanksForOmitted({ shape: attributes.shape, id }, fields, written)
  return { ...given, [attributes.key]: { ...blanks, ...written } }
}

/**
 * A new album has no photos, and a new cart no lines. But where the request has some list, that may
 * be the lines under another name, and then faked ones are better than none.
 */
function emptyListsOfChildren({ view }: Resource, sent: Values): Values {
  const sendsList = Object.values(sent).some(Array.isArray)
  const lists: Values = {}
  for (const role of view.derived) {
    const ofLines = role.kind === 'sum' && !sendsList ? role.lines?.children : undefined
    const list = (role.kind === 'count' ? role.children : ofLines)?.list
    if (list?.accepts([]) && role.member.accepts(0)) lists[list.key] = []
  }
  return lists
}

export function createRecord(
  collection: Collection,
  id: string,
  values: Values,
  { offered, under }: Creation = {},
): void {
  const { generated, resource } = collection
  if (resource.plain) {
    putPlain(collection, id, {
      ...generated.identityValues(id, generated.positionOf(id)),
      ...values,
    })
    return
  }
  const given = storableValues(collection, values)
  const position = generated.positionOf(id)
  const identity = generated.identityValues(id, position)
  const defaults = {
    ...blanksForOmitted(resource, offered, given),
    ...startingValues(resource),
    ...emptyListsOfChildren(resource, values),
    ...resource.accounts?.ordinary,
    ...makerValues(collection, given),
    ...timestamps(collection, ['createdAt', 'updatedAt'], draftOf(generated, id, position)),
    ...identity,
  }
  // A client cannot overrule the path, or the id that was chosen.
  const decided = { ...generated.parentValues }
  const { property } = resource.id
  if (property) decided[property.key] = identity[property.key]

  const filled = withBlankAttributes(resource, offered, given)
  const known = { ...defaults, ...filled, ...decided }
  const reached = movedMilestones(collection, { before: {}, after: known, given })
  const whole = wholeRecord(collection, id, { ...known, ...reached }, given)
  const value = withSwitchesOff(collection, whole, given)
  forgetSwitches(collection, id)
  const row: Row = { value: withoutDerived(resource, value, { given }), isCreated: true }
  if (under !== undefined) row.under = under
  collection.write('created', id, row, value)
}
