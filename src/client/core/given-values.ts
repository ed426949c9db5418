import { isRecord, mapValues, ownValue, type Values } from '../../objects.js'
import type { FileStandIn } from '../../protocols/index.js'

/**
 * Turns what stands for a file into the `File` that `z.file()` asks for: a `Blob`, or React Native's
 * `{ uri, name, type }`, which only its `FormData` can read.
 */
export function withFiles(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withFiles)
  const { uri, name = 'blob', type } = Object(value)
  if (value instanceof Blob)
    return value instanceof File ? value : new File([value], name, { type })
  if (uri && globalThis.navigator?.product === 'ReactNative') {
    return Object.assign(new File([], name, { type }), { original: value }) as FileStandIn
  }
  return isRecord(value) ? mapValues(value, withFiles) : value
}

/** A parsed value without the defaults that parsing has added. */
export function withoutDefaults(parsed: unknown, given: unknown): unknown {
  if (given === undefined) return undefined
  if (Array.isArray(parsed) && Array.isArray(given)) {
    return parsed.map((item, index) => withoutDefaults(item, given[index]))
  }
  if (!isRecord(parsed) || !isRecord(given)) return parsed
  return mapValues(parsed, (value, key) => withoutDefaults(value, ownValue(given as Values, key)))
}
