import { lazy } from '../../caching.js'
import { alternativesOf, type Operation, rulesOf } from '../../contract/index.js'
import { snakeCase } from '../../names/index.js'
import type { Signature } from '../operations/signature.js'
import { type CredentialArguments, findCredentials } from './credentials.js'

/** What an operation does to the caller's account or session. */
export type AccountAction =
  | 'signUp'
  | 'logIn'
  | 'refresh'
  /** Takes a token that the client has already, and says whose it is: a socket's handshake. */
  | 'resume'
  | 'changePassword'
  /** An edit of a user's record that may have another login or password in it. */
  | 'editUser'
  | 'logOut'

interface Clues {
  /** The last words of its path, or its name, in snake_case. */
  words: string
  method: string
  /** Reading them builds the schemas of the request, so a convention asks for them last. */
  credentials(): CredentialArguments
  operation: Operation
}

/** One habit of naming an operation that deals with accounts. */
interface AccountConvention {
  action: AccountAction
  /** Tried on the words first, so that no schema is built for other operations. */
  name: RegExp
  holds?(clues: Clues): boolean
}

const hasLogin = ({ credentials }: Clues): boolean =>
  !!(credentials().email ?? credentials().username)
const hasPassword = ({ credentials }: Clues): boolean => credentials().password !== undefined
const isPost = ({ method }: Clues): boolean => method === 'POST'

function takesBasic({ operation }: Clues): boolean {
  const checks = alternativesOf(rulesOf(operation).auth).flat()
  return checks.some((check) => typeof check !== 'function' && check.type === 'basic')
}

const SESSION = '(auth|authentication|authenticate|authorize|tokens?|sessions?|jwt)'

const LOG_OUT = '(^|_)(log_?out|sign_?out|log_?off)'
const LOG_OUT_EVERYWHERE = new RegExp(`${LOG_OUT}_?(all(_(devices|sessions))?|everywhere)$`)

/** The first that fits counts. */
const ACCOUNT_CONVENTIONS: readonly AccountConvention[] = [
  { action: 'logOut', name: new RegExp(`${LOG_OUT}(_(user|async))?$`) },
  { action: 'logOut', name: LOG_OUT_EVERYWHERE },
  {
    action: 'logOut',
    name: /(^|_)(session|auth|login|auth_token|sessions_current)$/,
    holds: ({ method }) => method === 'DELETE',
  },
  {
    action: 'changePassword',
    name: /^(?!.*(reset|forgot|recover)).*(^|_)password(_(change|update))?$/,
    holds: ({ credentials, method, operation }) =>
      method !== 'GET' &&
      !operation.path.includes('/:') &&
      !!(credentials().newPassword ?? credentials().password) &&
      (credentials().oldPassword !== undefined || !(credentials().email ?? credentials().username)),
  },
  {
    action: 'refresh',
    name: /(^|_)(refresh|renew)(_|$)/,
    holds: ({ credentials, words }) =>
      credentials().refreshToken !== undefined || new RegExp(`(^|_)${SESSION}(_|$)`).test(words),
  },
  {
    action: 'signUp',
    name: /(^|_)(sign_?up|register|registrations?|join)(_(user|account|email|async))?$/,
    holds: (clues) => isPost(clues) && hasLogin(clues) && hasPassword(clues),
  },
  {
    action: 'logIn',
    name: /(^|_)(log_?in|sign_?in|log_?on)(_|$)/,
    holds: (clues) =>
      (hasLogin(clues) && (isPost(clues) || hasPassword(clues))) ||
      (/(in|on)$/.test(clues.words) &&
        (takesBasic(clues) || (isPost(clues) && !clues.credentials().accessToken))),
  },
  {
    action: 'logIn',
    name: new RegExp(`(^|_)${SESSION}(_(local|password|create|obtain|with_password))?$`),
    holds: (clues) => isPost(clues) && hasLogin(clues) && hasPassword(clues),
  },
  {
    action: 'logIn',
    name: /(^|_)(token|authenticate)$/,
    holds: (clues) => isPost(clues) && takesBasic(clues),
  },
  {
    action: 'signUp',
    name: /(^|_)(users?|accounts?|members?|customers?)(_(create|add|open))?$/,
    holds: (clues) =>
      isPost(clues) &&
      !clues.operation.path.includes('/:') &&
      !/(^|_)(update|edit|set|delete|me|current)_/.test(clues.words) &&
      hasLogin(clues) &&
      hasPassword(clues),
  },
  {
    action: 'resume',
    name: /(^|_)(init|hello|handshake|connect|authorize|authenticate|auth|log_?in)$/,
    holds: ({ credentials, operation }) => !!operation.service && !!credentials().accessToken,
  },
]

/** So many segments at the end of a path say what it does: `/auth/token/refresh`. */
const TELLING_SEGMENTS = 2

function wordsOf(operation: Operation): string {
  if (operation.service) return snakeCase(operation.callName)
  const segments = operation.path
    .replace(/\.json$/, '')
    .split('/')
    .filter(Boolean)
  // A path that ends in an id is about that record.
  if (segments.at(-1)?.startsWith(':')) return ''
  return snakeCase(segments.slice(-TELLING_SEGMENTS).join('_'))
}

export function findAccountAction(signature: Signature): AccountAction | undefined {
  const { operation } = signature
  const words = wordsOf(operation)
  const named = ACCOUNT_CONVENTIONS.filter(({ name }) => name.test(words))
  if (named.length === 0) return undefined
  const method = operation.definition.method ?? 'POST'
  const clues = { words, method, operation, credentials: lazy(() => findCredentials(signature)) }
  return named.find(({ holds }) => holds?.(clues) ?? true)?.action
}

/** Whether a logout is for all of the caller's sessions: `/auth/logout-all`. */
export function logsOutEverywhere(operation: Operation): boolean {
  return LOG_OUT_EVERYWHERE.test(wordsOf(operation))
}
