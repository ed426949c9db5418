import type { Context } from 'hono'
import { bodySchemaOf, type Catalog } from '../../contract/index.js'
import type { Values } from '../../objects.js'
import { isRecord, mapValues, ownValue } from '../../objects.js'
import { jsonOrText } from '../../protocols/index.js'
import type { Answer } from '../pipeline/call.js'
import { readBodyText } from '../request/read-body.js'
import type { Settings } from '../state/options.js'
import { issuesIn } from '../validation/validate.js'
import { permissionsAt } from './token-paths.js'
import { signToken, TOKEN_SECONDS } from './tokens.js'

type TokenSettings = Pick<Settings, 'seed' | 'base'>

/**
 * The fields of OAuth 2's answer to a POST to a token URL, and nothing for any other request.
 * Where the request names no scopes or roles, the token has all that the contract knows.
 */
async function issueToken(
  context: Context,
  catalog: Catalog,
  { seed, base }: TokenSettings,
): Promise<Values | undefined> {
  const { method, path } = context.req
  const permissions =
    method === 'POST' ? permissionsAt(catalog, path.slice(base.length)) : undefined
  if (!permissions) return undefined
  const text = await readBodyText(context)
  const json = jsonOrText(text)
  const asked: Values = isRecord(json) ? json : Object.fromEntries(new URLSearchParams(text))
  const sub = String(asked.username ?? asked.email ?? asked.client_id ?? 'user')
  const scope = String(asked.scope ?? [...permissions.scopes].join(' '))
  const roles =
    asked.roles === undefined ? [...permissions.roles] : String(asked.roles).split(/[ ,]/)
  const token = await signToken(seed, { sub, scope, roles })
  return { access_token: token, token_type: 'Bearer', expires_in: TOKEN_SECONDS, scope }
}

/** The name that OAuth 2 has for a property: `access_token` for `accessToken`, `token` or `jwt`. */
function oauthName(property: string): string {
  const snakeCase = property.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`)
  return snakeCase.replace(/^(token|jwt)$/, 'access_token')
}

/**
 * Puts a real token into the answer of an endpoint that is a token URL, where its schema allows.
 */
export async function withToken(
  answer: Answer,
  context: Context,
  catalog: Catalog,
  settings: TokenSettings,
): Promise<Answer> {
  const schema = bodySchemaOf(answer.reply)
  if (!schema || !isRecord(answer.value)) return answer
  const issued = await issueToken(context, catalog, settings)
  if (!issued) return answer
  const value = mapValues(answer.value, (faked, key) => ownValue(issued, oauthName(key)) ?? faked)
  const issues = await issuesIn('response', schema, value)
  return issues.length ? answer : { ...answer, value }
}
