import type { Auth, Claims, Operation } from '../../contract/index.js'
import { alternativesOf, type Check, rulesOf } from '../../contract/index.js'
import { createContext } from '../handlers/context.js'
import type { Call } from '../pipeline/call.js'
import { listsOrigin } from '../request/hosts.js'
import { Refusal } from '../validation/refusal.js'
import { challengeOf, describeScheme, readCredential } from './credentials.js'
import { type AuthSettings, judgeCredential } from './judge-credential.js'
import type { TokenVerdict } from './tokens.js'

/** A caller who got in. Only verified claims are held to roles and scopes. */
interface Caller {
  claims?: Claims
  isVerified: boolean
  scopes: readonly string[]
}

/** The items of a claim, which is a list or a text with spaces between them. */
function listed(claim: unknown): string[] {
  if (typeof claim === 'string') return claim.split(' ')
  return Array.isArray(claim) ? claim : []
}

export function checkAllowedOrigin(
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

/** Reads what a user's own check gave. */
function verdictOf(given: Claims | boolean | null | undefined): TokenVerdict {
  if (!given) return { problem: 'The credentials were refused' }
  return given === true ? { claims: {}, isVerified: false } : { claims: given, isVerified: true }
}

async function runCheck(call: Call, settings: AuthSettings, check: Check): Promise<TokenVerdict> {
  const { context } = call.connection
  if (typeof check === 'function') return verdictOf(await check(context.req.raw))
  const credential = readCredential(context, check)
  if (!credential) return { problem: `Send ${describeScheme(check)}` }
  const verdict = await judgeCredential(call, credential, settings)
  if ('problem' in verdict) return verdict
  for (const { options } of call.layers) {
    if (!options.authenticate) continue
    const hookContext = { ...(await createContext(call)), auth: verdict.claims }
    const judged = await options.authenticate(credential, hookContext)
    if (judged !== undefined) return judged === true ? verdict : verdictOf(judged)
  }
  return verdict
}

async function tryAlternative(
  call: Call,
  settings: AuthSettings,
  checks: Check[],
): Promise<Caller | { problem: string }> {
  const caller: Caller = {
    isVerified: false,
    scopes: checks.flatMap((check) => ('scopes' in check && check.scopes) || []),
  }
  for (const check of checks) {
    const verdict = await runCheck(call, settings, check)
    if ('problem' in verdict) return verdict
    caller.claims = { ...caller.claims, ...verdict.claims }
    caller.isVerified ||= verdict.isVerified
  }
  return caller
}

function missingScopes({ claims, isVerified, scopes }: Caller): string[] {
  if (!isVerified) return []
  const held = listed(claims?.scope ?? claims?.scp)
  return scopes.filter((scope) => !held.includes(scope))
}

function unauthenticated(alternatives: Check[][], problems: Iterable<string>): Refusal {
  const schemes = alternatives.flat().filter((check) => typeof check !== 'function')
  const challenges =
    [...new Set(schemes.map(challengeOf))].join(', ') || challengeOf({ type: 'bearer' })
  const reason = [...problems].join(', or ').replaceAll(', or Send', ', or send')
  return new Refusal(401, reason, { headers: { 'www-authenticate': challenges } })
}

async function authenticate(
  call: Call,
  settings: AuthSettings,
  alternatives: Check[][],
): Promise<Caller> {
  const granted = call.connection.claims
  if (granted) return { claims: granted, isVerified: true, scopes: [] }
  // Where credentials are optional, those that are there are still read.
  const anonymousLast = alternatives.toSorted((a, b) => Number(!a.length) - Number(!b.length))
  const problems = new Set<string>()
  let lackingScopes: Caller | undefined
  for (const checks of anonymousLast) {
    const outcome = await tryAlternative(call, settings, checks)
    if ('problem' in outcome) problems.add(outcome.problem)
    else if (missingScopes(outcome).length) lackingScopes ??= outcome
    else return outcome
  }
  if (lackingScopes) return lackingScopes
  throw unauthenticated(alternatives, problems)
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
  if (!passes) {
    throw new Refusal(
      403,
      `This needs the role ${roles.join(' or ')}, from a token or from ctx.grant() in a handshake's mock`,
    )
  }
}

/** Roles have to come from somewhere: from a bearer token, or from a protocol's handshake. */
function authForRoles({ service }: Operation): Auth {
  return service?.protocol === 'endpoint-libs' ? ['bearer', false] : 'bearer'
}

/**
 * Holds a call to its operation's origins, credentials, scopes and roles, and gives it the caller's
 * claims.
 */
export async function authorise(call: Call, settings: AuthSettings): Promise<void> {
  const { auth, roles, origins } = rulesOf(call.operation)
  checkAllowedOrigin(origins, call.connection.context.req.header('origin'))
  if (call.isHandshake) return
  const required = auth || (roles && authForRoles(call.operation))
  const caller = await authenticate(call, settings, alternativesOf(required))
  call.auth = caller.claims
  for (const { options } of call.layers) {
    const allowed = await options.authorize?.(await createContext(call))
    if (allowed === false) throw new Refusal(403, 'You may not do this')
    if (allowed) return
  }
  checkPermissions(caller, roles)
}
