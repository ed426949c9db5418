import { BULKY, chanceAt, hashText, integerAt, placeBelow } from '../../../fake/index.js'
import { isPlainObject, type Values } from '../../../objects.js'
import type { Reference, Resource } from '../../model/index.js'
import { nameIn } from '../../values/references.js'
import { assignReferences } from './assign-references.js'
import { SIBLINGS } from './families.js'
import type { GeneratedCollection } from './generated-collection.js'
import type { Position } from './types.js'

/** How often a record that may have no relative, such as a parent or a manager, has none. */
const CHANCE_OF_NO_RELATIVE = 0.6

function canBeStubbed({ embedded, by, target, isList, member }: Reference): boolean {
  return !!embedded && by === target.id.property && (!isList || member.shape.isPlain)
}

/** Empty objects, as many as the reference names records, or `null` for none. */
function emptyStub(reference: Reference, owner: Resource, recordPlace: number): unknown {
  const { member, isList, target, embedded } = reference
  const place = placeBelow(recordPlace, hashText(member.key))
  if (isList) return Array.from({ length: integerAt(place, 1, SIBLINGS) }, () => ({}))
  const isBulky = (embedded?.shape.members.size ?? 0) > BULKY
  const hasNoRelative = target === owner && chanceAt(place, 1) < CHANCE_OF_NO_RELATIVE
  return (isBulky || hasNoRelative) && member.isNullable ? null : {}
}

/**
 * For each record that a generated one embeds, just enough to name it. The rest is put in when it
 * is shown, so faking it would be wasted.
 */
export function stubsOf(collection: GeneratedCollection, position: Position): Values {
  const { data, resource, parentValues } = collection
  const stubs: Values = {}
  if (!resource.shape.isPlain || data.variant.style !== 'typical') return stubs
  const references = resource.view.references.filter(canBeStubbed)
  if (references.length === 0) return stubs

  for (const reference of references) {
    const { key } = reference.member
    stubs[key] = parentValues[key] ?? emptyStub(reference, resource, position.place)
  }
  const assignment = { position, fixed: parentValues }
  const assigned = assignReferences(collection, resource.view, stubs, assignment)
  for (const reference of references) {
    const { key } = reference.member
    const namesNothing = (item: unknown): boolean =>
      isPlainObject(item) && nameIn(reference, item) === undefined
    if ([assigned[key]].flat().some(namesNothing)) delete stubs[key]
    else stubs[key] = assigned[key]
  }
  return stubs
}
