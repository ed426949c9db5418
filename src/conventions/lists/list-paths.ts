import { anyOf, snakeCase } from '../../names/index.js'
import type { Shape } from '../../schema/index.js'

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
const holdsCount = anyOf('count total total_count data result value')

const MAX_ENVELOPES = 2

/** The keys that lead to the number in an answer. None where the answer is the number. */
export function findCountPath(answer: Shape | undefined, depth = 0): string[] | undefined {
  if (answer?.kind === 'number') return []
  if (!answer || depth >= MAX_ENVELOPES) return undefined
  for (const { key, shape } of answer.members.values()) {
    const below = holdsCount(key) ? findCountPath(shape, depth + 1) : undefined
    if (below) return [key, ...below]
  }
  return undefined
}
