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
import { encodeJson } from './json.js'
import { type FieldRoute, styleOf } from './styles.js'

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
  const text = joinPairs(pairsOf(route, 'query', query, escapeQuery), '&')
  return text && `?${text}`
}

function encodeHeaders(route: FieldRoute, values: Values | undefined): Record<string, string> {
  const headers: Record<string, string> = {}
  for (const [name, value] of Object.entries(values ?? {})) {
    if (value !== undefined)
      headers[name] = encodeHeaderValue(value, styleOf(route, 'header', name))
  }
  return headers
}

function encodeBody(route: RequestRoute, { json, form, body }: Inputs): RequestBody {
  if (!takesBody(route.method)) return {}
  // A range such as `image/*` cannot be sent as a content type.
  const types = route.accepts?.filter((type) => !type.includes('*')) ?? []
  if (json !== undefined) {
    return { body: encodeJson(json), contentType: types.find(isJsonLikeType) ?? 'application/json' }
  }
  if (body !== undefined) return { body: body as BodyInit, contentType: types[0] }
  if (form === undefined) return {}

  const pairs = pairsOf(route, 'form', form)
  const contentType = types.find((type) => type.includes('urlencoded'))
  const hasFiles = pairs.some(([, value]) => typeof value !== 'string')
  if (!contentType || hasFiles) return { body: pairs }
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

/** A body as `fetch` takes it. */
export function toFetchBody(body: RequestBody['body']): BodyInit | undefined {
  if (!Array.isArray(body)) return body
  const form = new FormData()
  for (const pair of body) form.append(...pair)
  return form
}
