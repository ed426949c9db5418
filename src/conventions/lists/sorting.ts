import { snakeCase } from '../../names/index.js'
import { isPlainObject, ownValue, type Values } from '../../objects.js'
import type { Shape } from '../../schema/index.js'
import { type Field, findField } from './fields.js'
import { listed, parsedIfJson, valueCalled } from './values.js'

export interface SortKey {
  /** Missing where only a direction is given, or where the records have no such property. */
  field: Field | undefined
  isDescending: boolean
  /** Set where a name was given that the records do not have. */
  isUnknown?: true
}

/** A property's name, a direction, or both. */
interface Term {
  name: string
  isDescending: boolean | undefined
}

const DIRECTION = /^(asc|desc)(end|ending)?$/
const PLACE_OF_NULLS = /[. ]nulls ?(first|last)/gi
const NAME_KEYS = 'field field_name property column col_id selector key by id order_by sort_by'
const SEPARATORS = /[,;\s:|]+/
const ALIASES: Readonly<Record<string, string>> = {
  newest: '-created',
  latest: '-created',
  recent: '-created',
  oldest: 'created',
  '1': 'asc',
  '-1': 'desc',
}

/** Reads `{ field: 'name', direction: 'desc' }`, `{ id: 'name', desc: true }` and `{ name: -1 }`. */
function textOfObject(object: Values): string {
  const name = valueCalled(object, NAME_KEYS)
  if (typeof name !== 'string' || DIRECTION.test(name.toLowerCase())) {
    const entries = Object.entries(object).filter(([, value]) => typeof value !== 'object')
    return entries.map(([key, direction]) => `${key} ${direction}`).join(',')
  }
  const isDescending = valueCalled(object, 'desc descending') === true
  return `${name} ${valueCalled(object, 'direction dir order sort') ?? (isDescending ? 'desc' : '')}`
}

function textOf(given: unknown): string {
  const items = [listed(parsedIfJson(given))].flat(2)
  return items.map((item) => (isPlainObject(item) ? textOfObject(item) : String(item))).join(',')
}

function termOf(given: string): Term {
  const text = ownValue(ALIASES, given) ?? given
  const words = snakeCase(text).split('_')
  const direction = words.find((word) => DIRECTION.test(word))
  const name = words.filter((word) => word !== direction).join('_')
  return { name, isDescending: text.startsWith('-') || direction?.startsWith('desc') }
}

/** The terms of one parameter, in which a direction belongs to the name before it. */
function termsIn(value: unknown): Term[] {
  const terms: Term[] = []
  for (const text of textOf(value).replace(PLACE_OF_NULLS, '').split(SEPARATORS)) {
    const term = termOf(text)
    const previous = terms.at(-1)
    if (!term.name && term.isDescending === undefined) continue
    if (!term.name && previous?.name) previous.isDescending = term.isDescending
    else terms.push(term)
  }
  return terms
}

/**
 * Reads `-name`, `name:desc`, `name desc`, `name,desc`, `nameDesc`, `newest` and a bare `desc`.
 * Directions in a parameter of their own go with the names in order: `sort=a,b&order=desc,asc`.
 */
export function readSortKeys(record: Shape, values: readonly unknown[]): SortKey[] {
  const terms = values.flatMap(termsIn)
  const named = terms.filter(({ name }) => name)
  const directions = terms.filter(({ name }) => !name).map(({ isDescending }) => !!isDescending)
  if (named.length === 0) {
    return directions.slice(-1).map((isDescending) => ({ field: undefined, isDescending }))
  }
  return named.map(({ name, isDescending }, index) => {
    const field = findField(record, name)
    const key = { field, isDescending: isDescending ?? directions[index] ?? false }
    return field ? key : { ...key, isUnknown: true }
  })
}
