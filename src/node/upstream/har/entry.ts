import { isUtf8 } from 'node:buffer'
import type { IncomingMessage } from 'node:http'
import type { Masker } from '../../../server/index.js'
import type { Forwarded } from '../traffic/address.js'
import { decompress, textOf } from '../traffic/encodings.js'
import { headersOf } from '../traffic/headers.js'
import type { HarEntry, HarPair } from './format.js'

/** A request to the back end and its answer, with times in Unix milliseconds. */
export interface Traffic {
  request: Forwarded
  incoming: IncomingMessage
  /** As it travelled. Absent where it was too large to keep. */
  body: Buffer | undefined
  began: number
  answered: number
}

const TOO_LARGE = 'The body was too large to record'

/** The text of a request's body as a recording keeps it. The bytes of files are not kept. */
export function requestText(body: Buffer, contentType: string, masker: Masker): string | undefined {
  return isUtf8(body) ? masker.body(body.toString(), contentType) : undefined
}

function contentOf(text: string | undefined, bytes: Buffer | undefined): object {
  if (text !== undefined) return { text }
  if (bytes) return { text: bytes.toString('base64'), encoding: 'base64' }
  return { comment: TOO_LARGE }
}

/** Writes traffic as a HAR 1.2 entry, with its credentials masked. */
export function entryOf(
  { request, incoming, body, began, answered }: Traffic,
  masker: Masker,
): HarEntry {
  const { method, address } = request
  const headers = headersOf(incoming)
  const sentType = request.headers['content-type'] ?? ''
  const mimeType = headers.get('content-type') ?? ''
  const byName = (pairs: Iterable<[string, string]>): HarPair[] =>
    [...pairs].map(([name, value]) => ({ name, value: masker.header(name, value) }))
  const bytes = body && decompress(body, headers)
  const sent = Buffer.isBuffer(request.body)
    ? (decompress(request.body, new Headers(request.headers)) ?? request.body)
    : undefined

  // First by name, everywhere, since a credential that one part names may be repeated in any other.
  const requestHeaders = byName(Object.entries(request.headers))
  const responseHeaders = byName(headers)
  const target = masker.url(address.target)
  const sentText = sent && requestText(sent, sentType, masker)
  const plain =
    textOf(bytes, headers) ?? (bytes && !mimeType && isUtf8(bytes) ? bytes.toString() : undefined)
  const text = plain && masker.body(plain, mimeType)
  const withoutEchoes = (pairs: HarPair[]): HarPair[] =>
    pairs.map(({ name, value }) => ({ name, value: masker.echoes(value) }))

  const url = address.origin + masker.echoes(target)
  const content = contentOf(text && masker.echoes(text), bytes)
  const postData =
    sentText === undefined
      ? { text: '', comment: 'The body was a file' }
      : { text: masker.echoes(sentText) }
  const ended = Date.now()
  const entry = {
    startedDateTime: new Date(began).toISOString(),
    time: ended - began,
    request: {
      method,
      url,
      httpVersion: 'HTTP/1.1',
      cookies: [],
      headers: withoutEchoes(requestHeaders),
      queryString: [...new URL(url).searchParams].map(([name, value]) => ({ name, value })),
      ...(request.body && sent?.length !== 0 && { postData: { mimeType: sentType, ...postData } }),
      headersSize: -1,
      bodySize: Number(request.headers['content-length'] ?? 0),
    },
    response: {
      status: incoming.statusCode ?? 0,
      statusText: incoming.statusMessage ?? '',
      httpVersion: `HTTP/${incoming.httpVersion}`,
      cookies: [],
      headers: withoutEchoes(responseHeaders),
      content: { size: bytes?.length ?? -1, mimeType, ...content },
      redirectURL: masker.echoes(masker.url(headers.get('location') ?? '')),
      headersSize: -1,
      bodySize: body?.length ?? -1,
    },
    cache: {},
    timings: { send: 0, wait: answered - began, receive: ended - answered },
    _mockdash: { prefix: address.remotePrefix },
  }
  return entry
}
