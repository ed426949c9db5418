import { anyOf, snakeCase } from '../../names/index.js'

// The last words of paths that read a collection in another way than by its GET.

const SEARCHING =
  /(^|_)(search|query|list|find|filter|paged?|paginated?|browse|get_all|get_many)(_|$)/
const WRITING = /^(create|add|new|save|update|edit|delete|remove|import)(_|$)/

/** Whether a POST to `…/search` or `…/list` reads, although its method says otherwise. */
export function isSearchWord(word: string): boolean {
  const words = snakeCase(word)
  return SEARCHING.test(words) && !WRITING.test(words)
}

/** `/pets/count`, `/Pets/$count`. */
export const isCountWord = anyOf('count get_count total_count')

/** The keys under which an answer such as `{ data: { count } }` may hold its number. */
export const holdsCount = anyOf('count total total_count data result value')
