import type { Parameter, Signature } from '../operations/signature.js'

/** What a parameter says about the page that is wanted. */
export type PagingRole =
  /** How many records it has at most. */
  | 'size'
  /** How many records come before it. */
  | 'offset'
  /** How many records come before the next page. */
  | 'end'
  /** Its first and its last row in one text. */
  | 'range'
  /** Its number. */
  | 'page'
  /** The record that it follows, as an id or a cursor. */
  | 'after'
  /** The record that follows it, as an id or a cursor. */
  | 'before'

/** The pages that an answer may point to. */
export const NEIGHBOURS = ['next', 'previous', 'first', 'last'] as const
export type Neighbour = (typeof NEIGHBOURS)[number]

/** What a property or a header of an answer says about its page. */
export type PageFact =
  /** How many records all pages have together. */
  | 'total'
  /** How many records this page has. */
  | 'count'
  /** How many pages there are. */
  | 'pages'
  | 'page'
  | 'size'
  | 'offset'
  /** The numbers of its first and its last row, counted from 1. */
  | 'firstRow'
  | 'lastRow'
  | 'hasNext'
  | 'hasPrevious'
  | 'isFirst'
  | 'isLast'
  | 'isEmpty'
  /** The URL of this page. */
  | 'self'
  /** The same without its query. */
  | 'base'
  /** That page's URL, cursor, offset or number, whichever the property's name and type ask for. */
  | Neighbour

/**
 * One habit of paging a list. Names are separated by spaces, and match in any spelling: `per_page`
 * is also `perPage` and `PerPage`.
 */
export interface PagingConvention {
  name: string
  /**
   * Limits the habit to the lists that show it. Default: it holds for every list. The `facts` of a
   * limited habit are filled in, but do not help to tell an envelope from a record.
   */
  appliesTo?(list: Signature): boolean
  /** The names of the request's parameters, by role. */
  parameters?: Partial<Record<PagingRole, string>>
  /** Turns down a parameter that has one of those names, but another meaning. */
  accepts?(parameter: Parameter): boolean
  /** The names of the answer's properties and headers, by what they say. */
  facts?: Partial<Record<PageFact, string>>
  /** The size of a page where the request names none. */
  usualSize?: number
  /** Whether a request that asks for no page gets the whole list. */
  isOptional?: boolean
  /**
   * The number of the first page, where the habit tells it. Default: 1. It is asked whichever
   * convention found the `page` parameter, so limit it with `appliesTo`.
   */
  firstPage?(page: Parameter, list: Signature): number | undefined
}
