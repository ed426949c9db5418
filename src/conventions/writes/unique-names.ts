import { anyOf } from '../../names/index.js'
import type { Member, Shape } from '../../schema/index.js'
import { kindOf } from '../nouns/subjects.js'

const isUniqueName = anyOf('username login handle slug sku')
const SAYS_UNIQUE = /\b(must|has to|should) be unique|^(an? |the )?unique (name|code|key|title)/i

/** The text properties in which no two records have the same value. */
export function findUniqueNames(record: Shape, noun: string): Member[] {
  const signsIn = kindOf(noun) === 'person' || noun === 'account'
  return [...record.members.values()].filter(({ name, shape }) => {
    if (shape.kind !== 'string' || shape.values.length > 0) return false
    return (
      isUniqueName(name) || (signsIn && name === 'email') || SAYS_UNIQUE.test(shape.description)
    )
  })
}
