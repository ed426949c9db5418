import { flatCase, nounOf } from '../../../names/index.js'
import type { Member, Shape } from '../../../schema/index.js'
import { isListOf } from './counts.js'

const MAX_ENVELOPES = 2

/** An enum lists its own values, whether or not they are in use. */
function isListOfTexts({ element }: Shape): boolean {
  return element?.kind === 'string' && element.values.length === 0
}

/** The keys that lead to the one list of texts in an answer. None where it is that list. */
export function findTextList(answer: Shape | undefined, depth = 0): string[] | undefined {
  if (!answer) return undefined
  if (isListOfTexts(answer)) return []
  if (depth >= MAX_ENVELOPES) return undefined
  const composites = [...answer.members.values()].filter(({ shape }) => shape.isComposite)
  const paths = composites.flatMap(({ key, shape }) => {
    const below = findTextList(shape, depth + 1)
    return below ? [[key, ...below]] : []
  })
  return paths.length === 1 ? paths[0] : undefined
}

/** What a path such as `/tags` or `/category-list` lists. */
export function listedNounOf(word: string): string {
  return nounOf(word.replace(/[-_]?(list|names)$/i, ''))
}

/** The property in which a record has such texts: `tagList` or `tags`, or its one `category`. */
export function findTextsOf(noun: string, record: Shape): Member | undefined {
  return [...record.members.values()].find((member) => {
    const { name, shape, isWriteOnly } = member
    if (isWriteOnly || name.endsWith('_ids')) return false
    if (shape.element) return shape.element.kind === 'string' && isListOf(noun, member)
    return shape.kind === 'string' && flatCase(name) === flatCase(noun)
  })
}
