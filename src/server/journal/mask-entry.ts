import type { Catalog, Inputs } from '../../contract/index.js'
import { MASK, Masker } from '../../conventions/index.js'
import { mapValues, type Values } from '../../objects.js'
import { isCollection } from '../../protocols/index.js'
import { LIMITS } from '../validation/limits.js'
import type { JournalEntry } from './journal.js'

/** Gives the new text of a string or number, which `name` is the property of, or of whose list. */
type Rewrite = (text: string, name: string) => string

/** A copy that JSON can hold, with its text rewritten. A file is described and not copied. */
function rewritten<Value>(value: Value, rewrite: Rewrite, name = '', depth = 0): Value {
  const inner = (member: unknown, key = name): unknown => rewritten(member, rewrite, key, depth + 1)
  if (typeof value === 'string') return rewrite(value, name) as Value
  if (typeof value === 'number' || typeof value === 'bigint') {
    return (rewrite(`${value}`, name) === MASK ? MASK : value) as Value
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

function maskInputs(masker: Masker, inputs: Inputs, contentType: string): Inputs {
  return mapValues({ ...inputs }, (part, location) => {
    if (location === 'body' && typeof part === 'string') return masker.body(part, contentType)
    const isSecret = (name: string): boolean => {
      if (location === 'query' || location === 'header') return masker.isSecret(name)
      return location === 'cookie' || masker.isSecretProperty(name)
    }
    return rewritten(part, (text, name) => (isSecret(name) ? masker.hide(text) : text))
  })
}

/**
 * A journal entry as it may leave the process: without credentials in its headers, URL, inputs and
 * bodies.
 */
export function maskEntry(catalog: Catalog, entry: JournalEntry): JournalEntry {
  const masker = new Masker(catalog)
  const { url, headers, inputs, responseHeaders, text, reason, issues, stack } = entry
  const maskHeader: Rewrite = (value, name) => masker.header(name.toLowerCase(), value)
  const byName = {
    url: masker.url(url),
    headers: rewritten(headers, maskHeader),
    inputs: inputs && maskInputs(masker, inputs, `${headers?.['content-type']}`),
    responseHeaders: rewritten(responseHeaders, maskHeader),
    text: text && masker.body(text, responseHeaders?.['content-type'] ?? 'application/json'),
  }
  return {
    ...entry,
    ...rewritten({ ...byName, reason, issues, stack }, (own) => masker.echoes(own)),
  }
}
