import { endingsOf, nounOf, snakeCase } from '../../names/index.js'
import type { Member, Shape } from '../../schema/index.js'
import type { IdConvention } from './convention.js'
import { idThatFits } from './fits-parameter.js'
import { namedLikeParameter } from './named-like-parameter.js'
import { naturalKey } from './natural-key.js'
import { usualName } from './usual-name.js'

/** The first one that finds a property counts. */
const ID_CONVENTIONS: readonly IdConvention[] = [namedLikeParameter, naturalKey, usualName]

export interface FoundId {
  property: Member
  /** The name of the convention that found it. */
  convention: string
}

/**
 * The property that holds a record's id.
 *
 * @param parameter The name of the path parameter that takes the id, if there is one.
 * @param parameterShape Its schema.
 */
export function findId(
  record: Shape,
  noun: string,
  parameter?: string,
  parameterShape?: Shape,
): FoundId | undefined {
  const clues = {
    record,
    nouns: [...endingsOf(noun), nounOf(record.model ?? '')],
    parameter: parameter ? snakeCase(parameter) : undefined,
    parameterShape,
  }
  for (const convention of ID_CONVENTIONS) {
    const property = convention.find(clues)
    if (!property) continue
    const fitting = parameterShape && idThatFits(record, property, parameterShape)
    if (fitting) return { property: fitting, convention: 'the id that fits the path parameter' }
    return { property, convention: convention.name }
  }
  return undefined
}
