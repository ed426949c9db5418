import type { Claims } from '../../contract/index.js'
import {
  type AccountBinding,
  addUserFrom,
  credentialsIn,
  Directory,
  editedUserId,
  endAllSessions,
  endSession,
  type PasswordHash,
  type SentCredentials,
  withSession,
} from '../../world/index.js'
import { withRefusals } from '../data/world.js'
import type { Answer, Call } from '../pipeline/call.js'
import { worldRequestOf } from '../pipeline/world-request.js'
import { Refusal } from '../validation/refusal.js'
import { userIdOfLogin } from './accounts.js'
import { basicLogin, ownClaims, presentedToken, userIdIn } from './identify.js'
import { hashPassword, isRightPassword } from './passwords.js'
import { sessionCookie } from './session-cookie.js'
import { type AccountCall, startSession } from './start-session.js'
import { readToken, TOKEN_SECONDS } from './tokens.js'

/** `next` gives the answer that the operation would have without accounts. */
type Action = (
  context: AccountCall,
  sent: SentCredentials,
  next: () => Promise<Answer>,
) => Promise<Answer>

/** @param ownId The user who may have these logins already. */
function refuseTaken(
  { binding, directory }: AccountCall,
  sent: SentCredentials,
  ownId?: string,
): void {
  for (const kind of ['email', 'username'] as const) {
    const login = sent[kind]
    const isKept = ownId !== undefined && login === directory.account(ownId)[kind]
    const id = login === undefined || isKept ? undefined : directory.find(login)
    if (id === undefined || id === ownId) continue
    if (!(binding.refusesListed || directory.passwordOf(id))) continue
    const { path = [], name } = binding.credentials[kind] ?? {}
    const issues = [{ in: 'json', path, message: 'is already taken' }]
    throw new Refusal(binding.conflictStatus, `The ${name} is already taken`, { issues })
  }
}

const signUp: Action = async (context, sent, next) => {
  const { call, binding, session, directory } = context
  // Hashing waits, and no other sign-up may come between the check and the write.
  const password = await hashPassword(sent.password ?? '')
  refuseTaken(context, sent)
  const ordinary = session.model.bindingOf(call.operation)
  const isPlainCreate = ordinary?.action === 'create' && ordinary.resource.accounts !== undefined
  const before = new Set(directory.users.rows.keys())
  const created = isPlainCreate ? await next() : undefined
  const logins = [sent.email, sent.username].filter((login) => login !== undefined)
  const id = withRefusals(() => {
    const made = created && [...directory.users.rows.keys()].findLast((it) => !before.has(it))
    const found = created && (made ?? directory.find(logins[0] ?? ''))
    const userId = found ?? addUserFrom(directory, binding, worldRequestOf(call))
    directory.noteLogins(userId, logins)
    directory.setPassword(userId, password)
    return userId
  })

  const answer = created ?? (await next())
  if (binding.signsIn) return startSession(context, id, answer)
  const isShown = created?.source === 'world' || binding.body === 'token'
  const shown = { directory, id, tokens: undefined }
  const value = isShown ? answer.value : withSession(binding, answer.value, shown)
  return { ...answer, value, source: 'world' }
}

/** The claims of a token from the body, or else from the headers. Strict auth verifies it. */
async function claimsOfToken(
  { call, session, directory, settings }: AccountCall,
  sentToken: string | undefined,
): Promise<Claims | undefined> {
  const token = sentToken ?? presentedToken(session, call.connection.context)?.token
  const claims = token === undefined ? undefined : ownClaims(session, token)
  if (!settings.strictAuth) return claims
  const isSound = token !== undefined && !('problem' in (await readToken(settings.seed, token)))
  if (claims && isSound && userIdIn(directory, claims) !== undefined) return claims
  throw new Refusal(401, 'The token is not one that this server issued, or its session has ended')
}

/** A session goes on under the same id, so that logging out ends its earlier tokens too. */
async function continueSession(
  context: AccountCall,
  token: string | undefined,
  next: () => Promise<Answer>,
): Promise<Answer> {
  const claims = await claimsOfToken(context, token)
  const { directory } = context
  const id = (claims && userIdIn(directory, claims)) ?? directory.defaultId
  const kept = claims?.sid === undefined ? {} : { sid: claims.sid }
  // A token that was signed by hand keeps the roles that it was given.
  const roles = claims?.uid === undefined && claims?.roles ? { roles: claims.roles } : {}
  return startSession(context, id, await next(), { ...kept, ...roles })
}

const refresh: Action = (context, sent, next) =>
  continueSession(context, sent.refreshToken ?? sent.accessToken, next)

const logIn: Action = async (context, sent, next) => {
  const { call, directory } = context
  // One token URL serves for OAuth 2's password grant and for its refresh.
  if (sent.refreshToken && !sent.password) return refresh(context, sent, next)
  const basic = basicLogin(call.connection.context)
  const login = sent.email ?? sent.username ?? basic?.username
  const password = sent.password ?? basic?.password
  const id = login ? await userIdOfLogin(directory, login, password) : directory.defaultId
  return startSession(context, id, await next(), context.askedClaims)
}

/** Some APIs repeat the caller's token wherever they show the caller. */
function withPresentedToken(
  { call, binding, session, directory }: AccountCall,
  answer: Answer,
): Answer {
  const token = presentedToken(session, call.connection.context)?.token
  const fields = binding.fields.filter(({ holds }) => holds === 'accessToken')
  if (!token || fields.length === 0) return answer
  const tokens = { accessToken: token, refreshToken: token, expiresIn: TOKEN_SECONDS }
  const shown = { directory, id: directory.callerId, tokens }
  return { ...answer, value: withSession({ ...binding, fields }, answer.value, shown) }
}

const resume: Action = async (context, sent, next) => {
  if (context.call.operation.service) return continueSession(context, sent.accessToken, next)
  return withPresentedToken(context, await next())
}

/** The hash of the password that a request sets, if it sets one. Fails where the old one is wrong. */
async function newPasswordOf(
  { binding: { credentials }, directory }: AccountCall,
  sent: SentCredentials,
  id: string,
): Promise<PasswordHash | undefined> {
  const password = credentials.newPassword ? sent.newPassword : sent.password
  if (password === undefined) return undefined
  // Beside `newPassword`, a plain `password` is the old one.
  const oldKind = credentials.newPassword && !credentials.oldPassword ? 'password' : 'oldPassword'
  const oldArgument = credentials[oldKind]
  if (oldArgument && !(await isRightPassword(directory.passwordOf(id), sent[oldKind]))) {
    const issues = [{ in: 'json', path: oldArgument.path, message: 'is wrong' }]
    throw new Refusal(400, 'The current password is wrong', { issues })
  }
  return hashPassword(password)
}

const changePassword: Action = async (context, sent, next) => {
  const { directory } = context
  const password = await newPasswordOf(context, sent, directory.callerId)
  if (password) withRefusals(() => directory.setPassword(directory.callerId, password))
  return { ...(await next()), source: 'world' }
}

const editUser: Action = async (context, sent, next) => {
  const { call, binding, directory } = context
  const id = withRefusals(() => editedUserId(directory, binding, worldRequestOf(call)))
  const password = await newPasswordOf(context, sent, id)
  refuseTaken(context, sent, id)
  const answer = await next()
  if (password) withRefusals(() => directory.setPassword(id, password))
  return id === directory.callerId ? withPresentedToken(context, answer) : answer
}

const logOut: Action = async ({ call, binding, session }, sent, next) => {
  const { connection } = call
  const inBody = sent.refreshToken ? ownClaims(session, sent.refreshToken) : undefined
  const presented = presentedToken(session, connection.context)?.claims
  const ending = [inBody, presented, connection.claims]
  for (const sessionId of new Set(ending.map((claims) => claims?.sid))) {
    if (typeof sessionId === 'string') withRefusals(() => endSession(session, sessionId))
  }
  const userId = ending.find((claims) => claims?.uid !== undefined)?.uid
  if (binding.endsAllSessions && typeof userId === 'string') {
    withRefusals(() => endAllSessions(session, userId))
  }
  delete connection.claims
  const answer = await next()
  const cookie = binding.cookie && sessionCookie(connection.context, binding.cookie, undefined)
  const headers = cookie ? { ...answer.headers, 'set-cookie': cookie } : answer.headers
  return { ...answer, headers, source: 'world' }
}

const ACTIONS: Record<AccountBinding['action'], Action> = {
  signUp,
  logIn,
  refresh,
  resume,
  changePassword,
  editUser,
  logOut,
}

export function answerAccountCall(
  call: Call,
  binding: AccountBinding,
  server: Pick<AccountCall, 'settings' | 'askedClaims'>,
  next: () => Promise<Answer>,
): Promise<Answer> {
  const session = call.world.openSession()
  const directory = Directory.of(session) as Directory
  const sent = credentialsIn(binding, worldRequestOf(call))
  return ACTIONS[binding.action]({ call, binding, session, directory, ...server }, sent, next)
}
