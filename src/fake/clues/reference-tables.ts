import { cached } from '../../caching.js'
import { ruleFinder } from '../../names/index.js'
import type { Make } from '../core/run.js'
import { pickForRow } from '../realism/facts.js'
import { wordsOf } from '../realism/words.js'
import {
  AIRPORTS,
  COUNTRIES,
  CURRENCIES,
  FLASHCARDS,
  LANGUAGES,
  type Table,
} from '../words/tables.js'
import { type GlossaryFinder, glossaryFinder } from './glossary.js'
import { OWN_QUESTION } from './rows.js'

// A currency's name, code and symbol come from one row of a table, so that they agree.

const tableOf = ruleFinder<Table>([
  ['currency', CURRENCIES],
  ['country', COUNTRIES],
  ['language', LANGUAGES],
  ['airport', AIRPORTS],
  ['card flashcard', FLASHCARDS],
])

const columnFinders = new Map<Table, GlossaryFinder<number>>()
const rowsByTable = new Map<Table, string[][]>()

export function columnOf(table: Table, column: number): Make<string> {
  const rows = cached(rowsByTable, table, () => wordsOf(table.rows).map((row) => row.split(', ')))
  return (_, scope) => {
    const { name } = scope.facts
    const named = name === undefined ? undefined : rows.find(([first]) => first === name)
    return (named ?? pickForRow(scope, OWN_QUESTION, rows))[column] ?? ''
  }
}

/** A property of a record that is a currency, a country, a language or the like. */
export function tableValueOf(noun: string, name: string): Make<string> | undefined {
  const table = tableOf(noun)
  if (!table) return undefined
  const findColumn = cached(columnFinders, table, () => glossaryFinder(() => [table.columns]))
  const column = findColumn(name)?.entry
  return column === undefined ? undefined : columnOf(table, column)
}

/** Countries have real names as a kind of record, and a card with a name is no flashcard. */
export function tableNameOf(noun: string): Make<string> | undefined {
  const table = tableOf(noun)
  return table && table !== COUNTRIES && table !== FLASHCARDS ? columnOf(table, 0) : undefined
}
