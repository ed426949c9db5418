import { anyOf, endingsOf, singular } from '../../names/index.js'
import type { Shape } from '../../schema/index.js'
import { kindOf, subjectNamed } from './subjects.js'

/** What the collection of an API's users is usually called. */
export const USER_NOUNS: readonly string[] = ['user', 'person', 'member', 'profile']

const isUserByRole = anyOf(
  `me self whoami current current_user follower following watcher stargazer seller organizer
  organiser submitter uploader`,
)

/** These are people too, but seldom the ones who sign in. */
const OUTSIDERS = /customer|contact|shipping|detail/

/** Whether a noun such as `author` or `me` may stand for one of the users. */
function mayBeUser(noun: string): boolean {
  return isUserByRole(noun) || (kindOf(noun) === 'person' && !OUTSIDERS.test(noun))
}

/** The nouns under which to look for what a name stands for, likeliest first. */
export function nounsFor(noun: string): string[] {
  return [...endingsOf(noun), ...(mayBeUser(noun) ? USER_NOUNS : [])]
}

/** The nouns in the name of a schema: `billing_account` and `account` for `BillingAccountDto`. */
export function nounsOfModel({ model }: Shape): string[] {
  return model ? endingsOf(singular(subjectNamed(model).noun)) : []
}

/** Whether an id in a path stands for the caller, as in `/users/me`. */
export function meansCaller(id: string): boolean {
  return id === 'me' || id === '@me'
}
