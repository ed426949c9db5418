import { decodeText } from '../../contract/router.js'
import { encodeJson } from '../../protocols/json.js'
import { isCollection, jsonOrText, mapValues } from '../../protocols/values.js'
import { alternativesOf, rulesOf } from '../auth/requirements.js'
import type { Inputs } from '../call.js'
import type { Catalog } from '../catalog.js'
import type { JournalEntry } from '../journal.js'
import { LIMITS } from '../limits.js'
import { isSecretName, MASK, maskUrl, type SecretTest } from '../mask.js'

/** Shorter text turns up by chance, so it is masked only where its name gives it away. */
const SHORTEST_ECHO = 8
const MOST_ECHOES = 32

const JSON_PAIR = /("([\w.-]{1,64})"\s{0,8}:\s{0,8})(?:"(?:[^"\\\n]|\\.){0,8192}"|\d+)/g
const XML_ELEMENT = /(<([\w:.-]{1,64})>)[^<]+/g

const secretTests = new WeakMap<Catalog, SecretTest>()

/** The usual names of credentials, and those of the contract's own API keys. */
export function secretTestOf(catalog: Catalog): SecretTest {
  const known = secretTests.get(catalog)
  if (known) return known
  const checks = catalog.operations.flatMap((operation) => alternativesOf(rulesOf(operation).auth).flat())
  const names = new Set(
    checks.flatMap((check) => (typeof check === 'object' && check.type === 'apiKey' ? check.name.toLowerCase() : [])),
  )
  // An endpoint-libs handshake carries its login in the subprotocols.
  names.add('sec-websocket-protocol')
  const test: SecretTest = (name) =>
    names.has(name.toLowerCase()) || (isSecretName(name) && name !== 'access-control-allow-credentials')
  secretTests.set(catalog, test)
  return test
}

/** Masks one entry. It remembers what it masked, so that a credential is also hidden where it is repeated. */
class Masker {
  private readonly echoes = new Set<string>()
  private maskedCount = 0

  constructor(private readonly isSecret: SecretTest) {}

  /** In a body, a bare `key` is nearly always an ordinary identifier. */
  private readonly isSecretProperty: SecretTest = (name) => name !== 'key' && this.isSecret(name)

  /** Parameters or headers. */
  fields<Fields extends object>(fields: Fields | undefined): Fields | undefined {
    return fields && (this.value(fields, this.isSecret) as Fields)
  }

  /** A copy that JSON can hold. */
  value(value: unknown, isSecret = this.isSecretProperty, isHidden = false, depth = 0): unknown {
    if (typeof value === 'string') return isHidden ? this.hide(value) : this.url(value)
    if (typeof value === 'number' || typeof value === 'bigint') return isHidden ? this.hide(`${value}`) : value
    if (typeof value !== 'object' || value === null || value instanceof Date) return value
    if (depth > LIMITS.nesting) return MASK
    if (value instanceof Blob) return { name: (value as File).name, type: value.type, size: value.size }
    if (Array.isArray(value) || isCollection(value))
      return [...value].map((item) => this.value(item, isSecret, isHidden, depth + 1))
    return mapValues(value as Record<string, unknown>, (member, name) =>
      this.value(member, isSecret, isSecret(name), depth + 1),
    )
  }

  /** A body in any format. JSON that holds no credential stays as it was sent. */
  text(text: string): string {
    const [json, countBefore] = [jsonOrText(text), this.maskedCount]
    if (typeof json === 'object') {
      const masked = this.value(json)
      return this.maskedCount === countBefore ? text : encodeJson(masked)
    }
    return maskUrl(text, this.isSecretProperty)
      .replace(JSON_PAIR, (pair, lead: string, name: string) =>
        this.isSecretProperty(name) ? `${lead}"${MASK}"` : pair,
      )
      .replace(XML_ELEMENT, (element, tag: string, name: string) =>
        this.isSecretProperty(name) ? tag + MASK : element,
      )
  }

  withoutEchoes<Value>(value: Value): Value {
    if (!this.echoes.size || !value) return value
    if (typeof value === 'string')
      return [...this.echoes].reduce<string>((text, echo) => text.replaceAll(echo, MASK), value) as Value
    if (typeof value !== 'object' || value instanceof Date) return value
    const inner = (member: unknown): unknown => this.withoutEchoes(member)
    return (Array.isArray(value) ? value.map(inner) : mapValues(value as Record<string, unknown>, inner)) as Value
  }

  /** Takes note of the credentials in a request's URL. */
  target(url: string): string {
    for (const [, name = '', value = ''] of url.matchAll(/[?&]([^=&?]*)=([^&\s]*)/g))
      if (this.isSecret(decodeText(name))) this.hide(decodeText(value))
    return maskUrl(url, this.isSecret)
  }

  private url(text: string): string {
    const masked = /^(\w+:\/)?\//.test(text) ? maskUrl(text, this.isSecret) : text
    if (masked !== text) this.maskedCount++
    return masked
  }

  private hide(secret: string): string {
    const [scheme = ''] = /^(Bearer|Basic) /i.exec(secret) ?? []
    const bare = secret.slice(scheme.length)
    this.maskedCount++
    if (bare.length >= SHORTEST_ECHO && this.echoes.size < MOST_ECHOES)
      this.echoes.add(bare).add(encodeURIComponent(bare.replace(/\p{Cs}/gu, '')) || bare)
    return scheme + MASK
  }
}

function maskInputs(masker: Masker, inputs: Inputs): Inputs {
  return mapValues({ ...inputs }, (part, location) => {
    if (location === 'body' && typeof part === 'string') return masker.text(part)
    if (location === 'cookie') return mapValues({ ...inputs.cookie }, () => MASK)
    return location === 'query' || location === 'header' ? masker.fields(part as object) : masker.value(part)
  })
}

/** A journal entry as it may leave the process: without credentials in its headers, URL, inputs and bodies. */
export function maskEntry(catalog: Catalog, entry: JournalEntry): JournalEntry {
  const masker = new Masker(secretTestOf(catalog))
  const traffic = {
    url: masker.target(entry.url),
    headers: masker.fields(entry.headers),
    inputs: entry.inputs && maskInputs(masker, entry.inputs),
    responseHeaders: masker.fields(entry.responseHeaders),
    text: entry.text && masker.text(entry.text),
    reason: entry.reason,
    issues: entry.issues,
    stack: entry.stack,
  }
  return { ...entry, ...masker.withoutEchoes(traffic) }
}
