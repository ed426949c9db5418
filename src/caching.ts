/** A map that forgets its least recently used entries once it holds `maxSize`. */
export { default as BoundedCache } from 'quick-lru'

/** A `Map`, a `WeakMap` or a `BoundedCache`. */
interface Cache<Key, Value> {
  get(key: Key): Value | undefined
  has(key: Key): boolean
  set(key: Key, value: Value): unknown
}

/** The cached value for a key. It is made on the first call, and may be `undefined`. */
export function cached<Key, Value>(cache: Cache<Key, Value>, key: Key, make: () => Value): Value {
  const known = cache.get(key)
  if (known !== undefined || cache.has(key)) return known as Value
  const made = make()
  cache.set(key, made)
  return made
}

/** A function that makes its value on the first call, and gives the same one from then on. */
export function lazy<Value>(make: () => Value): () => Value {
  let made: { value: Value } | undefined
  return () => {
    made ??= { value: make() }
    return made.value
  }
}
