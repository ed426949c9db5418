import { singular } from '../../names/index.js'
import { type PlainCondition, pathOf, readFilter, readWhere } from './plain-filters.js'

// How a list of plain records is asked for. These are json-server's spellings, with those of its
// version 1 where they do not clash. None needs to be declared, since the records have no schema.

export type PlainSlice =
  | { kind: 'page'; page: number; size: number; hasEnvelope: boolean }
  /** As `Array.prototype.slice` takes them. */
  | { kind: 'rows'; start: number; end: number }

export interface PlainQuery {
  /** Missing where `_where` cannot be read. */
  conditions: PlainCondition[] | undefined
  search: string | undefined
  sortKeys: { path: string[]; isDescending: boolean }[]
  slice: PlainSlice | undefined
  /** The collections whose records are put into the record that they name. */
  embeds: string[]
  /** The nouns of the parents that are put into each record. */
  expands: string[]
}

export const PLAIN_PAGE_PARAMETER = '_page'

const USUAL_PAGE_SIZE = 10
const RESERVED =
  /^(q|_|_(page|per_page|limit|start|end|sort|order|embed|expand|where|delay)|__\w+)$/

const wholeNumber = (text: string | null): number => Number.parseInt(text ?? '', 10)

function readSortKeys(query: URLSearchParams): PlainQuery['sortKeys'] {
  const listed = (name: string): string[] => query.getAll(name).flatMap((it) => it.split(','))
  const orders = listed('_order')
  return listed('_sort').map((term, index) => ({
    path: pathOf(term.replace(/^-/, '')),
    isDescending: term.startsWith('-') || orders[index]?.toLowerCase() === 'desc',
  }))
}

function readSlice(query: URLSearchParams): PlainSlice | undefined {
  const limit = query.get('_limit')
  const perPage = query.get('_per_page')
  if (query.get(PLAIN_PAGE_PARAMETER)) {
    const page = Math.max(1, wholeNumber(query.get(PLAIN_PAGE_PARAMETER)) || 1)
    const size = wholeNumber(perPage ?? limit)
    // Only apps for version 1 send `_per_page`, and they expect its envelope.
    return { kind: 'page', page, size: size > 0 ? size : USUAL_PAGE_SIZE, hasEnvelope: !!perPage }
  }
  const start = wholeNumber(query.get('_start')) || 0
  if (query.get('_end')) return { kind: 'rows', start, end: wholeNumber(query.get('_end')) }
  return limit ? { kind: 'rows', start, end: start + wholeNumber(limit) } : undefined
}

export function readPlainQuery(sent: URLSearchParams): PlainQuery {
  // Axios writes a list as `id[]=1&id[]=2`.
  const pairs = [...sent].map(([name, value]) => [name.replace(/\[\]$/, ''), value])
  const query = new URLSearchParams(pairs as [string, string][])
  const filterNames = [...new Set(query.keys())].filter((name) => !RESERVED.test(name))
  const filters = filterNames.map((name) => readFilter(name, query.getAll(name)))
  const where = query.get('_where')
  return {
    conditions: where ? readWhere(where) : filters,
    search: query.get('q') || undefined,
    sortKeys: readSortKeys(query),
    slice: readSlice(query),
    embeds: query.getAll('_embed'),
    expands: query.getAll('_expand'),
  }
}

/** `blogPost` for `blogPosts`. */
export function plainNounOf(collection: string): string {
  return collection.replace(/[A-Z]?[a-z]+$/, (word) => {
    const one = singular(word.toLowerCase())
    return word.charAt(0) + one.slice(1)
  })
}

/** The property by which a record names one of a collection: `postId` for `posts`. */
export const foreignKeyOf = (collection: string): string => `${plainNounOf(collection)}Id`
