import { PLAIN_PAGE_PARAMETER, type PlainSlice } from '../../conventions/index.js'
import type { Values } from '../../objects.js'
import type { WorldAnswer } from '../answers/answer.js'

export function cut(records: Values[], slice: PlainSlice | undefined): Values[] {
  if (!slice) return records
  if (slice.kind === 'rows') return records.slice(slice.start, slice.end)
  return records.slice((slice.page - 1) * slice.size, slice.page * slice.size)
}

function linkHeader(url: URL, pages: Record<string, number | null>): string {
  const links = Object.entries(pages).flatMap(([relation, page]) => {
    const target = new URL(url)
    target.searchParams.set(PLAIN_PAGE_PARAMETER, String(page))
    return page === null ? [] : `<${target}>; rel="${relation}"`
  })
  return links.join(', ')
}

/** A list's answer, which tells the total and the neighbouring pages. */
export function listAnswer(
  records: Values[],
  total: number,
  slice: PlainSlice | undefined,
  url: URL,
): WorldAnswer {
  const headers: Record<string, string> = { 'x-total-count': String(total) }
  if (slice?.kind !== 'page') return { value: records, headers }
  const { page, size, hasEnvelope } = slice
  const last = Math.max(1, Math.ceil(total / size))
  const pages = {
    first: 1,
    prev: page > 1 ? page - 1 : null,
    next: page < last ? page + 1 : null,
    last,
  }
  if (records.length > 0 && last > 1) headers.link = linkHeader(url, pages)
  const value = hasEnvelope ? { ...pages, pages: last, items: total, data: records } : records
  return { value, headers }
}
