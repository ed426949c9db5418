import { useLayoutEffect, useState } from 'preact/hooks'

/** A value that outlives the views which show it. */
export class Store<Value> {
  private readonly listeners = new Set<(value: Value) => void>()

  constructor(public value: Value) {}

  set(value: Value): void {
    this.value = value
    for (const listener of this.listeners) listener(value)
  }

  /** Returns what ends the listening. */
  listen(listener: (value: Value) => void): () => void {
    this.listeners.add(listener)
    return () => this.listeners.delete(listener)
  }
}

export function useStore<Value>(store: Store<Value>): Value {
  const [, show] = useState(store.value)
  useLayoutEffect(() => store.listen(show), [store])
  return store.value
}
