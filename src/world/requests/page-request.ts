import type { Argument, ListBinding } from '../model/index.js'
import type { Cursor, PageRequest } from '../queries/page.js'
import { WORLD_LIMITS } from '../store/limits.js'
import { textOf } from '../values/adapt.js'
import { decodeCursor } from './cursors.js'
import { parsedValueOf, type WorldRequest } from './request.js'
import { type BoundRequest, idWithNumber } from './target.js'

const USUAL_PAGE_SIZE = 20

function textAt(request: WorldRequest, argument: Argument | undefined): string {
  return (argument && textOf(parsedValueOf(request, argument))) ?? ''
}

/** 0 where it is missing or no number. */
function wholeNumberAt(request: WorldRequest, argument: Argument | undefined): number {
  const number = Math.floor(Number(textAt(request, argument))) || 0
  return Math.min(Number.MAX_SAFE_INTEGER, Math.max(0, number))
}

function readCursor({
  binding,
  request,
  collection,
}: BoundRequest<ListBinding>): Cursor | undefined {
  const after = textAt(request, binding.paging.after)
  const before = textAt(request, binding.paging.before)
  if (after) {
    const numbered = binding.cursors.after === 'number' && idWithNumber(collection, after)
    return decodeCursor(after) ?? { id: numbered || after, isBackward: false }
  }
  return before ? (decodeCursor(before) ?? { id: before, isBackward: true }) : undefined
}

/** Which page a request asks for. */
export function readPageRequest(list: BoundRequest<ListBinding>): PageRequest {
  const { request } = list
  const { paging, payload } = list.binding
  // A client that cannot turn the page must get all records at once.
  const usualSize = paging.canTurn ? USUAL_PAGE_SIZE : Infinity
  const largestSize = Math.min(payload.list?.maxLength ?? Infinity, WORLD_LIMITS.pageSize)
  const size = Math.min(wholeNumberAt(request, paging.size) || usualSize, largestSize)
  const pagesBefore = Math.max(0, wholeNumberAt(request, paging.page) - paging.firstPage)
  const offset = wholeNumberAt(request, paging.offset) || pagesBefore * size
  return { size, offset, cursor: readCursor(list) }
}
