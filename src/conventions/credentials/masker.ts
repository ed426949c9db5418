import { cached } from '../../caching.js'
import { alternativesOf, type Catalog, decodeText, rulesOf } from '../../contract/index.js'
import { snakeCase } from '../../names/index.js'
import { isSecretName, MASK, type SecretTest, type TextMasking } from './mask.js'
import { maskJson } from './mask-json.js'
import { maskXml } from './mask-xml.js'

/** A shorter value would also be found where it is no credential. */
const SHORTEST_ECHO = 8
const MOST_ECHOES = 100
const LONGEST_NAME = 200
const LONGEST_TOKEN = 8192
const JWT = /(?<![\w-])eyJ[\w-]{8}[\w-]*\.[\w-]{8}[\w-]*\.[\w-]*/g
/** A pair in a query or a form. One after a semicolon is in the path. */
const URL_PAIR = /(^(?![^=?]*;)|[?&#])([^=&?#\s]{1,200})=([^&#\s]*)/g
/** Within other text a URL also ends at a quote or a tag, and XML writes its `&` as `&amp;`. */
const EMBEDDED_PAIR = /([?#]|&(?:amp;)?)([\w.%[\]-]{1,200})=([^&#?\s"'<>)\\]*)/g
/** The start of a form that was sent as plain text, or a setting in a connection string. */
const SETTING = /(^|;)(\w{1,100})=([^;&\s"'<>\\]+)/g
const URL_PASSWORD = /(:\/\/[^/?#@:\s"]{0,200}:)([^/?#\s"]{1,500})@/g
/** A token in the place of a user's name, as Git's URLs have it. */
const URL_TOKEN = /(https?:\/\/)([\w.%~-]{1,500})@/g
/** `password: $input`, which makes the GraphQL variable `input` a credential too. */
const VARIABLE_USE = /\b(\w{1,100}) ?: ?\$(\w{1,100})/g
/** `;jsessionid=…`, as servlets write it into a path. */
const PATH_PARAMETER = /;(\w{1,100})=([^;/?&#\s"'<>\\]+)/g
const SECRET_NUMBER = /(passw(or)?d|passcode|pwd|otp|secret|token|api.?key)$/i
/** The numbers within these are counts and other ordinary data. */
const HOLDS_PLAIN_NUMBERS = /session|tokens$/i
/** Beside a credential, these say whose it is and how long it lasts. */
const PLAIN_NUMBER =
  /(^|_)(id|at|in|exp|iat|ttl|age|time|count|length|version|tokens|seconds)$|expir/
/** `access: 'read'` and `refresh: 'daily'` are no credentials, so the value must look like one. */
const BARE_TOKEN_NAME = /^(access|refresh|bearer|csrf|xsrf|sid)$/i
const OPAQUE_TEXT = /^(?=.*(\d|[a-z][A-Z]))[\w.~+/=|:-]{16,}$/
/** The property that names the `value` beside it. */
const PAIR_NAME = /^(name|key|header|field)$/i
/** Text in text in text is followed this far. */
const DEEPEST_TEXT = 4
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
export class Masker implements TextMasking {
  readonly isSecret: SecretTest
  /** What was masked by its name, to find it again where it is repeated under another. */
  private readonly found = new Set<string>()
  private readonly secretVariables = new Set<string>()
  private textDepth = 0

  constructor(catalog: Api) {
    this.isSecret = cached(secretTests, catalog, () => createSecretTest(catalog))
  }

  header(name: string, value: string): string {
    if (name === 'cookie') return value.replace(/=([^;]+)/g, (_, secret) => `=${this.hide(secret)}`)
    if (name === 'set-cookie') {
      return value.replace(
        /^([^=;\n]*=)([^;\n]+)/gm,
        (_, start, secret) => start + this.hide(secret),
      )
    }
    if (/^(location|referer|link|content-location)$/.test(name)) return this.url(value)
    if (!this.isSecret(name)) return this.urls(value)
    const [, scheme = '', secret = value] =
      /^((?:basic|bearer|token|digest) )(.+)/i.exec(value) ?? []
    return scheme + this.hide(secret)
  }

  /** Takes a URL or a URL-encoded form. */
  url(url: string): string {
    return this.withoutSecretsBeforeQuery(url).replace(
      URL_PAIR,
      (pair, separator, name, written) => {
        const value = decodeText(written)
        if (this.isSecretParameter(name) || this.isBareToken(name, value)) {
          return value ? `${separator}${name}=${this.hide(value)}` : pair
        }
        // A parameter may hold another URL, JSON or GraphQL.
        const plain = decodeText(written.replaceAll('+', ' '))
        const masked = this.text(plain)
        return masked === plain ? pair : `${separator}${name}=${encodeURIComponent(masked)}`
      },
    )
  }

  urls(text: string): string {
    return this.withoutSecretsBeforeQuery(text).replace(
      EMBEDDED_PAIR,
      (pair, separator, name, written) => {
        const value = decodeText(written)
        if (value && this.isSecretParameter(name)) return `${separator}${name}=${this.hide(value)}`
        // A parameter may hold another URL, escaped.
        const masked = value === written ? value : this.text(value)
        return masked === value ? pair : `${separator}${name}=${encodeURIComponent(masked)}`
      },
    )
  }

  body(text: string, contentType: string): string {
    if (/urlencoded/i.test(contentType)) return this.url(text)
    if (/^multipart/i.test(contentType)) {
      return text.replace(FORM_PART, (_, start: string, name: string, value: string) =>
        this.isSecretProperty(name) ? start + this.hide(value) : start + this.text(value),
      )
    }
    // Pages and scripts have names such as `session` for what is no credential.
    if (/html|javascript|css/i.test(contentType)) return this.urls(text)
    return this.text(text)
  }

  text(text: string): string {
    if (this.textDepth >= DEEPEST_TEXT || !/["=@<]/.test(text)) return text
    this.textDepth++
    this.noteVariables(text)
    const byName = /^\s*</.test(text) ? maskXml(text, this) : maskJson(text, this)
    const masked = this.urls(this.withoutSecretSettings(byName))
    this.textDepth--
    return masked
  }

  /** Learns from a GraphQL document which of its variables are credentials. */
  noteVariables(document: string): void {
    if (!document.includes('$')) return
    for (const [, argument = '', variable = ''] of document.matchAll(VARIABLE_USE)) {
      if (this.isSecretProperty(argument)) this.secretVariables.add(variable)
    }
  }

  /** Masks signed tokens, and what is known by now to be a credential. */
  echoes(text: string): string {
    let masked = text.replace(JWT, MASK)
    for (const secret of this.found) masked = masked.replaceAll(secret, MASK)
    return masked
  }

  /** In a body, a bare `key` is nearly always a record's id. */
  isSecretProperty(name: string): boolean {
    if (name.toLowerCase() === 'key' || name.length >= LONGEST_NAME) return false
    return this.isSecret(name) || this.secretVariables.has(name)
  }

  isSecretNumber(name: string, container?: string): boolean {
    if (SECRET_NUMBER.test(name) && this.isSecretProperty(name)) return true
    if (container === undefined || HOLDS_PLAIN_NUMBERS.test(container)) return false
    return !PLAIN_NUMBER.test(snakeCase(name))
  }

  isBareToken(name: string, text: string): boolean {
    return BARE_TOKEN_NAME.test(name) && text.length < LONGEST_TOKEN && OPAQUE_TEXT.test(text)
  }

  namesSecret(name: string, text: string): boolean {
    // With a space it is a title, such as "Session 1".
    return PAIR_NAME.test(name) && !text.includes(' ') && this.isSecretProperty(text)
  }

  hide(secret: string, container?: string): string {
    // A `session` also holds ids and dates, which the exchange may have for other reasons. So may
    // it have a cookie's value that is a word or a number.
    const mayBeOrdinary =
      (container !== undefined && !/tokens?$/i.test(container)) || /^(\d+|[a-z]+)$/i.test(secret)
    const isDistinct = secret.length >= SHORTEST_ECHO && !/["\\]/.test(secret) && !mayBeOrdinary
    if (isDistinct && this.found.size < MOST_ECHOES) this.found.add(secret)
    return MASK
  }

  /** `user[password]` and `credentials[user]` both count. */
  private isSecretParameter(name: string): boolean {
    return decodeText(name).split(/[[\]]/).some(this.isSecret)
  }

  private withoutSecretSettings(text: string): string {
    return text.replace(SETTING, (setting, separator, name, value) =>
      this.isSecretProperty(name) ? `${separator}${name}=${this.hide(value)}` : setting,
    )
  }

  /** Masks what URLs hold in the place of a user, and in their paths. */
  private withoutSecretsBeforeQuery(text: string): string {
    const hidden = (_: string, start: string, secret: string): string =>
      `${start}${this.hide(secret)}@`
    return text
      .replace(URL_PASSWORD, hidden)
      .replace(URL_TOKEN, hidden)
      .replace(PATH_PARAMETER, (parameter, name, value) =>
        this.isSecretProperty(name) ? `;${name}=${this.hide(value)}` : parameter,
      )
  }
}
