import type { Context } from 'hono'
import { alternativesOf, rulesOf } from '../../contract/access-rules.js'
import { basePathsOf, type Catalog } from '../../contract/catalog.js'
import { isRecord } from '../../objects.js'
import { jsonOrText } from '../../protocols/values.js'
import { bodySchemaOf } from '../data/fakes.js'
import { outgoingText } from '../http/outgoing.js'
import { type Exchange, send } from '../http/send.js'
import type { Answer, Call } from '../pipeline/call.js'
import { readBodyText } from '../request/read-body.js'
import type { Runtime } from '../runtime/runtime.js'
import { issuesIn } from '../validation/validate.js'
import { signToken, TOKEN_SECONDS } from './tokens.js'

/** What the contract's operations ask of the tokens from one URL. */
interface Grants {
  scopes: Set<string>
  roles: Set<string>
}

const grantsByCatalog = new WeakMap<Catalog, Map<string, Grants>>()

function tokenPathsOf(catalog: Catalog): Map<string, Grants> {
  const paths = new Map<string, Grants>()
  for (const operation of catalog.operations) {
    const { auth, roles = [] } = rulesOf(operation)
    for (const check of alternativesOf(auth).flat()) {
      if (!('tokenUrl' in check) || !check.tokenUrl) continue
      const path = `/${check.tokenUrl.replace(/^https?:\/\/[^/]*|[?#].*/g, '')}`.replace(
        /\/+/g,
        '/',
      )
      const grants = paths.get(path) ?? { scopes: new Set(), roles: new Set() }
      for (const scope of check.scopes ?? []) grants.scopes.add(scope)
      for (const role of roles) grants.roles.add(role)
      paths.set(path, grants)
      for (const base of basePathsOf(operation.api))
        paths.set(path.startsWith(`${base}/`) ? path.slice(base.length) : base + path, grants)
    }
  }
  return paths
}

function grantsOf(catalog: Catalog): Map<string, Grants> {
  const paths = grantsByCatalog.get(catalog) ?? tokenPathsOf(catalog)
  grantsByCatalog.set(catalog, paths)
  return paths
}

export const isTokenPath = (catalog: Catalog, path: string): boolean => grantsOf(catalog).has(path)

const grantsAt = ({ catalog, base }: Runtime, { req }: Context): Grants | undefined =>
  req.method === 'POST' ? grantsOf(catalog).get(req.path.slice(base.length)) : undefined

/** A token for what the request asks. Where it names no scopes or roles, it gets all that the contract knows. */
async function issueToken(
  runtime: Runtime,
  context: Context,
  grants: Grants,
): Promise<Record<string, unknown>> {
  const text = await readBodyText(context)
  const json = jsonOrText(text)
  const asked: Record<string, unknown> = isRecord(json)
    ? json
    : Object.fromEntries(new URLSearchParams(text))
  const scope = String(asked.scope ?? [...grants.scopes].join(' '))
  const roles = asked.roles === undefined ? [...grants.roles] : String(asked.roles).split(/[ ,]/)
  const token = await signToken(runtime, {
    sub: String(asked.username ?? asked.email ?? asked.client_id ?? 'user'),
    scope,
    roles,
  })
  return { access_token: token, token_type: 'Bearer', expires_in: TOKEN_SECONDS, scope }
}

/** Answers a token URL that is no endpoint of the contract, as OAuth 2 would. */
export async function serveTokenUrl(exchange: Exchange): Promise<Response | undefined> {
  const { runtime, context } = exchange
  const grants = grantsAt(runtime, context)
  if (!grants) return undefined
  const answer: Answer = { status: 200, source: 'fake', headers: { 'cache-control': 'no-store' } }
  return send(
    exchange,
    outgoingText(
      answer,
      'application/json',
      JSON.stringify(await issueToken(runtime, context, grants)),
    ),
  )
}

/** Puts a real token into the answer of an endpoint that is a token URL, where its schema allows. */
export async function withToken(runtime: Runtime, call: Call, answer: Answer): Promise<Answer> {
  const { context } = call.connection
  const grants = grantsAt(runtime, context)
  const schema = bodySchemaOf(answer.reply)
  if (!grants || !schema || !isRecord(answer.value)) return answer
  const issued = await issueToken(runtime, context, grants)
  const entries = Object.entries(answer.value).map(([key, faked]) => {
    const oauthName = key
      .replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`)
      .replace(/^(token|jwt)$/, 'access_token')
    return [key, Object.hasOwn(issued, oauthName) ? issued[oauthName] : faked]
  })
  const value = Object.fromEntries(entries)
  return (await issuesIn('response', schema, value)).length ? answer : { ...answer, value }
}
