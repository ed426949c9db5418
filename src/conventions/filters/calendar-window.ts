import type { Shape } from '../../schema/index.js'
import type { Parameter } from '../operations/signature.js'

const STARTS = ['start', 'begin']
const END = 'end'

/**
 * `?start=…&end=…` asks for the events in a window, and not for those at its very edges. Gives the
 * filter that one of the two stands for: `start_from`, `start_until`.
 */
export function nameOfWindowEdge(
  { plainName, shape }: Parameter,
  parameters: readonly Parameter[],
  record: Shape,
): string | undefined {
  const isDeclared = (name: string): boolean => parameters.some((it) => it.plainName === name)
  const start = STARTS.find((name) => isDeclared(name) && record.find(name)?.shape.isMoment)
  // Plain text may bring an operator of its own, as in `end=gte.…`.
  if (!start || !isDeclared(END) || !shape.isMoment) return undefined
  if (plainName === END) return `${start}_until`
  return plainName === start ? `${start}_from` : undefined
}
