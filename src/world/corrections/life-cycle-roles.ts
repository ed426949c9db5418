import type { Milestone } from '../../conventions/index.js'
import type { Member } from '../../schema/index.js'
import { keysOf, type Location } from './location.js'
import type { SaidRole } from './said-role.js'

// Reads the details of the roles that tell of a record's life.

const HOLDINGS = keysOf<Milestone['holds']>({ moment: 0, flag: 0, amount: 0, detail: 0, result: 0 })

function checkedValue(member: Member, value: unknown, location: Location): unknown {
  if (member.accepts(value)) return value
  throw location.unknownName(value, `value of ${member.key}`, member.shape.values.map(String))
}

function checkedValues(member: Member, values: unknown, location: Location): unknown[] {
  return [values].flat().map((value) => checkedValue(member, value, location))
}

function readSteps(member: Member, said: unknown, location: Location): unknown[] | undefined {
  if (said === undefined) return undefined
  const steps = checkedValues(member, said, location)
  if (steps.length < 2) throw location.error("list the first and the last: ['queued', 'done']")
  return steps
}

export function readStatus({ details, member, location }: SaidRole): {
  first: unknown
  ends: unknown[]
  steps: unknown[] | undefined
} {
  const said = location.object(details, ['first', 'ends', 'steps'])
  const steps = readSteps(member, said.steps, location.at('steps'))
  const { first = (steps ?? member.shape.values)[0], ends = [] } = said
  if (first === undefined) throw location.error("give its first value: { kind: 'status', first }")
  return {
    first: checkedValue(member, first, location.at('first')),
    ends: checkedValues(member, ends, location.at('ends')),
    steps,
  }
}

export function readMilestone({ details, member, record, location }: SaidRole): Milestone {
  const said = location.object(details, ['of', 'values', 'holds', 'amount'])
  if (said.of === undefined || said.values === undefined) {
    throw location.error(
      "say when it is reached: { kind: 'milestone', of: 'status', values: ['paid'] }",
    )
  }
  const propertyAt = (key: string): Member =>
    location.at(key).property(record, said[key], 'these records')
  const cause = propertyAt('of')
  const amount = said.amount === undefined ? undefined : propertyAt('amount').key
  const plain = member.shape.kind === 'boolean' ? 'flag' : 'moment'
  const holds = said.holds ?? (amount === undefined ? plain : 'amount')
  return {
    of: cause.key,
    values: checkedValues(cause, said.values, location.at('values')),
    holds: location.at('holds').oneOf(holds, 'kind of milestone', HOLDINGS),
    amount,
  }
}

export function readInitialValue({ details, member, location }: SaidRole): { value: unknown } {
  const { value } = location.object(details, ['value'])
  if (value === undefined) throw location.error("give its value: { kind: 'initial', value }")
  return { value: checkedValue(member, value, location.at('value')) }
}

export function readSlug({ details, record, location }: SaidRole): { of: string } {
  const { of } = location.object(details, ['of'])
  if (of === undefined)
    throw location.error("say what it is made of: { kind: 'slug', of: 'title' }")
  return { of: location.at('of').property(record, of, 'these records').key }
}
