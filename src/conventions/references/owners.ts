import { anyOf } from '../../names/index.js'
import type { Member, Shape } from '../../schema/index.js'

// In `/repos/:owner/:repo`, the owner is a person or an organisation, and goes by a short name.

export const isOwnerParameter = anyOf('owner namespace')

/** Whether the records at `/orgs/:org` or `/users/:name` may be what an `:owner` names. */
export const mayBeOwner = anyOf('org organization organisation user group')

const HANDLES = ['login', 'username', 'slug', 'handle', 'key', 'id', 'name']

/** The property by which a path names an object that a record embeds. */
export function handleOf(object: Shape): Member | undefined {
  return HANDLES.map((name) => object.find(name)).find((it) => it?.shape.kind === 'string')
}
