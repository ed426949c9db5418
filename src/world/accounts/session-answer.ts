import { signatureOf, type TokenFact } from '../../conventions/index.js'
import { deepMerge, type Values, valueAt, withValueAt } from '../../objects.js'
import type { Member } from '../../schema/index.js'
import { type AccountBinding, USUAL_ID } from '../model/index.js'
import { userIdFor } from '../queries/caller.js'
import { showRecord } from '../queries/show.js'
import { adapt } from '../values/adapt.js'
import { momentFor } from '../values/moments.js'
import type { Directory } from './directory.js'

/** What a client gets in order to stay signed in. */
export interface Tokens {
  accessToken: string
  refreshToken: string
  /** In seconds. */
  expiresIn: number
}

type Field = AccountBinding['fields'][number]

function tokenValue(fact: TokenFact, member: Member, tokens: Tokens, faked: unknown): unknown {
  if (fact === 'expiresAt') return momentFor(member, Date.now() + tokens.expiresIn * 1000, faked)
  if (fact === 'tokenType') return ['Bearer', 'bearer'].find((type) => member.accepts(type))
  return adapt(member, tokens[fact])
}

function userValue(field: Field, directory: Directory, id: string): unknown {
  const { users } = directory
  if (field.holds === 'user') return field.view && showRecord(users, id, field.view)
  if (field.holds !== 'userProperty' || !users.resource.accounts) return undefined
  const user = directory.recordOf(id)
  if (field.property === USUAL_ID) return userIdFor(field.member, user, users.resource.accounts)
  return adapt(field.member, user[field.property])
}

/** What OAuth 2 calls them, and beside that what hand-written back ends mostly do. */
function undeclaredBody(user: Values, tokens: Tokens | undefined): Values {
  if (!tokens) return user
  const { accessToken, refreshToken, expiresIn } = tokens
  return {
    access_token: accessToken,
    token_type: 'bearer',
    expires_in: expiresIn,
    refresh_token: refreshToken,
    accessToken,
    token: accessToken,
    user,
  }
}

/** A valid answer, changed so that it shows this user and holds these tokens where it can. */
export function withSession(
  binding: AccountBinding,
  answer: unknown,
  { directory, id, tokens }: { directory: Directory; id: string; tokens: Tokens | undefined },
): unknown {
  const shape = signatureOf(binding.operation).answer
  const ifValid = (value: unknown, otherwise: unknown): unknown =>
    !shape || shape.accepts(value) ? value : otherwise
  if (binding.body === 'token') return tokens ? ifValid(tokens.accessToken, answer) : answer
  if (binding.body === 'undeclared') {
    const { users } = directory
    const user = showRecord(users, id, users.resource.view)
    const body = undeclaredBody(user, tokens)
    // A sign-up as often answers with the bare user.
    return ifValid(binding.action === 'signUp' ? { ...user, ...body } : body, answer)
  }

  let result = answer
  for (const field of binding.fields) {
    const faked = valueAt(result, field.path)
    const isToken = field.holds !== 'user' && field.holds !== 'userProperty'
    const value = isToken
      ? tokens && tokenValue(field.holds, field.member, tokens, faked)
      : userValue(field, directory, id)
    if (value === undefined) continue
    // An object on the way that the fake left out may need more than this one value.
    const changed = withValueAt(result, field.path, value)
    result = ifValid(changed, ifValid(deepMerge(answer, changed), result))
  }
  return result
}
