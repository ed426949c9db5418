import { anyOf, nounOf } from '../../../names/index.js'
import type { Member } from '../../../schema/index.js'

const SAYS_COUNT = /^(?:count|num|nb|number|no)_(?:of_)?(.+)$|^(.+)_(?:count|cnt)$/
const SAYS_TOTAL = /^total_|_total$/

/** `totalPayments` is more often an amount of money than a number of payments. */
const isMoney = anyOf(
  'sale payment earning fee expense credit point charge refund donation tip cost discount tax',
)

/** What a number may count: `comment`, for `commentCount`, `numComments` and a plain `comments`. */
export function countedNounOf({ name, shape }: Member): string | undefined {
  if (shape.kind !== 'number' || shape.values.length > 0) return undefined
  const [, after, before] = SAYS_COUNT.exec(name) ?? []
  const said = after ?? before
  if (said) return nounOf(said)
  const things = name.replace(SAYS_TOTAL, '')
  const noun = nounOf(things)
  return noun !== things && !isMoney(noun) ? noun : undefined
}

/** Whether an object within a record holds numbers about that record: `_count`, `stats`. */
export const holdsCounters: (name: string) => boolean = anyOf(
  'count counts counters stats statistics totals',
)

/** These are counted where a user switches them on, unless they are records of their own. */
export const isSwitchNoun: (noun: string) => boolean = anyOf(
  'like favorite favourite star stargazer follower following watcher subscriber bookmark vote',
)

/** Whether a list holds the things that a noun names: `tags` or `tagIds`, for `tag`. */
export function isListOf(noun: string, { name, shape }: Member): boolean {
  return shape.kind === 'array' && nounOf(name.replace(/_(ids|list)$/, '')) === noun
}
