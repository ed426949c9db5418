import type { Values } from '../../objects.js'
import { valueAt } from '../../objects.js'
import { WORLD_LIMITS } from '../limits.js'
import type { Listing, Ranked } from '../records/listing.js'
import { textOf } from '../records/naming.js'
import type { Paging, Parameter } from './parameters.js'

const USUAL_PAGE_SIZE = 20

/** One page of a list. */
export interface Page {
  ids: string[]
  offset: number
  size: number
  total: number
  /** What a parameter such as `since` calls a record, where that is not its id. */
  numberOf?(id: string): string | undefined
}

/** A parameter such as `starting_after` takes a record's id. The others take a cursor that only the mock can read. */
const takesId = ({ name, shape }: Parameter): boolean =>
  shape.kind === 'number' || /ing_?(after|before)|id$/i.test(name)

const toBase64 = (text: string): string =>
  btoa(encodeURIComponent(text)).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')

/** What asks for the records after the one at `position`; with `isBackward`, for those before it. */
export function cursorFor(
  parameter: Parameter,
  id: string,
  position: number,
  isBackward = false,
): string {
  return takesId(parameter)
    ? id
    : toBase64(`${isBackward ? 'b' : 'a'}${position}.${id.replace(/\p{Cs}/gu, '')}`)
}

interface Cursor {
  id: string
  position?: number
  isBackward: boolean
}

function readCursor(text: string, isBackward: boolean): Cursor {
  try {
    const decoded = decodeURIComponent(atob(text.replaceAll('-', '+').replaceAll('_', '/')))
    const [, side, position, id] = /^([ab])(\d+)\.(.*)$/s.exec(decoded) ?? []
    if (id !== undefined) return { id, position: Number(position), isBackward: side === 'b' }
  } catch {
    // It is no cursor of ours, so it may be an id.
  }
  return { id: text, isBackward }
}

/** How many records come before a cursor's own, and whether that one is still there. */
function locate(
  listing: Listing,
  rankOf: Ranked['rankOf'] | undefined,
  { id, position }: Cursor,
): [number, boolean] | undefined {
  const rank = rankOf?.(id)
  if (rank === undefined || !rankOf) {
    const at = rankOf ? -1 : listing.slice(0, listing.length).indexOf(id)
    return at >= 0 ? [at, true] : position === undefined ? undefined : [position, false]
  }
  let [low, high] = [0, listing.length]
  while (low < high) {
    const middle = (low + high) >>> 1
    if ((rankOf(listing.slice(middle, middle + 1)[0] ?? '') ?? Infinity) < rank) low = middle + 1
    else high = middle
  }
  return [low, listing.slice(low, low + 1)[0] === id]
}

/**
 * The page that a query asks for.
 *
 * @param rankOf Given where the listing is in its natural order. A cursor then holds even if its record is deleted.
 */
export function pageOf(
  listing: Listing,
  rankOf: Ranked['rankOf'] | undefined,
  paging: Paging,
  query: Values,
  most: number,
): Page {
  const text = (parameter: Parameter | undefined): string =>
    (parameter && textOf(valueAt(query, parameter.path))) ?? ''
  const number = (parameter: Parameter | undefined): number =>
    Math.min(Number.MAX_SAFE_INTEGER, Math.max(0, Math.floor(Number(text(parameter))) || 0))
  const size = Math.min(
    number(paging.size) || (paging.canTurn ? USUAL_PAGE_SIZE : Infinity),
    most,
    WORLD_LIMITS.pageSize,
  )
  const total = listing.length
  let offset = number(paging.offset) || Math.max(0, number(paging.page) - paging.firstPage) * size
  let end = offset + size
  const [after, before] = [text(paging.after), text(paging.before)]
  const cursor = after || before ? readCursor(after || before, !after) : undefined
  const found = cursor && locate(listing, rankOf, cursor)
  if (found) {
    const [position, isThere] = found
    offset = cursor.isBackward ? Math.max(0, position - size) : position + Number(isThere)
    end = cursor.isBackward ? position : offset + size
  }
  return { ids: listing.slice(offset, end), offset, size, total }
}
