import { snakeCase } from '../../names/index.js'
import { ownValue } from '../../objects.js'
import type { Shape } from '../../schema/index.js'
import { type Field, findField } from './fields.js'

export interface SortKey {
  /** Missing where only a direction is given, or where the records have no such property. */
  field: Field | undefined
  isDescending: boolean
}

const DIRECTION = /^(asc|desc)(ending)?$/
const SEPARATORS = /[,\s:|]+/
const ALIASES: Readonly<Record<string, string>> = {
  newest: '-created',
  latest: '-created',
  recent: '-created',
  oldest: 'created',
}

/** Reads `-name`, `name:desc`, `name desc`, `name,desc`, `nameDesc`, `newest` and a bare `desc`. */
export function readSortKeys(record: Shape, values: readonly unknown[]): SortKey[] {
  const keys: SortKey[] = []
  const terms = values.flat().flatMap((value) => String(value).split(SEPARATORS))
  for (const given of terms) {
    const term = ownValue(ALIASES, given) ?? given
    const words = snakeCase(term).split('_')
    const direction = words.find((word) => DIRECTION.test(word))
    const name = words.filter((word) => word !== direction).join('_')
    const isDescending = term.startsWith('-') || direction?.startsWith('desc') === true
    const previous = keys.at(-1)
    if (name) keys.push({ field: findField(record, name), isDescending })
    else if (direction && previous) previous.isDescending = isDescending
    else if (direction) keys.push({ field: undefined, isDescending })
  }
  return keys
}
