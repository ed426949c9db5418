import { alternativesOf, type Operation, rulesOf } from '../../contract/index.js'
import { roleFinder } from '../../names/index.js'
import { areAlike, type Member, type Shape } from '../../schema/index.js'
import type { Signature } from '../operations/signature.js'

export type TokenFact = 'accessToken' | 'refreshToken' | 'tokenType' | 'expiresIn' | 'expiresAt'

/** A place in the answer to a login, and what it holds. */
export type SessionField = { path: string[] } & (
  | { holds: TokenFact; member: Member }
  /** The whole user. */
  | { holds: 'user'; shape: Shape }
  /** One property of the user: `userEmail`. */
  | { holds: 'userProperty'; member: Member; property: string }
)

const tokenFactNamed = roleFinder<TokenFact>({
  accessToken: `access_token token jwt access auth_token authentication_token id_token key api_token
    session_token user_token bearer bearer_token jwt_token session_id`,
  refreshToken: 'refresh_token refresh',
  tokenType: 'token_type',
  expiresIn: 'expires_in',
  expiresAt: 'expires_at expires expiry expiration access_token_expires_at token_expires_at',
})

const MAX_DEPTH = 3

/** Beside a token, these are about the answer and not about the user. */
const NOT_OF_USER = /^(id|status|type|message|code|created_at|updated_at)$/

function tokenFactOf({ key, shape }: Member, path: readonly string[]): TokenFact | undefined {
  const fact = tokenFactNamed(key)
  if (fact === 'expiresIn' || fact === 'expiresAt') return fact
  if (shape.kind !== 'string' || (fact !== 'tokenType' && shape.values.length > 0)) return undefined
  // `{ refresh: { token } }`.
  const isInRefresh = tokenFactNamed(path.at(-1) ?? '') === 'refreshToken'
  return fact === 'accessToken' && isInRefresh ? 'refreshToken' : fact
}

function holdsToken({ members }: Shape): boolean {
  return [...members.keys()].some((key) => tokenFactNamed(key) === 'accessToken')
}

/** `{ token, type: "Bearer" }`. */
function isTypeOfToken(member: Member, holder: Shape): boolean {
  return member.name === 'type' && holdsToken(holder) && member.accepts('Bearer')
}

function userPropertyOf({ name }: Member, user: Shape): string | undefined {
  const [, withoutUser] = /^user_(.+)$/.exec(name) ?? []
  if (withoutUser === 'id' || user.find(name)) {
    return NOT_OF_USER.test(name) ? undefined : (user.find(name)?.key ?? withoutUser)
  }
  return withoutUser && user.find(withoutUser)?.key
}

function fieldsIn(shape: Shape, user: Shape, path: string[], isInUser: boolean): SessionField[] {
  const isUser = !isInUser && areAlike(shape, user) && shape.members.size > 1
  const fields: SessionField[] = isUser ? [{ path, holds: 'user', shape }] : []
  for (const member of shape.members.values()) {
    const memberPath = [...path, member.key]
    const fact = member.shape.isComposite ? undefined : tokenFactOf(member, path)
    const isUserKey = (isUser || isInUser) && member.name === 'key'
    if (fact && !isUserKey) {
      fields.push({ path: memberPath, holds: fact, member })
    } else if (isTypeOfToken(member, shape)) {
      fields.push({ path: memberPath, holds: 'tokenType', member })
    } else if (member.shape.kind === 'object') {
      if (memberPath.length >= MAX_DEPTH) continue
      fields.push(...fieldsIn(member.shape, user, memberPath, isUser || isInUser))
    } else if (!isInUser) {
      const property = userPropertyOf(member, user)
      const isShownAlready = isUser && user.members.has(member.key)
      if (property && !isShownAlready) {
        fields.push({ path: memberPath, holds: 'userProperty', member, property })
      }
    }
  }
  return fields
}

/**
 * Where an answer holds the tokens of a session, and what it shows of the user.
 *
 * @param userShapes All the schemas in which users are shown.
 */
export function findSessionFields(
  answer: Shape | undefined,
  user: Shape,
  userShapes: readonly Shape[] = [user],
): SessionField[] {
  const fields = answer ? fieldsIn(answer, user, [], false) : []
  // Where users have a `type` of their own, the one beside the token may be that.
  const usersHaveType = userShapes.some((shape) => shape.find('type') && !holdsToken(shape))
  const isPlainType = (field: SessionField): boolean =>
    field.holds === 'tokenType' && field.member.name === 'type'
  return usersHaveType ? fields.filter((field) => !isPlainType(field)) : fields
}

/** The name of the cookie that the contract's security schemes or this answer's headers tell of. */
export function findCookieName(
  signature: Signature,
  operations: readonly Operation[],
): string | undefined {
  for (const operation of operations) {
    for (const check of alternativesOf(rulesOf(operation).auth).flat()) {
      if ('in' in check && check.in === 'cookie') return check.name
    }
  }
  const header = signature.answerHeaders.find(({ name }) => name === 'set_cookie')
  if (!header) return undefined
  const [example] = header.shape.examples
  return /^([\w.-]+)=/.exec(String(example ?? ''))?.[1] ?? USUAL_COOKIE
}

export const USUAL_COOKIE = 'session'
