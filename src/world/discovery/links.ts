import { kindOf } from '../../conventions/subjects.js'
import { nounOf } from '../../names/nouns.js'
import { areAlike, type Member, type Shape } from '../../schema/shape.js'
import { withoutId } from '../names.js'
import { type Atlas, modelNouns, nounsFor } from './atlas.js'
import type { Resource } from './resource.js'
import type { PathNode } from './routes.js'

/** A property that refers to records: `ownerId`, `tagIds`, an embedded `owner`. */
export interface Link {
  member: Member
  /** `owner`, for `ownerId` and `owner` alike. Links with one role name the same record. */
  role: string
  target: Resource
  /** The target's property by which it is named. */
  by: Member
  isList: boolean
  /** How the target is shown, where it is embedded. */
  embedded: Shape | undefined
}

/** The links of an object, and its other properties in which there may be more. */
interface Wiring {
  links: Link[]
  nested: Member[]
}

const ID_SUFFIX = /^(.+?)_?(id|uuid|guid)s?$|^(.+)_(sid|uid|slug|code|key)s?$/
/** The roles of whoever made a record. */
export const MAKERS = /^(owner|author|creator|created_by|user)$/

/** Whether a record of `owner` can tell which of the target's collections is meant. */
const isInReach = (target: Resource, owner: Resource | undefined): boolean => {
  const anchor = target.node.lineage.findLast(({ isParam }) => isParam)
  return !target.parents.length || (!!anchor && !!owner?.node.lineage.includes(anchor))
}

function findLink(
  atlas: Atlas,
  member: Member,
  owner: Resource | undefined,
  isTop: boolean,
): Link | undefined {
  if (member.isWriteOnly || (isTop && owner?.key?.key === member.key)) return undefined
  const isList = member.shape.kind === 'array'
  const shape = member.shape.element ?? member.shape
  const [, stem, idWord, other, otherWord] = ID_SUFFIX.exec(member.name) ?? []
  const embedded = shape.kind === 'object' ? shape : undefined
  const named = embedded ? undefined : (stem ?? other)
  const role = nounOf(named ?? member.name)
  const isBareId =
    shape.isExpandable ||
    (/_by$/.test(role) && (shape.kind === 'number' || shape.format === 'uuid'))
  if (!embedded && ((!named && !isBareId) || shape.values.length || shape.kind === 'boolean'))
    return undefined

  const byIn = (target: Resource): Member | undefined => {
    const { key } = target
    if (embedded)
      return [key, target.shape.find('id')].find((it) => it && embedded.members.has(it.key))
    const word = idWord ?? otherWord ?? 'id'
    return target.shape.find(word) ?? (!otherWord && key && /id$/.test(key.name) ? key : undefined)
  }
  const fits = (target: Resource): boolean =>
    !!target.key &&
    isInReach(target, owner) &&
    !!byIn(target) &&
    (!embedded ||
      (areAlike(embedded, target.shape) && (!embedded.isChoice || target.shape.isChoice)))
  const isKin =
    /^(parent|child|children|reply_to|in_reply_to)$/.test(role) ||
    (role === 'manager' && kindOf(owner?.noun ?? '') === 'person')
  const nouns = [...(embedded ? modelNouns(embedded) : []), ...nounsFor(role)]
  const found =
    atlas.search(nouns, owner?.node, fits) ??
    (isKin && isTop && owner && fits(owner) ? owner : undefined)
  const home = found && atlas.resourceOf(found.node)
  const target = home && fits(home) ? home : found
  // `petId` in a pet is the pet's own, under a second name.
  if (!target || (target === owner && isTop && !embedded && !isKin && !/parent/.test(role)))
    return undefined
  return { member, role, target, by: byIn(target) as Member, isList, embedded }
}

const wirings = new WeakMap<object, Record<'top' | 'nested', WeakMap<Shape, Wiring>>>()

/** @param owner The resource whose record holds the object; with `isTop`, the object is that record. */
export function wiringOf(
  atlas: Atlas,
  shape: Shape,
  owner: Resource | undefined,
  isTop = true,
): Wiring {
  let known = wirings.get(owner ?? atlas)
  if (!known) {
    known = { top: new WeakMap(), nested: new WeakMap() }
    wirings.set(owner ?? atlas, known)
  }
  const byShape = known[isTop ? 'top' : 'nested']
  const cached = byShape.get(shape)
  if (cached) return cached
  const wiring: Wiring = { links: [], nested: [] }
  // A page of some other list, within a record, is not about any records of the world.
  const isPage = !isTop && !!shape.find('has_more')
  for (const member of isPage ? [] : shape.members.values()) {
    const link = findLink(atlas, member, owner, isTop)
    if (link) wiring.links.push(link)
    else if ((member.shape.element ?? member.shape).kind === 'object') wiring.nested.push(member)
  }
  byShape.set(shape, wiring)
  return wiring
}

/** Of a record's links to a target, the one that says whose it is. */
export function belongingLink(
  atlas: Atlas,
  resource: Resource,
  target: Resource,
  param = '',
): Link | undefined {
  const links = wiringOf(atlas, resource.shape, resource).links.filter(
    (link) => link.target === target,
  )
  const byRole = (test: (role: string) => boolean): Link | undefined =>
    links.find(({ role }) => test(role))
  if (target === resource) return byRole((role) => /parent/.test(role))
  return (
    byRole((role) => role === withoutId(param)) ??
    byRole((role) => role === target.noun) ??
    byRole((role) => MAKERS.test(role)) ??
    links[0]
  )
}

/** How a record names the last parent in a path: the pet's `ownerId`, for `/owners/:id/pets`. */
export function linkToParent(
  atlas: Atlas,
  resource: Resource,
  node: PathNode,
  param = '',
): Link | undefined {
  const holder = node.lineage.findLast(({ isParam }) => isParam)?.parent
  const parent = holder && atlas.resourceOf(holder)
  const { links } = wiringOf(atlas, resource.shape, resource)
  return (
    (parent && belongingLink(atlas, resource, parent, param)) ??
    links.find(({ role }) => role === withoutId(param))
  )
}

/** The properties of a record that its parents in the path decide, each with the position of its parameter. */
export function pinsOf(
  atlas: Atlas,
  resource: Resource,
): { member: Member; at: number; link?: Link }[] {
  const { links } = wiringOf(atlas, resource.shape, resource)
  return resource.node.lineage
    .filter(({ isParam }) => isParam)
    .flatMap((node) => {
      const at = node.paramCount - 1
      const param = resource.parents[at] ?? ''
      const link = linkToParent(atlas, resource, node, param)
      const pinned = links.filter(
        ({ role, target }) => role === link?.role && target === link.target,
      )
      if (pinned.length) return pinned.map((it) => ({ member: it.member, at, link: it }))
      const member = [`${node.noun}_id`, ...(/^(id|name|slug)$/i.test(param) ? [] : [param])]
        .map((name) => resource.shape.find(name))
        .find((it) => it && it !== resource.key && !it.shape.isComposite)
      return member ? [{ member, at }] : []
    })
}
