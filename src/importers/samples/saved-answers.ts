import type { SavedAnswer, SavedRequest } from '../../contract/index.js'
import {
  type Answered,
  type Field,
  headerValue,
  isAnswered,
  isSuccess,
  type SampleRequest,
  type SampleResponse,
} from './exchange.js'
import { groupBy } from './group-by.js'
import { isOwnHeader } from './requests.js'
import { parametersOf, type SampleRoute } from './routes.js'

/** Of these it only counts whether they are sent, so that no credential gets into a contract. */
const CREDENTIAL_HEADER = /authorization|cookie|token|key|secret|session/

function valuesByName(fields: readonly Field[]): Record<string, string | string[]> | undefined {
  const sent = fields.filter(({ name, isDisabled, isFile }) => name && !isDisabled && !isFile)
  const entries = [...groupBy(sent, ({ name }) => name)].map(([name, group]) => [
    name,
    group.length > 1 ? group.map(({ value }) => value) : group[0].value,
  ])
  return entries.length > 0 ? Object.fromEntries(entries) : undefined
}

/** The header that a request's auth fills in when it is sent. */
function credentialHeaderOf({ credential }: SampleRequest): string | undefined {
  if (credential?.type === 'http') return 'authorization'
  return credential?.in === 'header' ? credential.name.toLowerCase() : undefined
}

function conditionOn(name: string, request: SampleRequest): string | boolean {
  const { headers } = request
  if (name === credentialHeaderOf(request)) return true
  const value = headerValue(headers, name)
  if (value === undefined) return false
  return CREDENTIAL_HEADER.test(name) || value
}

/** The headers by which the saved requests of one route differ. */
function tellingHeaders(requests: readonly SampleRequest[]): string[] {
  const fields = requests.flatMap(({ headers }) => headers)
  const names = fields
    .filter((field) => isOwnHeader(field) || /^(accept|authorization)$/i.test(field.name))
    .map(({ name }) => name.toLowerCase())
  const differs = (name: string): boolean =>
    new Set(requests.map((request) => conditionOn(name, request))).size > 1
  const filledIn = requests.flatMap((request) => credentialHeaderOf(request) ?? [])
  return [...new Set([...names, ...filledIn])].filter(differs)
}

function describeRequest(
  request: SampleRequest,
  route: SampleRoute,
  headers: string[],
): SavedRequest {
  const { segments, query, body, credential } = request
  const inPath = parametersOf(segments).map(({ value }, index) => ({
    name: route.parameterNames[index] ?? '',
    value,
  }))
  const isCredential = (name: string): boolean =>
    credential?.type === 'apiKey' && credential.name === name
  const inQuery = query.filter(({ name }) => !isCredential(name))
  // Clients send an `Accept` of their own where the request names none.
  const conditions = headers
    .map((name) => [name, conditionOn(name, request)] as const)
    .filter(([name, condition]) => name !== 'accept' || condition !== false)
  return {
    param: valuesByName(inPath),
    query: valuesByName(inQuery),
    header: conditions.length > 0 ? Object.fromEntries(conditions) : undefined,
    json: body?.kind === 'json' ? body.value : undefined,
    form: body?.kind === 'form' ? valuesByName(body.fields) : undefined,
    body: body?.kind === 'text' ? body.text : undefined,
  }
}

/** Which answer each saved request gets. Successes come first, and so win over errors. */
export function savedAnswersOf(
  route: SampleRoute,
  names: ReadonlyMap<SampleResponse, string>,
): SavedAnswer[] {
  const answered = route.exchanges.filter(isAnswered)
  const headers = tellingHeaders(answered.map(({ request }) => request))
  const describe = ({ request, response }: Answered): SavedAnswer => {
    const { status, body } = response
    const saved: SavedAnswer = {
      request: describeRequest(request, route, headers),
      status,
      contentType: body?.mediaType,
      example: body?.kind === 'json' ? names.get(response) : undefined,
      text: body?.kind === 'text' ? body.text : undefined,
    }
    // This drops the members that are undefined.
    return JSON.parse(JSON.stringify(saved))
  }
  return [...answered.filter(isSuccess), ...answered.filter((it) => !isSuccess(it))].map(describe)
}
