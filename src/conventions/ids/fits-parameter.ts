import type { Member, Shape } from '../../schema/index.js'

/** Properties that tell records apart as well as their id does. */
const OTHER_IDS = ['id', 'pk', 'document_id', 'public_id', 'pub_id', 'uuid', 'guid', 'uid']

/** The ids that a record has beside its main one: the `documentId` beside an `id`. */
export function otherIdsOf(record: Shape, id: Member | undefined): Member[] {
  const members = OTHER_IDS.flatMap((name) => record.find(name) ?? [])
  return members.filter((member) => member !== id && !member.shape.isComposite)
}

function excludeEachOther(one: Shape, other: Shape): boolean {
  return (one.isUuid && other.kind === 'number') || (one.kind === 'number' && other.isUuid)
}

/** Where the path takes a number and the likeliest id is a UUID, or the reverse: another id. */
export function idThatFits(record: Shape, id: Member, parameter: Shape): Member | undefined {
  if (!excludeEachOther(id.shape, parameter)) return undefined
  return otherIdsOf(record, id).find(({ shape }) => shape.kind === parameter.kind)
}
