import { isJsonType } from '../../media-type.js'
import { ownValue } from '../../objects.js'
import { child, type DocumentNode, propertiesOf } from '../json-schema/document-node.js'
import { JSON_TYPE } from '../openapi/media.js'
import { MULTIPART, mediaTypeIn, parseJsonBody, readBody, URL_ENCODED } from '../samples/bodies.js'
import { type Body, type Field, headerValue } from '../samples/exchange.js'
import { fieldsOf } from './fields.js'
import type { Variables } from './variables.js'

const TYPES_BY_LANGUAGE: Record<string, string> = {
  json: JSON_TYPE,
  xml: 'application/xml',
  html: 'text/html',
  javascript: 'application/javascript',
}

/** A string, which is left alone; or a comment, a variable or a comma that ends a list. */
const LOOSE_JSON_TOKEN =
  /"(?:[^"\\\n]|\\.)*"?|\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|\{\{[^{}"]+\}\}|,(?=\s*[\]}])/g

/** Postman's editor allows comments and bare variables in JSON. */
function asStrictJson(text: string): string {
  const mend = (token: string): string => {
    if (token.startsWith('"')) return token
    return token.startsWith('{{') ? JSON.stringify(token) : ''
  }
  // A comma is known to be the last only once the comments after it are gone.
  return text.replace(LOOSE_JSON_TOKEN, mend).replace(LOOSE_JSON_TOKEN, mend)
}

function readText(text: string, mediaType: string | undefined, node: DocumentNode): Body {
  const body = readBody(text, mediaType, node)
  const mayBeJson = mediaType ? isJsonType(mediaType) : /^\s*[[{]/.test(text)
  const json = mayBeJson && body.kind === 'text' && parseJsonBody(asStrictJson(text), node)
  return json ? { kind: 'json', mediaType: mediaType ?? JSON_TYPE, value: json.value } : body
}

function graphqlBody(node: DocumentNode, variables: Variables): Body {
  const { query, variables: given } = propertiesOf(node)
  const parsed =
    typeof given === 'string'
      ? parseJsonBody(asStrictJson(variables.resolve(given)), node)?.value
      : given
  const value = {
    query: typeof query === 'string' ? variables.resolve(query) : '',
    ...(parsed !== undefined && { variables: parsed }),
  }
  return { kind: 'json', mediaType: JSON_TYPE, value }
}

export function requestBodyOf(
  request: DocumentNode,
  headers: Field[],
  variables: Variables,
): Body | undefined {
  const body = child(request, 'body')
  const { mode, raw, disabled } = propertiesOf(body)
  if (disabled === true) return undefined
  const stated = mediaTypeIn(headerValue(headers, 'content-type'))
  if (mode === 'urlencoded' || mode === 'formdata') {
    const fields = fieldsOf(child(body, mode), variables)
    const mediaType = mode === 'formdata' ? MULTIPART : URL_ENCODED
    return fields.length > 0 ? { kind: 'form', mediaType, fields } : undefined
  }
  if (mode === 'graphql') return graphqlBody(child(body, 'graphql'), variables)
  if (mode === 'file') return { kind: 'unread', mediaType: stated ?? 'application/octet-stream' }
  if (typeof raw !== 'string' || !raw.trim()) return undefined
  const language = String(child(body, 'options', 'raw', 'language').value)
  const mediaType = stated ?? ownValue(TYPES_BY_LANGUAGE, language)
  const read = readText(variables.resolve(raw), mediaType, child(body, 'raw'))
  return read.kind === 'json' && !mediaType ? { ...read, isUnlabelled: true } : read
}

export function responseBodyOf(response: DocumentNode, headers: Field[]): Body | undefined {
  const { body: text, _postman_previewlanguage: language } = propertiesOf(response)
  if (typeof text !== 'string' || !text) return undefined
  const stated = mediaTypeIn(headerValue(headers, 'content-type'))
  const mediaType = stated ?? ownValue(TYPES_BY_LANGUAGE, String(language))
  const body = readText(text, mediaType, child(response, 'body'))
  // Postman keeps every answer as text, and so it can be given back.
  return body.kind === 'json' ? body : { kind: 'text', mediaType: body.mediaType, text }
}
