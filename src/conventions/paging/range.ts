import type { PagingConvention } from './convention.js'

/** The header `Range: items=0-24`, or `?range=[0,24]`. */
export const range: PagingConvention = {
  name: 'range of rows',
  parameters: { range: 'range' },
  // In a query, a range without sorting and filtering beside it is more often one of time.
  appliesTo: (list) =>
    list.headers.some(({ name }) => /^range$/i.test(name)) ||
    ['sort', 'filter'].every((name) => list.parameters.some((it) => it.name === name)),
}

const ROWS = /^(?:(\w+)[= ])?\[?(\d{1,15})(?:[-,] ?(\d{1,15})?)\]?$/

export interface RowRange {
  unit: string | undefined
  first: number
  /** Missing where it is open. */
  last: number | undefined
}

/** The rows that a range asks for, counted from 0. */
export function readRange(text: string): RowRange | undefined {
  const [, unit, first, last] = ROWS.exec(text) ?? []
  if (first === undefined || unit === 'bytes') return undefined
  return { unit, first: Number(first), last: last === undefined ? undefined : Number(last) }
}
