import { countedNounOf, findQualifiedTest, readPartialCount } from '../../../conventions/index.js'
import type { Member, Shape } from '../../../schema/index.js'
import {
  type Children,
  type DerivedRole,
  type Resource,
  viewOfChildren,
} from '../../model/index.js'
import type { ResourceGraph } from '../graph/resource-graph.js'
import { findChildren } from './find-children.js'

/** A number that counts some of a record's children: `openTaskCount`. */
interface PartialCount {
  member: Member
  noun: string
  qualifier: string
  children: Children
}

function countWithTest(
  owner: Resource,
  { member, qualifier, children }: PartialCount,
): DerivedRole | undefined {
  // Beneath a path there are as many as `--count` says, and each would have to be made.
  const child = children.via === 'path' ? undefined : viewOfChildren(owner, children)
  const where = child && findQualifiedTest(qualifier, child.shape)
  return (
    where && { kind: 'count', member, children, where, convention: 'named after some children' }
  )
}

/** Where the children do not tell, the parts at least stay within their total. */
function sharesOf(total: Member, parts: readonly PartialCount[]): DerivedRole[] {
  const rest = parts.find(({ qualifier }) => parts.some((it) => qualifier === `un${it.qualifier}`))
  const members = [...parts.filter((it) => it !== rest), ...(rest ? [rest] : [])].map(
    (it) => it.member,
  )
  return members.map((member, index) => ({
    kind: 'share',
    member,
    total,
    after: members.slice(0, index),
    isRest: member === rest?.member,
    convention: 'named after a part of a count',
  }))
}

/** The numbers in one object that count a record's children, or some of them. */
export function findCounts(graph: ResourceGraph, owner: Resource, shape: Shape): DerivedRole[] {
  const ofSwitches = owner.switches.flatMap((it) => [
    it.placesIn(shape).count?.[0],
    it.countOfUser?.[0],
  ])
  const totals: DerivedRole[] = []
  const parts: PartialCount[] = []
  for (const member of shape.members.values()) {
    const noun = ofSwitches.includes(member.key) ? undefined : countedNounOf(member)
    const children = noun && findChildren(graph, owner, noun)
    if (children)
      totals.push({ kind: 'count', member, children, convention: 'named after children' })
    const part = noun && !children ? readPartialCount(member) : undefined
    const whole = part && findChildren(graph, owner, part.noun)
    if (whole) parts.push({ member, ...part, children: whole })
  }

  const tested = parts.flatMap((part) => countWithTest(owner, part) ?? [])
  const untested = parts.filter(({ member }) => !tested.some((it) => it.member === member))
  const shares = totals.flatMap(({ member }) =>
    sharesOf(
      member,
      untested.filter(({ noun }) => noun === countedNounOf(member)),
    ),
  )
  return [...totals, ...tested, ...shares]
}
