import {
  type FoundId,
  type ReferenceClues,
  readReference,
  USUAL_ID,
} from '../../conventions/index.js'
import { nounOf } from '../../names/index.js'
import { ownValue } from '../../objects.js'
import type { Member, Shape } from '../../schema/index.js'
import { isRequired, type OnDelete, type Resource } from '../model/index.js'
import { WORLD_LIMITS } from '../store/limits.js'
import { type Located, SAID_BY_USER } from './corrections.js'
import { keysOf, type Location, type Resources } from './location.js'
import type { ResourceCorrection } from './types.js'

type Correction = Located<ResourceCorrection> | undefined

/** The id that was said, else the one that was found. */
export function correctId(
  found: FoundId | undefined,
  shape: Shape,
  correction: Correction,
): FoundId | undefined {
  const key = correction?.said.id
  if (!correction || key === undefined) return found
  if (key === false) return undefined
  const location = correction.location.at('id')
  const property = location.property(shape, key, 'these records')
  if (property.shape.isComposite) throw location.error(`"${key}" is neither text nor a number.`)
  return { property, convention: SAID_BY_USER }
}

export function correctedCount(correction: Correction): number | undefined {
  const count = correction?.said.count
  if (count === undefined) return undefined
  return correction?.location.at('count').wholeNumber(count, WORLD_LIMITS.count)
}

export function correctedUniqueNames(record: Shape, correction: Correction): Member[] | undefined {
  const keys = correction?.said.unique
  if (!correction || keys === undefined) return undefined
  return [keys]
    .flat()
    .map((key) => correction.location.at('unique').property(record, key, 'these records'))
}

/** What makes a property a reference. */
export interface ReferenceTarget {
  clues: ReferenceClues
  target: Resource
  by: Member
  /** Where the user said so. */
  onDelete?: OnDelete | undefined
}

function cluesOf(member: Member): ReferenceClues {
  const isList = member.shape.kind === 'array'
  const role = nounOf(member.name)
  const plain = { role, isList, embedded: undefined, idWord: USUAL_ID, takesAnyId: true }
  return readReference(member) ?? plain
}

const ON_DELETE = keysOf<OnDelete>({ remove: true, clear: true, keep: true })

function readOnDelete(said: unknown, member: Member, location: Location): OnDelete | undefined {
  if (said === undefined) return undefined
  const onDelete = location.oneOf(said, 'effect of a deletion', ON_DELETE)
  if (onDelete === 'clear' && isRequired({ member, isList: member.shape.kind === 'array' })) {
    const problem = `"${member.key}" is required and cannot be null, so it cannot be cleared.`
    throw location.error(`${problem} Say "remove" or "keep".`)
  }
  return onDelete
}

/** What the user said that a property refers to. `false` is to nothing. */
export function correctedReference(
  member: Member,
  correction: Correction,
  model: Resources,
): ReferenceTarget | false | undefined {
  const said = ownValue(correction?.said.references, member.key)
  if (!correction || said === undefined) return undefined
  if (said === false) return false
  const location = correction.location.at('references').at(member.key)
  const details =
    typeof said === 'string'
      ? { resource: said }
      : location.object(said, ['resource', 'by', 'onDelete'])
  const name = location.text(details.resource)
  const target = location.resource(model, name)
  const by =
    details.by === undefined
      ? target.id.property
      : location.property(target.shape, details.by, name)
  if (!by) throw location.error(`${name} has no id property. Give it one, or add \`by\` here.`)
  const onDelete = readOnDelete(details.onDelete, member, location.at('onDelete'))
  return { clues: cluesOf(member), target, by, onDelete }
}
