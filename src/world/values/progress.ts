import type { Member } from '../../schema/index.js'

/** A share from 0 to 1 as a property holds it: in percent, unless it stops at 1. */
export function progressValue(member: Member, share: number): number {
  const percent = Math.round(share * 100)
  return member.accepts(100) ? percent : percent / 100
}

/** The status of work of which a share is done. Only work that has not begun is at the first. */
export function phaseAt(
  { steps, done }: { steps: readonly unknown[]; done: unknown },
  share: number,
): unknown {
  if (share >= 1) return done
  return steps[Math.ceil(share * (steps.length - 1))]
}
