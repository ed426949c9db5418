import type { Catalog, Inputs } from '../../contract/index.js'
import { MASK, Masker } from '../../conventions/index.js'
import { isRecord, mapValues, type Values } from '../../objects.js'
import { isCollection } from '../../protocols/index.js'
import { LIMITS } from '../validation/limits.js'
import type { JournalEntry } from './journal.js'

/** Where a string or number lies. */
interface Place {
  /** The keys above it, the outermost first. */
  keys: readonly string[]
  /** The object or list that holds it. */
  holder?: object
}

/** Gives the new text of a string or number. */
type Rewrite = (text: string, place: Place, isNumber?: boolean) => string

/** A copy that JSON can hold, with its text rewritten. A file is described and not copied. */
function rewritten<Value>(
  value: Value,
  rewrite: Rewrite,
  place: Place = { keys: [] },
  depth = 0,
): Value {
  const inner = (member: unknown, key?: string): unknown => {
    const keys = key === undefined ? place.keys : [...place.keys, key]
    return rewritten(member, rewrite, { keys, holder: value as object }, depth + 1)
  }
  if (typeof value === 'string') return rewrite(value, place) as Value
  if (typeof value === 'number' || typeof value === 'bigint') {
    return (rewrite(`${value}`, place, true) === MASK ? MASK : value) as Value
  }
  if (typeof value !== 'object' || value === null || value instanceof Date) return value
  // A transform may have made a value that holds itself.
  if (depth > LIMITS.nesting) return MASK as Value
  if (value instanceof Blob) {
    return { name: (value as Blob as File).name, type: value.type, size: value.size } as Value
  }
  const isList = Array.isArray(value) || isCollection(value)
  return (
    isList ? [...value].map((item) => inner(item)) : mapValues(value as Values, inner)
  ) as Value
}

/** `Authorization`, for the value in `{ name: 'Authorization', value }`. */
function secretNameBeside(masker: Masker, { keys, holder = {} }: Place): string | undefined {
  if (keys.at(-1)?.toLowerCase() !== 'value' || Array.isArray(holder)) return undefined
  const naming = Object.entries(holder).find(
    ([key, text]) => typeof text === 'string' && masker.namesSecret(key, text),
  )
  return naming?.[1]
}

function maskInputs(masker: Masker, inputs: Inputs, contentType: string): Inputs {
  return mapValues({ ...inputs }, (part, location) => {
    if (location === 'body' && typeof part === 'string') return masker.body(part, contentType)
    if (location === 'cookie') return rewritten(part, (text) => masker.hide(text))
    if (isRecord(part) && typeof part.query === 'string') masker.noteVariables(part.query)
    const isParameter = location === 'query' || location === 'header'
    const isSecret = (name: string): boolean =>
      isParameter ? masker.isSecret(name) : masker.isSecretProperty(name)
    return rewritten(part, (text, place, isNumber) => {
      const own = secretNameBeside(masker, place) ?? place.keys.at(-1) ?? ''
      const isCount = isNumber && /tokens$/i.test(own)
      if (isSecret(own) && !isCount) return masker.hide(text)
      if (masker.isBareToken(own, text)) return masker.hide(text)
      const container = place.keys.find(isSecret)
      if (isNumber) return masker.isSecretNumber(own, container) ? masker.hide(text) : text
      return container === undefined ? masker.text(text) : masker.hide(text, container)
    })
  })
}

/**
 * A journal entry as it may leave the process: without credentials in its headers, URL, inputs and
 * bodies.
 */
export function maskEntry(catalog: Catalog, entry: JournalEntry): JournalEntry {
  const masker = new Masker(catalog)
  const { url, headers, inputs, responseHeaders, text, reason, issues, stack } = entry
  const maskHeader: Rewrite = (value, { keys: [name = ''] }) =>
    masker.header(name.toLowerCase(), value)
  const byName = {
    url: masker.url(url),
    headers: rewritten(headers, maskHeader),
    inputs: inputs && maskInputs(masker, inputs, `${headers?.['content-type']}`),
    responseHeaders: rewritten(responseHeaders, maskHeader),
    reason: reason && masker.urls(reason),
    stack: stack && masker.urls(stack),
    text: text && masker.body(text, responseHeaders?.['content-type'] ?? 'application/json'),
  }
  return {
    ...entry,
    ...rewritten({ ...byName, issues }, (own) => masker.echoes(own)),
  }
}

/** The same for a line in the terminal, which shows a body only as a message or within a reason. */
export function maskForTerminal(catalog: Catalog, entry: JournalEntry): JournalEntry {
  if (entry.reason || entry.kind === 'sent' || entry.kind === 'received') {
    return maskEntry(catalog, entry)
  }
  const masker = new Masker(catalog)
  return { ...entry, url: masker.echoes(masker.url(entry.url)) }
}
