import { isJsonLinesType, isJsonType } from '../../media-type.js'
import {
  call,
  type Entries,
  type Expression,
  entries,
  record,
  value,
} from '../description/expression.js'
import {
  asText,
  child,
  type DocumentNode,
  membersOf,
  propertiesOf,
} from '../json-schema/document-node.js'
import { examplesOf } from './examples.js'
import { bySchema, isEventStream, isText, JSON_TYPE, type Media, mediaOf } from './media.js'
import { lowerParameter } from './parameters.js'
import type { Operation, Reader } from './reader.js'

/** A body that is sent whole. */
interface Body extends Media {
  isFile: boolean
}

const BYTES = 'application/octet-stream'

const WILDCARDS = new Map([
  ['text/*', 'text/plain'],
  ['image/*', 'image/png'],
  ['audio/*', 'audio/mpeg'],
  ['video/*', 'video/mp4'],
])

export const isStream = ({ type }: Media): boolean => isEventStream(type) || isJsonLinesType(type)

/** Settles a range such as `image/*` on one type, and tells files from data. */
function bodyOf(media: Media, reader: Reader): Body {
  const types = reader.lowering.types(media.schema)
  const isDeclaredFile = types.includes('file')
  const isUnsettled =
    media.type.includes('*') || (reader.isSwagger && isDeclaredFile && isJsonType(media.type))
  const type = isUnsettled
    ? (WILDCARDS.get(media.type) ?? (isDeclaredFile ? BYTES : JSON_TYPE))
    : media.type
  const isData = types.includes('object') || types.includes('array')
  return { ...media, type, isFile: !isJsonType(type) && !isText(type) && !isData }
}

function schemaOf({ type, schema, isFile }: Body, { lowering }: Reader): Expression {
  if (isFile) return call('z.file')
  const isPlainText =
    !isJsonType(type) && (schema.value === undefined || lowering.types(schema).includes('file'))
  return isPlainText ? call('z.string') : lowering.schema(schema)
}

/** Lower is better: plain JSON, then any other JSON, then the rest. */
function preference({ type }: Media): number {
  if (type === JSON_TYPE) return 0
  return isJsonType(type) ? 1 : 2
}

/** The type need not be stated where it is the DSL's default, which is not JSON for a string. */
function contentTypeOf(group: [Body, ...Body[]], { lowering }: Reader): Expression | undefined {
  const types = [...new Set(group.map(({ type }) => type))]
  const [{ schema, isFile }] = group
  const mayBeString = lowering.types(schema).some((type) => type === 'string' || type === 'file')
  if (String(types) === (isFile ? BYTES : JSON_TYPE) && (isFile || !mayBeString)) return undefined
  return value(types.length > 1 ? types : types[0])
}

function headersOf(response: DocumentNode, reader: Reader): Expression | undefined {
  const headers: Entries = membersOf(child(response, 'headers'))
    .filter(([name]) => name.toLowerCase() !== 'content-type')
    .map(([name, header]) => [
      name,
      reader.shared(header, 'header', (target) => lowerParameter(target, reader)),
    ])
  return headers.length ? record(headers) : undefined
}

/** The members of a `Reply`. */
function replyOf(
  response: DocumentNode,
  media: Media[],
  reader: Reader,
): Record<string, Expression | undefined> {
  const bodies = media
    .map((each) => bodyOf(each, reader))
    .sort((a, b) => preference(a) - preference(b))
  const [main, ...others] = bySchema(bodies, ({ isFile, schema, type }) => [
    isFile,
    schema.value === undefined && isJsonType(type),
  ])
  const content: Entries = others.flat().map((body) => [body.type, schemaOf(body, reader)])
  const exemplified = main?.filter(
    (body) => !body.isFile && isJsonType(body.type) === isJsonType(main[0].type),
  )
  return {
    response: main && schemaOf(main[0], reader),
    contentType: main && contentTypeOf(main, reader),
    content: content.length
      ? record([...new Map(content)].filter(([type]) => !main?.some((body) => body.type === type)))
      : undefined,
    headers: headersOf(response, reader),
    examples: exemplified?.map((body) => examplesOf(body, reader)).find(Boolean),
  }
}

/** An operation's responses by status, with ranges in upper case. */
function responsesOf({ node }: Operation): [string, DocumentNode][] {
  return membersOf(child(node, 'responses')).map(([status, response]) => [
    status.trim().replace(/xx$/i, 'XX'),
    response,
  ])
}

/** The answer to a valid request: the lowest 2xx, else a redirect, else `default`. */
function successOf(operation: Operation): [string, DocumentNode] | undefined {
  const responses = responsesOf(operation)
  for (const pattern of [/^2\d\d$/, /^2XX$/, /^3(?!04)\d\d$/, /^default$/]) {
    const found = responses.find(([status]) => pattern.test(status))
    if (found) return found
  }
  return undefined
}

/** The media types of an operation's success. */
export function successMedia(operation: Operation, reader: Reader): Media[] {
  const [status, response] = successOf(operation) ?? []
  return response && status !== '204' && status !== '205'
    ? mediaOf(reader.follow(response), 'produces', operation, reader)
    : []
}

/** The answers other than the success whose status fits a pattern. */
function otherReplies(
  operation: Operation,
  statuses: RegExp,
  reader: Reader,
): Expression | undefined {
  const read = (response: DocumentNode): Expression => {
    const description = asText(propertiesOf(response).description)
    const reply = replyOf(response, mediaOf(response, 'produces', operation, reader), reader)
    return record({ description: description ? value(description) : undefined, ...reply })
  }
  // In Swagger 2 the operation has a say in a shared response's media types.
  const isShareable = propertiesOf(operation.node).produces === undefined
  const success = successOf(operation)?.[0]
  const replies: Entries = responsesOf(operation)
    .filter(([status]) => status !== success && statuses.test(status))
    .map(([status, node]) => [
      status,
      isShareable ? reader.shared(node, 'response', read) : read(reader.follow(node)),
    ])
  return replies.length ? record(replies) : undefined
}

export const errorsOf = (operation: Operation, reader: Reader): Expression | undefined =>
  otherReplies(operation, /^([45](\d\d|XX)|default)$/, reader)

/** An endpoint's members that say how it succeeds. */
export function answersOf(operation: Operation, reader: Reader): Entries {
  for (const [status, node] of responsesOf(operation)) {
    if (!/^([1-5](\d\d|XX)$|default$|x-)/.test(status)) {
      reader.warn(node, `"${status}" is no HTTP status; it is ignored`)
    }
  }
  const [status = '', node] = successOf(operation) ?? []
  const media = successMedia(operation, reader).filter((each) => !isStream(each))
  const reply = node ? replyOf(reader.follow(node), media, reader) : {}
  return entries({
    status: Number(status) > 200 ? value(Number(status)) : undefined,
    ...reply,
    response: reply.response ?? call('z.void'),
    alternatives: otherReplies(operation, /^[23](\d\d|XX)$/, reader),
  })
}
