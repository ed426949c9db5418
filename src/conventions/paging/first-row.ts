import type { PagingConvention } from './convention.js'

const LIMITS = /^(max|max_?results?|rows|limit)$/i

/** `?first=40&max=20`. Beside a limit, `first` is a row, and not the number of rows. */
export const firstRow: PagingConvention = {
  name: 'first row',
  appliesTo: ({ parameters }) => parameters.some(({ plainName }) => LIMITS.test(plainName)),
  parameters: { offset: 'first first_result' },
  accepts: ({ shape }) => shape.kind === 'number',
}
