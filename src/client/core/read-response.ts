import type { Replies, Reply } from '../../contract/index.js'
import { asReply } from '../../contract/index.js'
import { isJsonLikeType } from '../../media-type.js'
import { ownValue } from '../../objects.js'
import { decodeJsonAs, jsonOrText, parseWire, revive } from '../../protocols/index.js'
import { isOptional, isVoid, type Schema, typeOf } from '../../schema/index.js'
import { ApiError, invalidResponse, type Target } from './errors.js'
import type { Outcome } from './exchange.js'
import type { ClientRoute } from './options.js'

function replyAmong(replies: Replies | undefined, status: number): Reply | undefined {
  const declared =
    replies?.[status] ?? replies?.[`${Math.floor(status / 100)}XX` as '4XX'] ?? replies?.default
  return declared && asReply(declared)
}

/**
 * The body is parsed by its declared schema where it fits. Otherwise it is JSON as it came, or
 * `{ message }`.
 */
export async function readError(
  route: ClientRoute,
  response: Response,
  target: Target,
): Promise<Outcome<never>> {
  const { status, headers } = response
  // The status is the news, even if the body breaks off.
  const text = await response.text().catch(() => '')
  const schema = replyAmong(route.errors, status)?.response
  const json = jsonOrText(text, () => decodeJsonAs(text, schema))
  const parsed = schema && (await parseWire(schema, json))
  const undeclaredBody = json === text ? { message: text || 'Unknown error' } : json
  const body = parsed?.success ? parsed.data : undeclaredBody
  return {
    error: new ApiError(`API call failed with status ${status}`, status, {
      ...target,
      body,
      headers,
    }),
  }
}

async function readFile(response: Response, type: string): Promise<File> {
  const disposition = response.headers.get('content-disposition') ?? ''
  const [, name = 'file'] = /filename="?([^";]+)/.exec(disposition) ?? []
  return new File([await response.blob()], name, { type })
}

/** The body in the form that its schema wants, but not yet validated. */
async function readBody(
  response: Response,
  schema: Schema,
  type: string,
  target: Target,
): Promise<Outcome> {
  const { status } = response
  if (typeOf(schema) === 'file') return { data: await readFile(response, type) }
  if (type && !isJsonLikeType(type)) return { data: revive(schema, await response.text(), true) }
  if (status === 204) return {}
  const text = await response.text()
  if (!text && isOptional(schema)) return {}
  try {
    return { data: decodeJsonAs(text, schema) }
  } catch (cause) {
    const details = { ...target, body: text, cause }
    return { error: new ApiError('Failed to parse response as JSON', status, details) }
  }
}

export async function readResponse(
  route: Extract<ClientRoute, { kind: 'endpoint' }>,
  response: Response,
  target: Target,
): Promise<Outcome> {
  const { status, headers } = response
  const reply =
    status === (route.status ?? 200) ? route : response.ok && replyAmong(route.alternatives, status)
  if (!reply && !response.ok) return readError(route, response, target)

  const type = headers.get('content-type')?.split(';')[0] ?? ''
  const { content, response: declared } = reply || route
  const schema = ownValue(content, type) ?? declared
  // The body of a declared redirect is not that of the place to which it has led.
  const isElsewhere = !reply && (route.status as number) >= 300
  if (!schema || isVoid(schema) || route.method === 'HEAD' || isElsewhere)
    return { data: undefined, response }
  const { data: body, error: unreadable } = await readBody(response, schema, type, target)
  if (unreadable) return { error: unreadable, response }
  const { data, error } = await parseWire(schema, body)
  return error
    ? { error: invalidResponse(error, { ...target, status, body }), response }
    : { data, response }
}
