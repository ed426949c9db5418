import type { PagingConvention } from './convention.js'

/** `?_start=20&_end=30` or `?_page=2`. Without any of them, the list is whole and in its order. */
export const slice: PagingConvention = {
  name: 'optional slice',
  appliesTo: ({ parameters }) => parameters.some(({ name }) => /^_(page|start|end)$/.test(name)),
  parameters: { end: '_end' },
  accepts: ({ name }) => name === '_end',
  usualSize: 10,
  isOptional: true,
}
