import { clientState, encodeRequest } from '../client/index.js'
import type { Inputs, RouteDefinition, RouteOperation } from '../contract/index.js'
import {
  paramNames,
  replyFor,
  representationsOf,
  rulesOf,
  streamContentType,
} from '../contract/index.js'
import { jsonOrText } from '../protocols/index.js'
import { decodeBodyText, LIMITS, negotiate } from '../server/index.js'
import { compareAnswer } from './compare.js'
import { type BackEnd, type Finding, findingOf } from './finding.js'
import type { KnownIds } from './known-ids.js'
import { listenToSocket, listenToStream } from './listen.js'

function acceptFor(route: RouteDefinition): string {
  if (route.kind === 'stream' && route.transport === 'websocket') return '*/*'
  const wanted =
    route.kind === 'stream'
      ? streamContentType(route)
      : negotiate(representationsOf(route), undefined)?.contentType
  return wanted && /^[ -~]+$/.test(wanted) ? `${wanted}, */*;q=0.1` : '*/*'
}

/** The client's request, with an `Accept` for the declared body and with the user's headers. */
async function requestFor(
  route: RouteDefinition,
  inputs: Inputs,
  backEnd: BackEnd,
): Promise<RequestInit & { url: string }> {
  const outgoing = await encodeRequest(clientState({ baseURL: backEnd.baseUrl }), route, inputs)
  // The user's headers come last, since a real key must beat a made-up one.
  const merged = {
    ...outgoing.headers,
    Accept: acceptFor(route),
    ...outgoing.forced,
    ...backEnd.headers,
  }
  const headers = new Headers()
  for (const [name, value] of Object.entries(merged)) {
    if (value) headers.set(name, value)
  }
  return { url: outgoing.url, method: outgoing.method, body: outgoing.body, headers }
}

/** Gives nothing for a body that is too large to judge. */
async function readText({ body, headers }: Response): Promise<string | undefined> {
  const chunks: BlobPart[] = []
  let size = 0
  for await (const chunk of body ?? []) {
    size += chunk.length
    if (size > LIMITS.textBodyBytes) return undefined
    chunks.push(chunk)
  }
  return decodeBodyText(await new Blob(chunks).arrayBuffer(), headers.get('content-type') ?? '')
}

/** Why an error is the check's own doing, and so no drift even where it is undeclared. */
function ownCauseOf(
  operation: RouteOperation,
  status: number,
  madeUp: string[],
): string | undefined {
  const { auth, roles } = rulesOf(operation)
  if (status === 429) return 'Too many requests; lower --concurrency'
  if ((status === 401 || status === 403) && (auth || roles))
    return 'It wants credentials; give them with --header'
  if ((status === 404 || status === 410) && madeUp.length)
    return `No list showed a real ${madeUp.join(' or ')}`
  return undefined
}

function refusedUpgrade(operation: RouteOperation, status: number, madeUp: string[]): Finding {
  const reason =
    ownCauseOf(operation, status, madeUp) ??
    (status >= 300 && replyFor(operation.definition, status) && 'A declared error')
  if (reason) return { outcome: 'unverified', status, reason }
  return {
    ...findingOf([{ in: 'status', path: [], message: `Expected 101, received ${status}` }]),
    status,
  }
}

/**
 * Calls an endpoint or opens a stream, with real ids where any are known, and judges the answer.
 */
export async function checkRoute(
  operation: RouteOperation,
  sample: Inputs,
  backEnd: BackEnd,
  ids: KnownIds,
): Promise<Finding> {
  const route = { ...operation.definition, path: operation.path }
  const real = ids.paramsFor(operation, sample.param ?? {})
  const param = { ...sample.param, ...real }
  const madeUp = paramNames(route.path).filter((name) => !Object.hasOwn(real, name))
  const { url, ...init } = await requestFor(route, { ...sample, param }, backEnd)
  if (route.kind === 'stream' && route.transport === 'websocket') {
    const heard = await listenToSocket(route, url, backEnd)
    if (typeof heard === 'number') return { url, ...refusedUpgrade(operation, heard, madeUp) }
    return { url, ...heard, status: 101 }
  }
  // A redirect is an answer to judge, and following it could carry the user's credentials
  // elsewhere.
  const response = await fetch(url, {
    ...init,
    redirect: 'manual',
    signal: AbortSignal.timeout(backEnd.timeoutMs),
  })
  const { status, headers, body } = response
  const isStreaming = route.kind === 'stream' && response.ok
  const text = isStreaming || route.method === 'HEAD' ? undefined : await readText(response)
  const issues = await compareAnswer(route, { status, headers, text })
  if (isStreaming && body && !issues.length && route.transport !== 'binary')
    return { url, status, ...(await listenToStream(route, body)) }
  if (isStreaming) await body?.cancel()
  if (response.ok && text) ids.learn(operation, param, jsonOrText(text))
  const ownCause = ownCauseOf(operation, status, madeUp)
  const isOwnDoing = ownCause && issues.every((issue) => issue.in === 'status')
  if (status < 400 || (issues.length && !isOwnDoing)) return { url, status, ...findingOf(issues) }
  return {
    url,
    status,
    outcome: 'unverified',
    reason: ownCause ?? 'A declared error, so the success went unseen',
  }
}
