import { anyOf, roleFinder } from '../../names/index.js'
import type { Member, Shape } from '../../schema/index.js'
import type { Effect } from './effects.js'

const positionOf = roleFinder<'on' | 'off'>({
  on: 'enable activate allow',
  off: 'disable deactivate disallow',
})

const saysOn = anyOf('enabled enable active allowed allow')
const saysOff = anyOf('disabled inactive')

/**
 * What `enable` or `disable` does: it sets the flag that has most of the words after the verb, as
 * `messagePersistenceEnabled` has for `DisableMessagePersistence`. Without any, a plain `enabled`.
 */
export function findEnablingEffects(
  verb: string,
  words: readonly string[],
  record: Shape,
): Effect[] {
  const position = positionOf(verb)
  if (!position) return []
  const score = ({ name }: Member): number => {
    const own = name.split('_').filter((word) => word !== 'is')
    if (words.length > 0) return own.filter((word) => words.includes(word)).length
    return Number(own.every((word) => saysOn(word) || saysOff(word)))
  }
  const flags = [...record.members.values()].filter(({ shape }) => shape.kind === 'boolean')
  const [member] = flags.filter((flag) => score(flag) > 0).sort((a, b) => score(b) - score(a))
  if (!member) return []
  const isInverted = member.name.split('_').some(saysOff)
  return [{ kind: 'set', member, value: (position === 'on') !== isInverted }]
}
