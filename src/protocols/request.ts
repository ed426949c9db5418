import type { Inputs } from '../contract/index.js'
import { isJsonLikeType } from '../media-type.js'
import { ownValue, type Values } from '../objects.js'
import { fieldsOf, isOptional } from '../schema/index.js'
import {
  encodeHeaderValue,
  encodePairs,
  escapeQuery,
  type FieldPair,
  joinPairs,
} from './encode-fields.js'
import { encodeJsonAs } from './json.js'
import { type FieldRoute, styleOf, wholeQueryName } from './styles.js'

/** What is read of a route to write its request. */
export interface RequestRoute extends FieldRoute {
  method: string
  accepts?: readonly string[]
}

export interface RequestBody {
  /** A list is a multipart form. A raw body is as it was given. */
  body?: BodyInit | FieldPair[]
  /** Absent where the body itself says it, as a multipart form or a file does. */
  contentType?: string
}

/** A request as it travels, but for its path. */
export interface RequestParts extends RequestBody {
  /** The query with its `?`, or nothing. */
  search: string
  headers: Record<string, string>
  /** Escaped. They are apart from the headers, since a page cannot set `Cookie`. */
  cookies: FieldPair[]
}

export const takesBody = (method: string): boolean => method !== 'GET' && method !== 'HEAD'

function pairsOf(
  route: FieldRoute,
  location: 'query' | 'form' | 'cookie',
  values: Values | undefined,
  escapeText?: (text: string) => string,
): FieldPair[] {
  const fields = fieldsOf(route.input?.[location] ?? {})
  const isRequired = (name: string): boolean => {
    const schema = ownValue(fields, name)
    return !!schema && !isOptional(schema)
  }
  return encodePairs(route, location, values ?? {}, escapeText, isRequired)
}

/** The query with its `?`, or nothing where it is empty. */
export function encodeSearch(route: FieldRoute, query: Values | undefined): string {
  const pairs = pairsOf(route, 'query', query, escapeQuery)
  const text = wholeQueryName(route) ? pairs[0]?.[1] : joinPairs(pairs, '&')
  return text ? `?${text}` : ''
}

function encodeHeaders(route: FieldRoute, values: Values | undefined): Record<string, string> {
  const headers: Record<string, string> = {}
  for (const [name, value] of Object.entries(values ?? {})) {
    if (value !== undefined)
      headers[name] = encodeHeaderValue(value, styleOf(route, 'header', name))
  }
  return headers
}

/** The declared media type that fits a value, among those that are not a range such as `image/*`. */
const typeThatFits = (route: RequestRoute, fits: (type: string) => boolean): string | undefined =>
  route.accepts?.find((type) => !type.includes('*') && fits(type))

/** A JSON Patch is a list, and a merge patch is not. */
function jsonTypeFor(route: RequestRoute, json: unknown): string {
  const isJsonFor = (type: string): boolean => type.includes('json-patch') === Array.isArray(json)
  return (
    typeThatFits(route, (type) => isJsonLikeType(type) && isJsonFor(type)) ??
    typeThatFits(route, isJsonLikeType) ??
    'application/json'
  )
}

/** A file goes as its own type where the route takes that. */
function rawTypeFor(route: RequestRoute, body: unknown): string | undefined {
  const own = (body as Partial<Blob> | null)?.type
  const isTaken = own && route.accepts?.some((type) => own.startsWith(type.replace(/\*.*/, '')))
  if (isTaken) return own
  return typeThatFits(route, (type) => !/json|form-/.test(type)) ?? typeThatFits(route, Boolean)
}

/** Gives a part the media type that its style declares. */
function labelPart(route: RequestRoute, [name, value]: FieldPair): FieldPair {
  const type = ownValue(route.styles?.form, name)?.contentType
  const file = value as Partial<File>
  return [name, type && !file.type ? new File([value], file.name ?? 'blob', { type }) : value]
}

function encodeBody(route: RequestRoute, { json, form, body }: Inputs): RequestBody {
  if (!takesBody(route.method)) return {}
  if (json !== undefined) {
    return { body: encodeJsonAs(json, route.input?.json), contentType: jsonTypeFor(route, json) }
  }
  if (body !== undefined) return { body: body as BodyInit, contentType: rawTypeFor(route, body) }
  if (form === undefined) return {}

  const pairs = pairsOf(route, 'form', form)
  const contentType = typeThatFits(route, (type) => type.includes('urlencoded'))
  const hasFiles = pairs.some(([, value]) => typeof value !== 'string')
  if (!contentType || hasFiles) return { body: pairs.map((pair) => labelPart(route, pair)) }
  return { body: new URLSearchParams(pairs as string[][]), contentType }
}

/** Writes inputs in the styles and media types that their route declares. It validates nothing. */
export function buildRequest(route: RequestRoute, inputs: Inputs): RequestParts {
  return {
    search: encodeSearch(route, inputs.query),
    headers: encodeHeaders(route, inputs.header),
    cookies: pairsOf(route, 'cookie', inputs.cookie, encodeURIComponent),
    ...encodeBody(route, inputs),
  }
}

/** A file that was validated in place of React Native's `{ uri, name, type }`. */
export type FileStandIn = File & { original?: Blob }

/** A body as `fetch` takes it. */
export function toFetchBody(body: RequestBody['body']): BodyInit | undefined {
  if (!Array.isArray(body)) return body
  const form = new FormData()
  for (const [name, part] of body) form.append(name, (part as FileStandIn).original ?? part)
  return form
}
