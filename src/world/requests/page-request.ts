import { type PagingParameter, readRange } from '../../conventions/index.js'
import type { ListBinding } from '../model/index.js'
import type { Cursor, PageRequest } from '../queries/page.js'
import { WORLD_LIMITS } from '../store/limits.js'
import { textOf } from '../values/adapt.js'
import { decodeCursor } from './cursors.js'
import { parsedValueOf, sentValueOf, type WorldRequest } from './request.js'
import { type BoundRequest, idWithNumber } from './target.js'

const NO_LIMIT = '-1'

/** Of a parameter and its synonyms, the one that was sent. Without any, a default counts. */
function textAt(request: WorldRequest, parameter: PagingParameter | undefined): string {
  if (!parameter) return ''
  const all = [parameter, ...(parameter.synonyms ?? [])]
  const sent = all.find((it) => sentValueOf(request, it) !== undefined) ?? parameter
  // A parameter that is not declared is not parsed.
  return textOf(parsedValueOf(request, sent) ?? sentValueOf(request, sent)) ?? ''
}

/** 0 where it is missing or no number. */
function wholeNumberAt(request: WorldRequest, parameter: PagingParameter | undefined): number {
  const number = Math.floor(Number(textAt(request, parameter))) || 0
  return Math.min(Number.MAX_SAFE_INTEGER, Math.max(0, number))
}

function readCursor({
  binding,
  request,
  collection,
}: BoundRequest<ListBinding>): Cursor | undefined {
  const after = textAt(request, binding.paging.after)
  const before = textAt(request, binding.paging.before)
  const text = after || before
  if (!text) return undefined
  // Where the records' numbers lead forward, they lead back too.
  const numbered = binding.cursors.after === 'number' && idWithNumber(collection, text)
  return decodeCursor(text) ?? { id: numbered || text, isBackward: !after }
}

/** The first row and the number of rows, where a request gives them as a range or by its end. */
function readRows({ binding, request }: BoundRequest<ListBinding>): Partial<PageRequest> {
  const { paging } = binding
  const range = readRange(textAt(request, paging.range))
  if (range) {
    const { first, last = Infinity } = range
    return { offset: first, size: Math.max(0, last - first + 1) }
  }
  if (!textAt(request, paging.end)) return {}
  const offset = wholeNumberAt(request, paging.offset)
  return { offset, size: Math.max(0, wholeNumberAt(request, paging.end) - offset) }
}

/** Which page a request asks for. */
export function readPageRequest(list: BoundRequest<ListBinding>): PageRequest {
  const { request } = list
  const { paging, payload } = list.binding
  const rows = readRows(list)
  // A client that cannot turn the page must get all records at once.
  const isUnasked = paging.isOptional && !textAt(request, paging.page)
  const wantsAll = !paging.canTurn || isUnasked || textAt(request, paging.size) === NO_LIMIT
  const usualSize = wantsAll ? Infinity : paging.usualSize
  const largestSize = Math.min(payload.list?.maxLength ?? Infinity, WORLD_LIMITS.pageSize)
  const size = Math.min(
    rows.size ?? (wholeNumberAt(request, paging.size) || usualSize),
    largestSize,
  )
  const pagesBefore = Math.max(0, wholeNumberAt(request, paging.page) - paging.firstPage)
  const offset = rows.offset ?? (wholeNumberAt(request, paging.offset) || pagesBefore * size)
  return { size, offset, cursor: readCursor(list) }
}
