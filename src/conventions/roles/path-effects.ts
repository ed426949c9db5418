import { anyOf, snakeCase } from '../../names/index.js'
import type { Member, Shape } from '../../schema/index.js'
import { type Effect, findEffects } from './effects.js'
import { findEnablingEffects } from './enabling-effects.js'

const isMainFlag = anyOf('completed complete done checked active enabled')

/** The flag that a `toggle` means: the one that it names, else the main one or the only one. */
function flagToToggle(name: string, record: Shape): Member | undefined {
  const flags = [...record.members.values()].filter(({ shape }) => shape.kind === 'boolean')
  const named = name
    ? findEffects(name, record).find(({ member }) => flags.includes(member))
    : undefined
  if (name && name !== 'status') return named?.member
  const main = flags.find((flag) => isMainFlag(flag.name.replace(/^is_/, '')))
  return main ?? (flags.length === 1 ? flags[0] : undefined)
}

/** What the verb of a path does, also where it has several words: `toggle-pin`, `mark-as-read`. */
export function findEffectsOfPath(segment: string, record: Shape): Effect[] {
  const words = snakeCase(segment).split('_')
  const [verb = '', ...others] = words
  if (words.includes('toggle')) {
    const member = flagToToggle(words.filter((word) => word !== 'toggle').join('_'), record)
    return member ? [{ kind: 'flip', member }] : []
  }
  if (verb === 'mark') return findEffects(others.filter((word) => word !== 'as').join('_'), record)
  const effects = findEffects(segment, record)
  return effects.length > 0 ? effects : findEnablingEffects(verb, others, record)
}

/** What `read-all` or `mark-all-as-read` does to each record. Nothing for a segment without `all`. */
export function findEffectsOnAll(segment: string, record: () => Shape | undefined): Effect[] {
  const words = snakeCase(segment).split('_')
  const shape = words.includes('all') ? record() : undefined
  return shape ? findEffectsOfPath(words.filter((word) => word !== 'all').join('_'), shape) : []
}
