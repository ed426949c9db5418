import { nounOf, snakeCase } from '../../names/index.js'
import type { Shape } from '../../schema/index.js'
import { ACCOUNT_NOUNS, CALLER_NOUNS, isUnderCaller } from './users.js'

const CHECKS_SESSION =
  /(^|_)(token|auth|session)_(check|verify|validate|session|status)$|(^|_)(test|check|verify|validate)_(token|auth|session)$/
const EDIT_VERB = /^(update|edit|change)_(my_)?|_(update|edit)$/
const DETAILS = /_(information|info|details)$/

const PREFIX = /^(api|rest|app|v\d.*|auth|authentication|identity|settings|admin)$/

/** `/syncpoints/me` and `/company/profile` are about something else than a user. */
function namesOtherRecords(segments: readonly string[]): boolean {
  const above = segments.slice(0, -1).findLast((it) => !CALLER_NOUNS.includes(snakeCase(it)))
  return above !== undefined && !PREFIX.test(above) && !ACCOUNT_NOUNS.includes(nounOf(above))
}

/**
 * What a path without parameters would do to the caller's own record, by its words.
 *
 * @param user The schema of a user. It is asked for only where the words leave a doubt.
 */
export function findCallerIntent(
  method: string,
  segments: readonly string[],
  user: () => Shape | undefined,
): 'read' | 'update' | 'delete' | undefined {
  const last = snakeCase(segments.at(-1) ?? '')
  const mayRead = method === 'GET' || method === 'POST'
  if (mayRead && CHECKS_SESSION.test(snakeCase(segments.slice(-2).join('_')))) return 'read'
  if (method === 'GET') return undefined

  const subject = last.replace(EDIT_VERB, '').replace(DETAILS, '')
  // A bare `/user` or `/account` is as often a collection, in which a body names the record.
  const isSurelyCaller =
    isUnderCaller(segments) || segments.includes('auth') || subject === 'profile'
  if (!isSurelyCaller || namesOtherRecords(segments)) return undefined
  const isWholeUser = CALLER_NOUNS.includes(subject)
  if (method === 'DELETE') return isWholeUser ? 'delete' : undefined
  if (method === 'POST' && !EDIT_VERB.test(last)) return isWholeUser ? 'read' : undefined
  return isWholeUser || user()?.find(subject) ? 'update' : undefined
}
