/** The mocks that were set on one server at run time, by operation key. */
export class ServerMocks {
  private readonly lasting = new Map<string, { mock: unknown }>()
  private readonly queued = new Map<string, { mock: unknown }[]>()

  /** Returns what removes the mock again. */
  add(key: string, mock: unknown, once: boolean): () => void {
    const entry = { mock }
    if (once) this.queued.set(key, [...(this.queued.get(key) ?? []), entry])
    else this.lasting.set(key, entry)
    return () => {
      if (this.lasting.get(key) === entry) this.lasting.delete(key)
      this.queued.set(key, this.queued.get(key)?.filter((waiting) => waiting !== entry) ?? [])
    }
  }

  has(key: string): boolean {
    return this.lasting.has(key) || !!this.queued.get(key)?.length
  }

  /** The mock for the next call. Those set for once go first, and are used up. */
  take(key: string): { mock: unknown } | undefined {
    return this.queued.get(key)?.shift() ?? this.lasting.get(key)
  }

  clear(): void {
    this.lasting.clear()
    this.queued.clear()
  }
}
