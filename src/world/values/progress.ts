import type { Values } from '../../objects.js'
import type { Member } from '../../schema/index.js'
import type { Resource } from '../model/index.js'

/** A share from 0 to 1 as a property holds it: in percent, unless it stops at 1. */
export function progressValue(member: Member, share: number): number {
  const percent = Math.round(share * 100)
  return member.accepts(100) ? percent : percent / 100
}

/** The progress of a job of which a share is done. */
export function progressValues({ roles }: Resource, share: number): Values {
  const members = roles.filter(({ kind }) => kind === 'progress').map(({ member }) => member)
  const values = members.map((member) => [member, progressValue(member, share)] as const)
  const fitting = values.filter(([member, value]) => member.accepts(value))
  return Object.fromEntries(fitting.map(([{ key }, value]) => [key, value]))
}

/** The status of work of which a share is done. Only work that has not begun is at the first. */
export function phaseAt(
  { steps, done }: { steps: readonly unknown[]; done: unknown },
  share: number,
): unknown {
  if (share >= 1) return done
  return steps[Math.ceil(share * (steps.length - 1))]
}
