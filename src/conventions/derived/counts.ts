import { anyOf, flatCase, nounOf } from '../../names/index.js'
import type { Member, Shape } from '../../schema/index.js'
import { isStatusName } from '../roles/statuses.js'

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

const QUALIFIER =
  '(?:un|in)?(?:[a-z]+ed|read|paid|sent|done|active|open|pending|draft|overdue|in_progress)'
const QUALIFIER_FIRST = new RegExp(`^(?<qualifier>${QUALIFIER})_(?<things>.+)$`)
const QUALIFIER_LAST = new RegExp(`^(?<things>.+?s)_(?<qualifier>${QUALIFIER})$`)

/** These say how many there may be, or were once, and so are no part of those that there are. */
const isNoPart = anyOf('allowed required expected estimated planned included deleted removed')

/** What a number counts only some of: `book` and `unread`, for `booksUnreadCount`. */
export function readPartialCount(member: Member): { noun: string; qualifier: string } | undefined {
  if (countedNounOf(member) === undefined) return undefined
  const [, after, before] = SAYS_COUNT.exec(member.name) ?? []
  const counted = after ?? before ?? member.name.replace(SAYS_TOTAL, '')
  const { qualifier, things } =
    (QUALIFIER_FIRST.exec(counted) ?? QUALIFIER_LAST.exec(counted))?.groups ?? {}
  if (!qualifier || !things || isNoPart(qualifier)) return undefined
  return { noun: nounOf(things), qualifier }
}

/** Picks the records that have one value in a property. */
export interface ValueTest {
  member: Member
  value: unknown
}

/** The status or the flag by which a record is `confirmed` or `unread`, with the value that says so. */
export function findQualifiedTest(qualifier: string, record: Shape): ValueTest | undefined {
  for (const member of record.members.values()) {
    const statuses = isStatusName(member.name) ? member.shape.values : []
    const value = statuses.find((it) => flatCase(String(it)) === flatCase(qualifier))
    if (value !== undefined) return { member, value }
    if (member.shape.kind !== 'boolean') continue
    const flag = member.name.replace(/^is_/, '')
    if (qualifier === flag) return { member, value: true }
    if (qualifier === `un${flag}` || qualifier === `in${flag}`) return { member, value: false }
  }
  return undefined
}
