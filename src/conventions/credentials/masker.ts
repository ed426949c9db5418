import { cached } from '../../caching.js'
import type { Catalog } from '../../contract/index.js'
import { alternativesOf, decodeText, rulesOf } from '../../contract/index.js'
import { isSecretName, MASK, type SecretTest } from './mask.js'

/** A shorter value would also be found where it is no credential. */
const SHORTEST_ECHO = 8
const MOST_ECHOES = 100
const LONGEST_NAME = 200
const JWT = /\beyJ[\w-]{8,}\.[\w-]{8,}\.[\w-]*/g
const URL_PAIR = /(^|[?&#])([^=&?#\s]{1,200})=([^&#\s]*)/g
const JSON_TOKEN = /"([^"\\]*(?:\\.[^"\\]*)*)"?(\s*:)?|[[\]{},]/g
const XML_ELEMENT = /(<([\w:.-]{1,100})>)([^<]+)/g
const FORM_PART = /(; name="([^"\r\n]{1,200})"\r\n\r\n)([^\r]*)/g

/** The part of a catalog that names API keys. */
type Api = Pick<Catalog, 'operations'>

const secretTests = new WeakMap<Api, SecretTest>()

/** The usual names of credentials, and those of the contract's own API keys. */
function createSecretTest({ operations }: Api): SecretTest {
  // An endpoint-libs handshake carries its login in the subprotocols.
  const names = new Set(['sec-websocket-protocol'])
  for (const operation of operations) {
    for (const check of alternativesOf(rulesOf(operation).auth).flat()) {
      if (typeof check === 'object' && check.type === 'apiKey') names.add(check.name.toLowerCase())
    }
  }
  return (name) =>
    names.has(name.toLowerCase()) ||
    (isSecretName(name) && name !== 'access-control-allow-credentials')
}

/**
 * Masks the credentials of one exchange. It works on text, so that all else stays as it was
 * written.
 */
export class Masker {
  readonly isSecret: SecretTest
  /** What was masked by its name, to find it again where it is repeated under another. */
  private readonly found = new Set<string>()

  constructor(catalog: Api) {
    this.isSecret = cached(secretTests, catalog, () => createSecretTest(catalog))
  }

  header(name: string, value: string): string {
    if (name === 'cookie') return value.replace(/=([^;]+)/g, (_, secret) => `=${this.hide(secret)}`)
    if (name === 'set-cookie') {
      return value.replace(/^([^=;]*=)([^;]+)/, (_, start, secret) => start + this.hide(secret))
    }
    if (/^(location|referer|link|content-location)$/.test(name)) return this.url(value)
    if (!this.isSecret(name)) return value
    const [, scheme = '', secret = value] =
      /^((?:basic|bearer|token|digest) )(.+)/i.exec(value) ?? []
    return scheme + this.hide(secret)
  }

  /** Takes a URL or a URL-encoded form. */
  url(url: string): string {
    return url.replace(URL_PAIR, (pair, separator, name, value) =>
      value && this.isSecret(decodeText(name).replace(/\]$/, ''))
        ? `${separator}${name}=${this.hide(decodeText(value))}`
        : pair,
    )
  }

  body(text: string, contentType: string): string {
    const byName = (whole: string, start: string, name: string, value: string): string =>
      this.isSecretProperty(name) ? start + this.hide(value) : whole
    if (/urlencoded/i.test(contentType)) return this.url(text)
    if (/^multipart/i.test(contentType)) return text.replace(FORM_PART, byName)
    if (/[/+]xml/i.test(contentType)) return text.replace(XML_ELEMENT, byName)
    return /json|event-stream/i.test(contentType) || /^\s*[[{]/.test(text) ? this.json(text) : text
  }

  /** Masks signed tokens, and what is known by now to be a credential. */
  echoes(text: string): string {
    let masked = text.replace(JWT, MASK)
    for (const secret of this.found) masked = masked.replaceAll(secret, MASK)
    return masked
  }

  /** Masks the strings, and the lists of strings, that have a credential's name. */
  private json(text: string): string {
    let secret: 'value' | 'list' | undefined
    const maskToken = (token: string, content?: string, colon?: string): string => {
      if (content === undefined) {
        const startsList = token === '[' && secret !== undefined
        const continuesList = token === ',' && secret === 'list'
        secret = startsList || continuesList ? 'list' : undefined
        return token
      }
      if (colon) {
        secret = this.isSecretProperty(content) ? 'value' : undefined
        return token
      }
      return secret && content ? `"${this.hide(content)}"` : token
    }
    return text.replace(JSON_TOKEN, maskToken)
  }

  /** In a body, a bare `key` is nearly always a record's id. */
  isSecretProperty(name: string): boolean {
    return name.toLowerCase() !== 'key' && name.length < LONGEST_NAME && this.isSecret(name)
  }

  hide(secret: string): string {
    // Only what looks generated: a cookie's value may also be a word or a number that the body has
    // for other reasons.
    const isDistinct =
      secret.length >= SHORTEST_ECHO && /^[^"\\]*$/.test(secret) && !/^(\d+|[a-z]+)$/i.test(secret)
    if (isDistinct && this.found.size < MOST_ECHOES) this.found.add(secret)
    return MASK
  }
}
