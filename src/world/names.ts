import { snakeCase } from '../names/words.js'

/** What a name says besides "id": `owner` for `ownerId`. */
export const withoutId = (name: string): string =>
  snakeCase(name).replace(/_?(uu|gu)id$|_[us]id$|_?id$/, '')
