import type { Member } from '../../schema/index.js'

/** Each of these names whoever made the record. */
const MAKERS = 'owner author creator user created_by posted_by uploaded_by sent_by'.split(' ')

/** These take part in a record. Where it has several, as an order has, the earliest made it. */
const PARTIES =
  `buyer guest requester reporter sender reviewer submitter uploader organizer organiser
  seller`.split(/\s+/)

/**
 * Whether the person in one role made a record.
 *
 * @param roles All the roles in that record.
 * @param userNoun What the users who sign in are called, if the role is one of theirs: `member`.
 */
export function isMakerRole(role: string, roles: readonly string[], userNoun?: string): boolean {
  if (MAKERS.includes(role)) return true
  const ranking = [...MAKERS, ...PARTIES, userNoun]
  return role === ranking.find((it) => it !== undefined && roles.includes(it))
}

/** A property such as `authorName`, in its parts. */
export interface PersonProperty {
  role: string
  /** `id`, `name` or the like; `whole` for an object, and `any` where its name does not say. */
  holds: string
}

/** Whom a property may be about, and what it holds of them. Nothing where it cannot be one person. */
export function readPersonProperty({ name, shape }: Member): PersonProperty | undefined {
  if (shape.kind === 'array' || shape.kind === 'boolean' || shape.values.length > 0)
    return undefined
  const [, role, holds] = /^(.+)_(id|name|email|username)$/.exec(name) ?? []
  if (role && holds) return { role, holds }
  return { role: name, holds: shape.kind === 'object' ? 'whole' : 'any' }
}
