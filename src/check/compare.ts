import type { Reply, RouteDefinition } from '../contract/index.js'
import {
  declaredReplies,
  replyFor,
  representationsOf,
  streamContentType,
} from '../contract/index.js'
import type { Issue } from '../errors.js'
import { essenceOf, inRange, isJsonType } from '../media-type.js'
import { ownValue } from '../objects.js'
import { decodeHeaders, revive } from '../protocols/index.js'
import { isOptional, type Schema, typeOf } from '../schema/index.js'
import { isBodiless, issuesIn, NEVER_FAKED, nestingProblem } from '../server/index.js'

/** What a real back end answered. */
export interface RealAnswer {
  status: number
  headers: Headers
  /**
   * Absent where the body was not read: that of a stream, a very large one, or one that answers
   * `HEAD`.
   */
  text?: string
}

/** Compares JSON text with a schema. What nests too deeply to validate is let through. */
export async function compareJson(
  location: string,
  schema: Schema,
  text: string,
): Promise<Issue[]> {
  if (nestingProblem(text)) return []
  let value: unknown
  try {
    value = JSON.parse(text)
  } catch {
    return [
      {
        in: location,
        path: [],
        message: `Expected JSON, received ${text ? 'other text' : 'nothing'}`,
      },
    ]
  }
  return issuesIn(location, schema, value)
}

/** `default` stands for errors, so it does not excuse a success under another status. */
function declaredFor(route: RouteDefinition, status: number): Reply | undefined {
  const isOwnStream = route.kind === 'stream' && status < 300
  if (isOwnStream)
    return route.transport === 'websocket' ? {} : streamReply(streamContentType(route))
  const replies = declaredReplies(route)
  const isOnlyDefault =
    !replies.has(String(status)) && !replies.has('2XX') && !!route.errors?.default
  return status < 300 && isOnlyDefault ? undefined : replyFor(route, status)
}

const streamReply = (contentType: string): Reply => ({ contentType })

function undeclaredStatus(route: RouteDefinition, status: number): Issue {
  const declared = [...(route.kind === 'stream' ? ['200'] : []), ...declaredReplies(route).keys()]
  const listed = declared.filter((key) => key !== 'default').join(' or ')
  return { in: 'status', path: [], message: `Expected ${listed}, received ${status}` }
}

async function compareHeaders(
  { headers: declared = {} }: Reply,
  headers: Headers,
): Promise<Issue[]> {
  const fields = Object.entries(declared).filter(
    ([name]) => /^[\w-]+$/.test(name) && !NEVER_FAKED.test(name),
  )
  const values = decodeHeaders({ input: { header: Object.fromEntries(fields) } }, (name) =>
    headers.get(name),
  )
  const issues = await Promise.all(
    fields.map(([name, schema]) => issuesIn('header', schema, ownValue(values, name))),
  )
  return fields.flatMap(
    ([name], at) => issues[at]?.map((issue) => ({ ...issue, path: [name, ...issue.path] })) ?? [],
  )
}

/**
 * JSON and plain text have one reading. XML, CSV and files have many, so their insides are not
 * judged.
 */
function compareText(schema: Schema, essence: string, text: string): Issue[] | Promise<Issue[]> {
  const type = typeOf(schema)
  if (type === 'file' || (!text && isOptional(schema))) return []
  if (isJsonType(essence)) return compareJson('response', schema, text)
  const isScalar = /^(string|number|boolean|enum|literal|template_literal)$/.test(type)
  return essence === 'text/plain' && isScalar
    ? issuesIn('response', schema, revive(schema, text, true))
    : []
}

async function compareBody(reply: Reply, { status, headers, text }: RealAnswer): Promise<Issue[]> {
  const offers = representationsOf(reply)
  const types = offers.length
    ? offers.map(({ contentType }) => contentType)
    : [reply.contentType ?? []].flat()
  const essence = essenceOf(headers.get('content-type') ?? '')
  const mayBeEmpty = !text && !essence && offers.some(({ schema }) => isOptional(schema))
  if (!types.length || isBodiless(status) || mayBeEmpty || (reply.response && !offers.length))
    return []
  const fits = (type: string): boolean => inRange(essenceOf(type), essence)
  const message = `Expected ${types.join(' or ')}, received ${essence || 'none'}`
  const wrongType = types.some(fits) ? [] : [{ in: 'header', path: ['content-type'], message }]
  const offer =
    offers.find(({ contentType }) => essenceOf(contentType) === essence) ??
    offers.find(({ contentType }) => fits(contentType)) ??
    offers.find(({ contentType }) => isJsonType(essence) && isJsonType(essenceOf(contentType)))
  return offer && text !== undefined
    ? [...wrongType, ...(await compareText(offer.schema, essence, text))]
    : wrongType
}

/**
 * How a real answer differs from what its route declares: in status, headers, content type and
 * body.
 */
export async function compareAnswer(route: RouteDefinition, answer: RealAnswer): Promise<Issue[]> {
  // It answers the request's cache headers, and says nothing about the route.
  if (answer.status === 304) return []
  const reply = declaredFor(route, answer.status)
  if (!reply) return [undeclaredStatus(route, answer.status)]
  return [...(await compareHeaders(reply, answer.headers)), ...(await compareBody(reply, answer))]
}
