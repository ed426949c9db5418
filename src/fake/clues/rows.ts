import { ATTRIBUTES } from '../../conventions/index.js'
import { hashText } from '../core/place.js'
import type { Make, Scope } from '../core/run.js'
import { pickForRow } from '../realism/facts.js'
import { wordsOf } from '../realism/words.js'

/** A record's name and the properties that go with it ask this question, so that they agree. */
export const OWN_QUESTION = 0x0e17

/** Later rows are invented for an id that no list shows. */
const LISTED_ROWS = 1_000_000

/** How often the rows before this one have used up a table. */
export function lapOf({ row }: Scope, tableSize: number): number {
  return row < LISTED_ROWS ? Math.floor(row / tableSize) : 0
}

/** Whether a value is a record's own, also under its `attributes`, and not that of one within it. */
export function isOwnValue({ depth, record, holder }: Scope): boolean {
  return depth <= 1 || (holder?.holder?.depth === 0 && record?.name === ATTRIBUTES)
}

/** A word from a list. Rows get different ones for as long as it lasts, and so do properties. */
export function wordFor(name: string, list: string): Make<string> {
  const question = hashText(name)
  const words = wordsOf(list)
  return (_, scope) => pickForRow(scope, question, words)
}

/** A word from a list. As the name of a listed record, it is numbered once the list is used up. */
export function pickDistinct(scope: Scope, question: number, list: string): string {
  const words = wordsOf(list)
  const word = pickForRow(scope, question, words)
  const isListedName = question === OWN_QUESTION && isOwnValue(scope)
  const lap = isListedName ? lapOf(scope, words.length) : 0
  return lap === 0 ? word : `${word} ${lap + 1}`
}
