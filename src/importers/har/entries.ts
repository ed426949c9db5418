import { isJsonLikeType } from '../../media-type.js'
import type { ImportContext } from '../description/importer.js'
import {
  asText,
  child,
  type DocumentNode,
  itemsOf,
  placeOf,
  propertiesOf,
} from '../json-schema/document-node.js'
import { mediaTypeIn } from '../samples/bodies.js'
import { type Field, headerValue } from '../samples/exchange.js'

/** The body of a request or an answer. */
export interface Content {
  node: DocumentNode
  mediaType: string | undefined
  /** Missing where the recording did not keep it. */
  text: string | undefined
}

/** One entry of a HAR file, with its credentials still in it. */
export interface Entry {
  node: DocumentNode
  method: string
  url: URL
  status: number
  requestHeaders: Field[]
  responseHeaders: Field[]
  sent: Content
  received: Content
}

export function pairsOf(list: DocumentNode): Field[] {
  return itemsOf(list).map((pair) => {
    const { name, value, fileName } = propertiesOf(pair)
    return { name: asText(name) ?? '', value: asText(value) ?? '', isFile: fileName !== undefined }
  })
}

function fromBase64(text: string): string | undefined {
  try {
    const bytes = Uint8Array.from(atob(text), (character) => character.charCodeAt(0))
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes)
  } catch {
    return undefined
  }
}

function contentOf(node: DocumentNode, headers: Field[]): Content {
  const { mimeType, text, encoding } = propertiesOf(node)
  const stated = mediaTypeIn(headerValue(headers, 'content-type')) ?? mediaTypeIn(mimeType)
  // Chromium writes this for an answer without a type.
  const mediaType = stated === 'x-unknown' ? undefined : stated
  if (typeof text !== 'string' || !text) return { node, mediaType, text: undefined }
  return { node, mediaType, text: encoding === 'base64' ? fromBase64(text) : text }
}

export function readEntry(node: DocumentNode, { warn }: ImportContext): Entry | undefined {
  const request = child(node, 'request')
  const response = child(node, 'response')
  const { method, url } = propertiesOf(request)
  const isMethod = typeof method === 'string' && /^[a-z-]+$/i.test(method)
  if (!isMethod || typeof url !== 'string' || !URL.canParse(url)) {
    const message = 'an entry needs a request with a method and a whole URL; it is left out'
    warn({ place: placeOf(node), message })
    return undefined
  }
  const requestHeaders = pairsOf(child(request, 'headers'))
  const responseHeaders = pairsOf(child(response, 'headers'))
  const received = contentOf(child(response, 'content'), responseHeaders)
  const status = Number(asText(propertiesOf(response).status))
  return {
    node,
    method: method.toUpperCase(),
    url: new URL(url),
    // With a 304, a browser records the body that it had in its cache.
    status: status === 304 ? 200 : status,
    requestHeaders,
    responseHeaders,
    sent: contentOf(child(request, 'postData'), requestHeaders),
    received,
  }
}

const CALL_TYPE = /^(xhr|fetch|eventsource|empty)$/
const PAGE_OR_ASSET_TYPE =
  /html|css|javascript|ecmascript|wasm|manifest|^(image|font|audio|video)\//
const ASSET_PATH =
  /\.([cm]?[jt]sx?|css|map|html?|ico|png|jpe?g|gif|svg|webp|avif|woff2?|ttf|wasm|webmanifest)$|\/manifest\.json$|\/(locales?|i18n)\/.*\.json$|^\/(_next|_nuxt|@vite|__mockdash|\.well-known\/appspecific)\//
/** Without an extension, `/assets/7` is an endpoint. */
const FILE_IN_ASSET_FOLDER = /^\/(assets|static)\/.*\.\w+$/

export const answersWithJson = ({ received }: Entry): boolean =>
  isJsonLikeType(received.mediaType ?? '')

/** Whether an entry is a finished call of an API, and not a page, an asset or a preflight. */
export function isApiCall(entry: Entry): boolean {
  const { node, method, url, status, requestHeaders, received } = entry
  const isAnswered = /^[2-5]\d\d$/.test(String(status))
  if (!isAnswered || method === 'OPTIONS' || !/^https?:$/.test(url.protocol)) return false
  const isRead = method === 'GET' || method === 'HEAD'
  const isFile = ASSET_PATH.test(url.pathname) || FILE_IN_ASSET_FOLDER.test(url.pathname)
  if (isRead && isFile) return false
  if (PAGE_OR_ASSET_TYPE.test(received.mediaType ?? '')) return false
  const purpose =
    asText(propertiesOf(node)._resourceType) ?? headerValue(requestHeaders, 'sec-fetch-dest')
  if (purpose === undefined || CALL_TYPE.test(purpose)) return true
  // Somebody may have opened an endpoint in a tab.
  return answersWithJson(entry) && /^(document|other)$/.test(purpose)
}
