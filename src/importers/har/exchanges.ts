import { decodeText } from '../../contract/index.js'
import { Masker } from '../../conventions/index.js'
import { asText, child } from '../json-schema/document-node.js'
import { MULTIPART, readBody, URL_ENCODED } from '../samples/bodies.js'
import {
  type Body,
  credentialIn,
  type Exchange,
  type Field,
  fieldsOfQuery,
  literalSegment,
} from '../samples/exchange.js'
import { type Content, type Entry, pairsOf } from './entries.js'

const NO_CONTRACT = { operations: [] }

const PART_HEADER = /^content-disposition: *form-data; *name="([^"\r\n]*)"(; *filename)?/gim

/** The path of the proxy's URL, which `--record` notes, since the mock's routes do not have it. */
export const prefixOf = ({ node }: Entry): string =>
  asText(child(node, '_mockdash', 'prefix').value) ?? ''

/** Masks what has a credential's name, and lets the masker learn those values. */
function maskByName(entry: Entry, masker: Masker): Entry {
  const headers = (fields: Field[]): Field[] =>
    fields.map(({ name, value }) => ({ name, value: masker.header(name.toLowerCase(), value) }))
  const content = (given: Content): Content => ({
    ...given,
    text: given.text && masker.body(given.text, given.mediaType ?? ''),
  })
  return {
    ...entry,
    url: new URL(masker.url(entry.url.href)),
    requestHeaders: headers(entry.requestHeaders),
    responseHeaders: headers(entry.responseHeaders),
    sent: content(entry.sent),
    received: content(entry.received),
  }
}

function requestBodyOf({ node, mediaType, text }: Content): Body | undefined {
  const listed = pairsOf(child(node, 'params'))
  if (mediaType === MULTIPART) {
    const parts = [...(text ?? '').matchAll(PART_HEADER)]
    const found = parts.map(([, name = '', file]) => ({ name, value: '', isFile: !!file }))
    return { kind: 'form', mediaType, fields: found.length > 0 ? found : listed }
  }
  if (text) return readBody(text, mediaType, node)
  if (mediaType === URL_ENCODED) return { kind: 'form', mediaType, fields: listed }
  return mediaType && node.value ? { kind: 'unread', mediaType } : undefined
}

function responseBodyOf(
  { received, status }: Entry,
  hide: (text: string) => string,
): Body | undefined {
  const { node, mediaType, text } = received
  if (text) return readBody(hide(text), mediaType, node)
  return mediaType && status !== 204 ? { kind: 'unread', mediaType } : undefined
}

/** Of a request, only names and types get into the contract, and the fixed parts of its path. */
function exchangeOf(entry: Entry, hide: (text: string) => string): Exchange {
  const { method, url, status, requestHeaders: headers } = entry
  const prefix = prefixOf(entry)
  const path = url.pathname.startsWith(prefix) ? url.pathname.slice(prefix.length) : url.pathname
  // After a semicolon, some servers put the session's id.
  const parts = path
    .replace(/;[^/]*/g, '')
    .replace(/\/+/g, '/')
    .replace(/^\//, '')
    .split('/')
  const query = fieldsOfQuery(url.search)
  return {
    request: {
      method,
      segments: parts.map((part) => literalSegment(hide(decodeText(part)).replaceAll('/', '%2F'))),
      query,
      headers,
      body: requestBodyOf(entry.sent),
      credential: credentialIn(headers, query),
    },
    response: {
      status,
      headers: entry.responseHeaders.map(({ name, value }) => ({ name, value: hide(value) })),
      body: responseBodyOf(entry, hide),
    },
  }
}

/** The exchanges of a recording, without its credentials. */
export function maskedExchanges(entries: Entry[]): Exchange[] {
  // A credential that one entry names may be repeated in any other. A masker remembers only so
  // many, so each entry has its own as well.
  const shared = new Masker(NO_CONTRACT)
  for (const entry of entries) maskByName(entry, shared)
  return entries.map((entry) => {
    const own = new Masker(NO_CONTRACT)
    return exchangeOf(maskByName(entry, own), (text) => shared.echoes(own.echoes(text)))
  })
}
