import type { Values } from '../../objects.js'
import type { CreateBinding } from '../model/index.js'
import { type BoundRequest, existingIdOf } from './target.js'

/**
 * What a copy takes from the record in the path. Its ids, its unique names and the properties with
 * a role, such as a status or a timestamp, start as those of any new record do.
 */
export function valuesOfOriginal(bound: BoundRequest<CreateBinding>): Values {
  const { copies, resource } = bound.binding
  const originalId = copies && existingIdOf(bound, { from: 'path', argument: copies })
  if (originalId === undefined) return {}
  const { id, uniqueNames, roles } = resource
  const withRoles = roles.map(({ member }) => member)
  const original = bound.collection.stored(originalId)
  // What the original lacks is said to be absent, so that it is not faked.
  const absent = [...resource.shape.members.values()].filter(({ required }) => !required)
  const values: Values = {
    ...Object.fromEntries(absent.map(({ key }) => [key, undefined])),
    ...original,
  }
  for (const member of [id.property, id.second, ...id.others, ...uniqueNames, ...withRoles]) {
    if (member) delete values[member.key]
  }
  return values
}
