import {
  findCopied,
  findSpan,
  formsOfNoun,
  holdsCounters,
  isLineNoun,
} from '../../../conventions/index.js'
import { nounOf } from '../../../names/index.js'
import type { Member, Shape } from '../../../schema/index.js'
import { correctDerived } from '../../corrections/correct-derived.js'
import { type DerivedRole, type Link, linkOf, type Resource, type View } from '../../model/index.js'
import type { ResourceGraph } from '../graph/resource-graph.js'
import { findChildren } from './find-children.js'
import { findCounts } from './find-counts.js'
import { areLines, findLineRoles, findSums, linesInEnvelopes } from './find-sums.js'

/** A way to another record, and what that record is to this one: `patient`. */
type NamedLink = [role: string, link: Link]

function linksIn({ references }: View): NamedLink[] {
  return references.filter(({ isList }) => !isList).map((it) => [it.role, linkOf(it)])
}

function linksToParents({ parents }: Resource): NamedLink[] {
  return parents.flatMap(({ resource: target }, position): NamedLink[] => {
    const isReachable = target && !target.isSingleton && target.parents.length === position
    return isReachable ? formsOfNoun(target.noun).map((noun) => [noun, { target, position }]) : []
  })
}

function findCopies({ shape, references }: View, links: readonly NamedLink[]): DerivedRole[] {
  const isReference = (member: Member): boolean => references.some((it) => it.member === member)
  return [...shape.members.values()].flatMap((member): DerivedRole[] => {
    for (const [role, link] of isReference(member) ? [] : links) {
      const sources = findCopied(member, role, link.target.shape)?.map((it) => ({
        member: it,
        link,
      }))
      if (sources) return [{ kind: 'copy', member, sources, convention: 'named after a reference' }]
    }
    return []
  })
}

function findSpanRoles({ roles }: Resource, shape: Shape): DerivedRole[] {
  const span = findSpan(shape)
  if (!span) return []
  const convention = 'start, length and end'
  const length: DerivedRole = { kind: 'length', member: span.length, ...span, convention }
  // An end such as `finishedAt` is set by the record's life, so only the length can follow.
  const isSetByLife = roles.some(({ member }) => member.key === span.end.key)
  return isSetByLife ? [length] : [{ kind: 'end', member: span.end, ...span, convention }, length]
}

/** The derived properties of the objects within a record, such as its lines. */
function findWithin(graph: ResourceGraph, owner: Resource, view: View): DerivedRole[] {
  const lists = view.nestedLists.map(({ member, embedded }) => ({ member, view: embedded }))
  return [...view.parts, ...lists].flatMap(({ member: within, view: part }) => {
    const isList = within.shape.kind === 'array'
    const roles = [
      ...findCopies(part, linksIn(part)),
      ...(isList && areLines(within, part.shape) ? findLineRoles(part) : []),
      ...(!isList && holdsCounters(within.name) ? findCounts(graph, owner, part.shape) : []),
    ]
    return roles.map((role) => ({ ...role, within }))
  })
}

function findInEnvelopes(graph: ResourceGraph, shape: Shape): DerivedRole[] {
  return linesInEnvelopes(graph, shape).flatMap(({ list, envelope }) =>
    findLineRoles(envelope.item).map((role) => ({ ...role, within: list, inner: envelope.key })),
  )
}

/** A `likesCount` moves with the likes that users switch on, whatever else is called so. */
function isCountOfSwitch({ switches }: Resource, shape: Shape, role: DerivedRole): boolean {
  const path = [role.within?.key ?? [], role.member.key].flat().join()
  return switches.some((it) =>
    [it.placesIn(shape).count?.join(), it.countOfUser?.join()].includes(path),
  )
}

function guessDerived(graph: ResourceGraph, owner: Resource, view: View): DerivedRole[] {
  const { shape } = view
  const roles = [
    ...findWithin(graph, owner, view),
    ...findInEnvelopes(graph, shape),
    ...findCopies(view, [...linksIn(owner.view), ...linksToParents(owner)]),
    ...(isLineNoun(owner.noun) ? findLineRoles(view) : []),
    ...findSpanRoles(owner, shape),
    ...findCounts(graph, owner, shape),
    ...findSums(graph, owner, shape),
  ]
  const decided = [owner.id.property, ...owner.parentProperties.map(({ member }) => member)]
  const isFirst = (role: DerivedRole): boolean =>
    role === roles.find(({ member }) => member === role.member)
  const isOpen = ({ member }: DerivedRole): boolean =>
    !decided.includes(member) && !member.isWriteOnly
  return roles.filter(
    (role) => isFirst(role) && isOpen(role) && !isCountOfSwitch(owner, shape, role),
  )
}

/**
 * The derived properties of one schema of a resource's records. Those that the stored shape has
 * too are worked out there, so any other schema has only its own.
 */
export function findDerived(graph: ResourceGraph, owner: Resource, view: View): DerivedRole[] {
  if (owner.plain) return []
  const roles = correctDerived(guessDerived(graph, owner, view), {
    owner,
    view,
    correction: graph.corrections.ofResource(owner.name),
    childrenCalled: (name) => findChildren(graph, owner, nounOf(name)),
  })
  if (view.shape === owner.shape) return roles
  return roles.filter(({ member, within }) => !owner.shape.members.has((within ?? member).key))
}
