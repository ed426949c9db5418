/** Values by name: a JSON object, the parameters of a query, the fields of a form. */
export type Values = Record<string, unknown>

/**
 * Whether a value is a bag of properties, and not an array, date, file or the like. An instance of
 * a user's own class counts, since it is sent as its properties.
 */
export function isRecord(value: unknown): value is Values {
  // The files of happy-dom have no tag of their own.
  return Object.prototype.toString.call(value) === '[object Object]' && !(value instanceof Blob)
}

/** Whether a value is an object without a class, which can be copied and merged key by key. */
export function isPlainObject(value: unknown): value is Values {
  if (typeof value !== 'object' || value === null) return false
  const prototype = Object.getPrototypeOf(value)
  // Not compared with Object.prototype, which differs between a test runner's contexts.
  return prototype === null || Object.getPrototypeOf(prototype) === null
}

/** Reads a key that came from outside, which must not reach the prototype. */
export function ownValue<Value>(
  record: Readonly<Record<string, Value>> | undefined,
  key: string,
): Value | undefined {
  return record && Object.hasOwn(record, key) ? record[key] : undefined
}

/** Sets a key that came from outside. Assigning to `__proto__` would swap the prototype. */
export function setOwn(object: Values, key: string, value: unknown): void {
  if (key !== '__proto__') {
    object[key] = value
    return
  }
  Object.defineProperty(object, key, {
    value,
    enumerable: true,
    writable: true,
    configurable: true,
  })
}

export function mapValues<From, To>(
  record: Readonly<Record<string, From>>,
  convert: (value: From, key: string) => To,
): Record<string, To> {
  // Not `Object.entries`, which is several times slower for a body with very many keys.
  const entries = Object.keys(record).map((key) => [key, convert(record[key] as From, key)])
  return Object.fromEntries(entries)
}

/** What a path of keys leads to. */
export function valueAt(root: unknown, path: readonly string[]): unknown {
  let value = root
  for (const key of path) {
    if (!isPlainObject(value)) return undefined
    value = ownValue(value, key)
  }
  return value
}

/** A copy with another value at a path. `undefined` takes the value out. */
export function withValueAt(root: unknown, path: readonly string[], value: unknown): unknown {
  const [key, ...rest] = path
  if (key === undefined) return value
  const copy: Values = isPlainObject(root) ? { ...root } : {}
  const part = withValueAt(ownValue(copy, key), rest, value)
  if (part === undefined) delete copy[key]
  else setOwn(copy, key, part)
  return copy
}

/** A copy of `base` with the values of `overlay` laid over it, at any depth. */
export function deepMerge(base: unknown, overlay: unknown): unknown {
  if (!isPlainObject(base) || !isPlainObject(overlay)) return overlay
  return { ...base, ...mapValues(overlay, (value, key) => deepMerge(base[key], value)) }
}
