import type { AuthScheme, Claims } from '../../contract/access.js'
import { alternativesOf, type Check, rulesOf } from '../../contract/access-rules.js'
import { createContext } from '../handlers/context.js'
import { listsOrigin } from '../http/cors.js'
import type { Call } from '../pipeline/call.js'
import type { Runtime } from '../runtime/runtime.js'
import { Refusal } from '../validation/refusal.js'
import { challengeOf, describeScheme, readCredential } from './credentials.js'
import { readToken, type TokenVerdict } from './tokens.js'

/** A caller who got in. Only verified claims are held to roles and scopes. */
interface Caller {
  claims?: Claims
  isVerified: boolean
  scopes: readonly string[]
}

const listed = (claim: unknown): string[] =>
  typeof claim === 'string' ? claim.split(' ') : Array.isArray(claim) ? claim : []

export function checkOrigin(
  origins: readonly string[] | undefined,
  origin: string | undefined,
): void {
  if (origins && origin && !listsOrigin(origins, origin)) {
    throw new Refusal(
      403,
      `The origin ${origin} is not allowed here. Allowed: ${origins.join(', ') || 'none'}.`,
    )
  }
}

const verdictOf = (given: Claims | boolean | null | undefined): TokenVerdict =>
  given
    ? { claims: given === true ? {} : given, isVerified: given !== true }
    : { problem: 'The credentials were refused' }

async function runCheck(runtime: Runtime, call: Call, check: Check): Promise<TokenVerdict> {
  const { context } = call.connection
  if (typeof check === 'function') return verdictOf(await check(context.req.raw))
  const credential = readCredential(context, check)
  if (!credential) return { problem: `Send ${describeScheme(check)}` }
  const verdict: TokenVerdict =
    credential.type === 'bearer'
      ? await readToken(runtime, credential.token)
      : {
          claims: credential.type === 'basic' ? { sub: credential.username } : {},
          isVerified: false,
        }
  if ('problem' in verdict) return verdict
  for (const { options } of call.layers) {
    const judged = await options.authenticate?.(credential, {
      ...(await createContext(runtime, call)),
      auth: verdict.claims,
    })
    if (judged !== undefined) return judged === true ? verdict : verdictOf(judged)
  }
  return verdict
}

async function tryAlternative(
  runtime: Runtime,
  call: Call,
  checks: Check[],
): Promise<Caller | { problem: string }> {
  const caller: Caller = {
    isVerified: false,
    scopes: checks.flatMap((check) => ('scopes' in check && check.scopes) || []),
  }
  for (const check of checks) {
    const verdict = await runCheck(runtime, call, check)
    if ('problem' in verdict) return verdict
    caller.claims = { ...caller.claims, ...verdict.claims }
    caller.isVerified ||= verdict.isVerified
  }
  return caller
}

const missingScopes = ({ claims, isVerified, scopes }: Caller): string[] =>
  isVerified ? scopes.filter((scope) => !listed(claims?.scope ?? claims?.scp).includes(scope)) : []

async function authenticate(
  runtime: Runtime,
  call: Call,
  alternatives: Check[][],
): Promise<Caller> {
  const granted = call.connection.claims
  if (granted) return { claims: granted, isVerified: true, scopes: [] }
  const callers: Caller[] = []
  const problems = new Set<string>()
  // Where credentials are optional, those that are there are still read.
  for (const checks of alternatives.toSorted((a, b) => Number(!a.length) - Number(!b.length))) {
    const outcome = await tryAlternative(runtime, call, checks)
    if ('problem' in outcome) problems.add(outcome.problem)
    else if (missingScopes(outcome).length) callers.push(outcome)
    else return outcome
  }
  if (callers[0]) return callers[0]
  const schemes = alternatives
    .flat()
    .filter((check): check is AuthScheme => typeof check !== 'function')
  const challenges =
    [...new Set(schemes.map(challengeOf))].join(', ') || challengeOf({ type: 'bearer' })
  const reason = [...problems].join(', or ').replaceAll(', or Send', ', or send')
  throw new Refusal(401, reason, { headers: { 'www-authenticate': challenges } })
}

function checkPermissions(caller: Caller, roles: readonly string[] | undefined): void {
  const missing = missingScopes(caller)
  if (missing.length) {
    const headers = { 'www-authenticate': 'Bearer realm="mockdash", error="insufficient_scope"' }
    throw new Refusal(403, `The token lacks the scope ${missing.join(' and ')}`, { headers })
  }
  if (!roles) return
  if (!roles.length) throw new Refusal(403, 'No role may call this')
  const held = [...listed(caller.claims?.roles), ...listed(caller.claims?.role)]
  const passes = caller.isVerified ? roles.some((role) => held.includes(role)) : !!caller.claims
  if (!passes)
    throw new Refusal(
      403,
      `This needs the role ${roles.join(' or ')}, from a token or from ctx.grant() in a handshake's mock`,
    )
}

/** Holds a call to its operation's origins, credentials, scopes and roles, and gives it the caller's claims. */
export async function authorise(runtime: Runtime, call: Call): Promise<void> {
  const { auth, roles, origins } = rulesOf(call.operation)
  checkOrigin(origins, call.connection.context.req.header('origin'))
  if (call.isHandshake) return
  // Roles have to come from somewhere: from a bearer token, unless the protocol has a handshake for them.
  const forRoles =
    call.operation.service?.protocol === 'endpoint-libs' ? (['bearer', false] as const) : 'bearer'
  const caller = await authenticate(
    runtime,
    call,
    alternativesOf(auth || (roles ? forRoles : false)),
  )
  call.auth = caller.claims
  for (const { options } of call.layers) {
    const allowed = await options.authorize?.(await createContext(runtime, call))
    if (allowed === false) throw new Refusal(403, 'You may not do this')
    if (allowed) return
  }
  checkPermissions(caller, roles)
}
