import { flatCase, nounOf } from '../../names/index.js'
import type { Member, Shape } from '../../schema/index.js'
import { isCalledId, USUAL_ID } from '../ids/names.js'
import { kindOf } from '../nouns/subjects.js'
import { isBareKey, keyExpandedBy } from './bare-keys.js'
import { findOwnUrl, mayHoldHyperlinks } from './hyperlinks.js'
import { type PathClues, readPathReference } from './paths.js'

/** What a property's name and type say about the records that it may refer to. */
export interface ReferenceClues {
  /** `owner`, for `ownerId` and `owner` alike. */
  role: string
  isList: boolean
  /** The shape in which it shows the record, where it holds more than its id. */
  embedded: Shape | undefined
  /** What it holds of the record: `id` for `ownerId`, `slug` for `ownerSlug`. */
  idWord: string
  /** Whether the record's id will do, where it has no property called `idWord`. */
  takesAnyId: boolean
  /** Where it holds the record's path, and not just its id. */
  path?: PathClues
}

const ID_SUFFIX = /^(.+?)_?((?<=_)(?:pub(?:lic)?_id|pk)|id|uuid|guid)s?$/
const KEY_SUFFIX = /^(.+)_(sid|uid|slug|code|key)s?$/

/** `createdBy: 7`, or a property that is an id until it is expanded. */
function isIdWithoutSuffix(role: string, shape: Shape): boolean {
  const looksLikeId = shape.kind === 'number' || shape.isUuid
  return shape.isExpandable || (role.endsWith('_by') && looksLikeId)
}

/**
 * Nothing where the property cannot be a reference.
 *
 * @param record The record that has the property, where it is at the top of one.
 * @param relationship The name of the relationship whose data it is.
 */
export function readReference(
  member: Member,
  record?: Shape,
  relationship?: string,
): ReferenceClues | undefined {
  const name = relationship ?? (record && keyExpandedBy(member, record)) ?? member.name
  const isList = member.shape.kind === 'array'
  const shape = member.shape.element ?? member.shape
  const role = nounOf(name)
  const plain = { role, isList, embedded: undefined, idWord: USUAL_ID, takesAnyId: true }
  if (shape.kind === 'object') return { ...plain, embedded: shape }
  if (shape.values.length > 0 || shape.kind === 'boolean') return undefined

  const path = readPathReference(member, shape)
  if (path) return { ...plain, path }
  if (record && mayHoldHyperlinks(member, record)) {
    // A `url` that clients may write, as a bookmark's, says less about the other URLs.
    const needsOwnUrl = !findOwnUrl(record)?.isReadOnly
    return { ...plain, path: { style: 'url', noun: undefined, needsOwnUrl } }
  }
  const [, idStem, idWord] = ID_SUFFIX.exec(member.name) ?? []
  if (idStem && idWord) return { ...plain, role: nounOf(idStem), idWord }
  const [, keyStem, keyWord] = KEY_SUFFIX.exec(member.name) ?? []
  if (keyStem && keyWord) {
    return { ...plain, role: nounOf(keyStem), idWord: keyWord, takesAnyId: false }
  }
  const isKey = isIdWithoutSuffix(role, shape) || (!!record && isBareKey(member, record))
  return isKey ? plain : undefined
}

/** The property of a record by which a reference names it. */
export function propertyReferredTo(
  { embedded, idWord, takesAnyId, path }: ReferenceClues,
  record: Shape,
  idProperty: Member,
): Member | undefined {
  if (path) return idProperty
  if (embedded) {
    const candidates = [idProperty, record.find(USUAL_ID)]
    return candidates.find((member) => member && embedded.members.has(member.key))
  }
  return record.find(idWord) ?? (takesAnyId && isCalledId(idProperty) ? idProperty : undefined)
}

/** The spellings, in flat case, under which a client may give a reference. Its own comes first. */
export function spellingsOf(member: Member, { role, isList }: ReferenceClues): string[] {
  const others = isList ? [`${role}_ids`, `${role}s`] : [`${role}_id`, role]
  return [...new Set([member.key, ...others].map(flatCase))]
}

/** Whether a role is that of the record above, in a tree. */
export function isParentRole(role: string): boolean {
  return role.includes('parent')
}

/** Whether a role refers to a record of the same kind as the one that has it. */
export function isKinRole(role: string, ownNoun: string): boolean {
  if (role === 'manager') return kindOf(ownNoun) === 'person'
  return /^(parent|child|children|reply_to|in_reply_to)$/.test(role)
}

/** Whether an object within a record is a page of some other list, which refers to no records. */
export function isPageOfItsOwn(shape: Shape): boolean {
  return shape.find('has_more') !== undefined
}
