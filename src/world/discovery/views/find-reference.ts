import { lazy } from '../../../caching.js'
import {
  findOwnUrl,
  formsOfNoun,
  isKinRole,
  isParentRole,
  nounsFor,
  nounsOfEnd,
  nounsOfModel,
  pictureKindOf,
  propertyReferredTo,
  RELATIONSHIP_DATA,
  type ReferenceClues,
  readReference,
  spellingsOf,
} from '../../../conventions/index.js'
import { flatCase } from '../../../names/index.js'
import { areAlike, type Member } from '../../../schema/index.js'
import { correctedReference, type ReferenceTarget } from '../../corrections/correct-resource.js'
import { isRequired, type OnDelete, type Reference, type Resource } from '../../model/index.js'
import { namesMaker } from '../accounts/find-accounts.js'
import { owningReference } from '../graph/parents.js'
import type { ResourceGraph } from '../graph/resource-graph.js'
import { urlTemplateOf } from './find-links.js'
import { pathTemplateOf } from './find-self-values.js'
import type { Placement } from './views.js'

/** Whether a record of `owner` can tell which of the target's collections is meant. */
function isInReach(graph: ResourceGraph, target: Resource, owner: Resource | undefined): boolean {
  if (target.parents.length === 0) return true
  const { lastParameter } = graph.nodeOf(target)
  return !!lastParameter && !!owner && graph.nodeOf(owner).lineage.includes(lastParameter)
}

/** The target's property by which a reference would name it. Nothing where it cannot. */
function namingProperty(clues: ReferenceClues, target: Resource): Member | undefined {
  const { embedded } = clues
  const { property } = target.id
  if (clues.path?.style === 'url') {
    // The `url` of a photo is the picture itself.
    if (!target.itemPath || pictureKindOf(target.noun)) return undefined
    const url = findOwnUrl(target.shape)
    return url || !clues.path.needsOwnUrl ? (property ?? url) : undefined
  }
  const by = property && propertyReferredTo(clues, target.shape, property)
  if (!by || !embedded) return by
  const showsTarget =
    areAlike(embedded, target.shape) && (!embedded.isChoice || target.shape.isChoice)
  return showsTarget ? by : undefined
}

/** In a `todo_item`, `listId` may name a `todo_list`. */
function siblingNouns(role: string, owner: Resource | undefined): string[] {
  const [, family] = /^(.+)_[^_]+$/.exec(owner?.noun ?? '') ?? []
  return family ? [`${family}_${role}`] : []
}

function findTarget(
  graph: ResourceGraph,
  clues: ReferenceClues,
  { owner, isTop }: Placement,
): Resource | undefined {
  const { role, embedded } = clues
  const fits = (target: Resource): boolean =>
    isInReach(graph, target, owner) &&
    (!clues.path || target.parents.length === 0) &&
    namingProperty(clues, target) !== undefined
  const isKin = isKinRole(role, owner?.noun ?? '')

  const nouns = [
    ...(clues.path?.noun ? [clues.path.noun] : []),
    ...(embedded ? nounsOfModel(embedded) : []),
    ...nounsFor(role),
    ...siblingNouns(role, owner),
    ...formsOfNoun(role),
    ...nounsOfEnd(role, owner?.noun ?? ''),
  ]
  let found = graph.search(nouns, owner && graph.nodeOf(owner), fits)
  if (!found && isKin && isTop && owner && fits(owner)) found = owner
  if (!found) return undefined
  const home = graph.homeOf(found)
  const target = home && fits(home) ? home : found

  // `petId` in a pet is the pet's own id, under a second name.
  const isOwnId = target === owner && isTop && !embedded && !isKin && !isParentRole(role)
  return isOwnId ? undefined : target
}

/** What stands around the id, where a reference holds a path or a URL. */
function affixesOf(
  graph: ResourceGraph,
  { path }: ReferenceClues,
  target: Resource,
  by: Member,
): Pick<Reference, 'prefix' | 'suffix'> {
  if (path?.style === 'url') {
    const [prefix, suffix] = urlTemplateOf(target, graph.nodeOf(target))?.split('{}') ?? []
    return { prefix, suffix }
  }
  const ownTemplate = by === target.id.property ? target.id.template : undefined
  const template = path ? pathTemplateOf(graph.nodeOf(target), path.style) : ownTemplate
  return { prefix: template?.replace(/\{\}$/, '') }
}

/** How the records in a list such as an owner's `pets` name that owner. */
function findInverse(list: Reference, owner: Resource): Reference | undefined {
  const inverse = list.isList && list.embedded ? owningReference(list.target, owner) : undefined
  // The store keeps such a list empty, and fills it at each read.
  return inverse && !inverse.isList && list.member.accepts([]) ? inverse : undefined
}

function guessTarget(
  graph: ResourceGraph,
  member: Member,
  placement: Placement,
): ReferenceTarget | undefined {
  const { owner, isTop } = placement
  const relationship = member.key === RELATIONSHIP_DATA ? placement.relationship : undefined
  const clues = readReference(member, isTop ? owner?.shape : undefined, relationship)
  const target = clues && findTarget(graph, clues, placement)
  const by = target && namingProperty(clues, target)
  return by && { clues, target, by }
}

/** Among records of one kind only a parent takes others along, and not a user's `createdBy`. */
function guessOnDelete(
  member: Member,
  { clues, target }: ReferenceTarget,
  owner?: Resource,
): OnDelete {
  if (!isRequired({ member, isList: clues.isList })) return 'clear'
  return target === owner && !isParentRole(clues.role) ? 'keep' : 'remove'
}

/** The reference that a property is, if it is one. */
export function findReference(
  graph: ResourceGraph,
  member: Member,
  placement: Placement,
): Reference | undefined {
  const { owner, isTop } = placement
  if (member.isWriteOnly || (isTop && owner?.id.property?.key === member.key)) return undefined
  const correction = owner && isTop ? graph.corrections.ofResource(owner.name) : undefined
  const found =
    correctedReference(member, correction, graph) ?? guessTarget(graph, member, placement)
  if (!found) return undefined

  const { clues, target, by } = found
  const { role, isList, embedded } = clues
  const spellings = spellingsOf(member, clues)
  const inverse = lazy(() => (owner && isTop ? findInverse(reference, owner) : undefined))
  const reference: Reference = {
    member,
    role,
    target,
    by,
    isList,
    ...affixesOf(graph, clues, target, by),
    embedded: embedded && graph.views.ofRecord(target, embedded),
    get isMaker() {
      return namesMaker(reference, isTop ? owner?.shape : undefined)
    },
    isAlwaysMade: nounsOfEnd(role, owner?.noun ?? '').length > 0,
    isBackReference: !isTop && target === owner && role === owner.noun && !embedded && !isList,
    get onDelete() {
      return found.onDelete ?? guessOnDelete(member, found, owner)
    },
    get inverse() {
      return inverse()
    },
    keyAmong(keys) {
      const matches = spellings.map((spelling) => keys.find((key) => flatCase(key) === spelling))
      return matches.find(Boolean)
    },
  }
  return reference
}
