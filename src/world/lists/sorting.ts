import { snakeCase } from '../../names/words.js'
import type { Values } from '../../objects.js'
import { valueAt } from '../../objects.js'
import type { Shape } from '../../schema/shape.js'
import { comparable, pathNamed } from './filters.js'

export interface SortKey {
  /** Missing where only a direction is given. */
  path: string[] | undefined
  isDescending: boolean
}

const DIRECTION = /^(asc|desc)(ending)?$/i
const ALIASES: Readonly<Record<string, string>> = {
  newest: '-created',
  latest: '-created',
  recent: '-created',
  oldest: 'created',
}

/** Reads `-name`, `name:desc`, `name desc`, `name,desc`, `nameDesc`, `newest` and a bare `desc`, in any number. */
export function sortKeysOf(shape: Shape, terms: readonly unknown[]): SortKey[] {
  const keys: SortKey[] = []
  for (const given of terms.flat().flatMap((term) => String(term).split(/[,\s:|]+/))) {
    const term = Object.hasOwn(ALIASES, given) ? (ALIASES[given] as string) : given
    const words = snakeCase(term).split('_')
    const direction = words.find((word) => DIRECTION.test(word))
    const name = words.filter((word) => word !== direction).join('_')
    const isDescending = term.startsWith('-') || !!direction?.startsWith('d')
    const last = keys.at(-1)
    if (name) keys.push({ path: pathNamed(shape, name), isDescending })
    else if (last && direction) last.isDescending = isDescending
    else if (direction) keys.push({ path: undefined, isDescending })
  }
  return keys
}

function compare(a: number | string, b: number | string): number {
  if (typeof a !== typeof b) return typeof a === 'number' ? -1 : 1
  return a < b ? -1 : Number(a > b)
}

/** Sorts ids by their records. What has no value comes last, and ties keep their order. */
export function sorted(
  ids: string[],
  keys: readonly SortKey[],
  recordOf: (id: string) => Values,
): string[] {
  const known = keys.filter(({ path }) => path)
  if (!known.length) return keys[0]?.isDescending ? ids.toReversed() : ids
  const rows = ids.map((id) => {
    const record = recordOf(id)
    return { id, values: known.map(({ path = [] }) => comparable(valueAt(record, path))) }
  })
  rows.sort((a, b) => {
    for (const [at, { isDescending }] of known.entries()) {
      const [first, second] = [a.values[at], b.values[at]]
      if (first === second) continue
      if (first === undefined || second === undefined) return first === undefined ? 1 : -1
      return isDescending ? compare(second, first) : compare(first, second)
    }
    return 0
  })
  return rows.map(({ id }) => id)
}
