import {
  type AccountAction,
  CALLER_NOUNS,
  findCookieName,
  findCredentials,
  findSessionFields,
  logsOutEverywhere,
  type Signature,
  USUAL_COOKIE,
} from '../../../conventions/index.js'
import type { AccountBinding, Accounts, Model } from '../../model/index.js'
import type { ResourceGraph } from '../graph/resource-graph.js'
import type { Endpoint } from '../paths/path-tree.js'
import { accountActionOf } from './find-accounts.js'

const NO_CONTENT = 204
const CONFLICT = 409
/** Without a 409, a form expects a taken name as one more invalid field. */
const CONFLICT_STATUSES = [CONFLICT, 422, 400]

function fieldsOf(graph: ResourceGraph, signature: Signature, accounts: Accounts) {
  const shapes = accounts.views.map(({ shape }) => shape)
  const found = shapes.map((shape) => findSessionFields(signature.answer, shape, shapes))
  const fields = found.find((it) => it.some(({ holds }) => holds === 'user')) ?? found[0] ?? []
  return fields.map((field) =>
    field.holds === 'user'
      ? { ...field, view: graph.views.ofRecord(accounts.resource, field.shape) }
      : field,
  )
}

function bodyOf({ answer, successStatus, operation }: Signature): AccountBinding['body'] {
  if (answer?.kind === 'string' && answer.values.length === 0) return 'token'
  if (answer && (answer.members.size > 0 || operation.service)) return 'fields'
  const isFreeForm = !answer || answer.kind === 'object' || answer.kind === 'other'
  return isFreeForm && successStatus < NO_CONTENT && !operation.service ? 'undeclared' : 'none'
}

/** Some APIs repeat the token wherever they show the caller, and their apps store it again. */
function showsCallerWithToken(graph: ResourceGraph, { node, signature }: Endpoint): boolean {
  if (node.parameterCount > 0 || !CALLER_NOUNS.includes(node.noun)) return false
  const accounts = graph.accounts()
  if (!accounts || graph.resourceAt(node) !== accounts.resource) return false
  return fieldsOf(graph, signature, accounts).some(({ holds }) => holds === 'accessToken')
}

/** Whether an endpoint edits a user, and takes something by which they sign in. */
function editsCredentials({ method, signature }: Endpoint, model: Model): boolean {
  const binding = method === 'GET' ? undefined : model.bindingOf(signature.operation)
  const isEdit = binding?.action === 'update' || binding?.action === 'replace'
  if (!isEdit || !binding.resource.accounts || binding.resource.plain) return false
  const { email, username, password, newPassword } = findCredentials(signature)
  return [email, username, password, newPassword].some((it) => it?.in === 'body')
}

function actionOf(
  graph: ResourceGraph,
  endpoint: Endpoint,
  model: Model,
): AccountAction | undefined {
  const found = accountActionOf(graph, endpoint)
  if (found !== undefined) return found || undefined
  if (editsCredentials(endpoint, model)) return 'editUser'
  return showsCallerWithToken(graph, endpoint) ? 'resume' : undefined
}

/** The cookie that the contract's login sets. */
function cookieOfLogin(graph: ResourceGraph, model: Model): string | undefined {
  const login = [...graph.tree.endpoints.values()].find(
    (it) => accountActionOf(graph, it) === 'logIn',
  )
  return login && model.accountBindingOf(login.signature.operation)?.cookie
}

/** What an endpoint does to the caller's account or session, if anything. */
export function bindAccount(
  graph: ResourceGraph,
  endpoint: Endpoint,
  model: Model,
): AccountBinding | undefined {
  const action = actionOf(graph, endpoint, model)
  const accounts = action && graph.accounts()
  if (!accounts) return undefined
  const { signature, node } = endpoint
  const { operation } = signature
  const fields = fieldsOf(graph, signature, accounts)
  const body = bodyOf(signature)

  // A login whose answer has no place for a token can only mean a cookie.
  const hasToken = body === 'token' || fields.some(({ holds }) => holds === 'accessToken')
  const needsCookie = action === 'logOut' || (action === 'logIn' && !hasToken)
  let cookie = findCookieName(signature, model.operations)
  if (needsCookie) cookie ??= USUAL_COOKIE
  if (action === 'signUp') cookie ??= cookieOfLogin(graph, model)

  // `POST /users` is also how an admin adds somebody, and the admin must stay signed in.
  const isAtUsers =
    action === 'editUser' || graph.resourceAt(node) === accounts.resource || node.noun === 'user'
  const isOwnSignUp = !isAtUsers && (cookie !== undefined || body === 'undeclared')
  // The user's `account: 'logOut'` means a plain logout, whatever the path says.
  const isGuessed = graph.corrections.ofOperation(operation)?.said.account === undefined
  return {
    operation,
    action,
    credentials: findCredentials(signature),
    fields,
    body,
    cookie,
    signsIn: isOwnSignUp || fields.some(({ holds }) => holds === 'accessToken'),
    endsAllSessions: action === 'logOut' && isGuessed && logsOutEverywhere(operation),
    conflictStatus: CONFLICT_STATUSES.find((status) => signature.declaresError(status)) ?? CONFLICT,
    refusesListed: signature.declaresError(CONFLICT) || !isAtUsers,
  }
}
