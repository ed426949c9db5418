import type { Conditions, Forced } from './conditions.js'
import { LIMITS } from './limits.js'

/** What a group of requests has to itself. Requests that name no scope share the one whose name is empty. */
export class Scope {
  /** Set at run time. What is unset here comes from the shared scope, then from the options. */
  conditions: Conditions = {}
  /** By operation key. */
  readonly forced = new Map<string, Forced>()
  usedAt = 0
  private readonly counters = new Map<unknown, number>()

  constructor(readonly name: string) {}

  /** How often this was counted before. */
  count(what: unknown): number {
    const before = this.counters.get(what) ?? 0
    this.counters.set(what, before + 1)
    return before
  }

  reset(): void {
    this.conditions = {}
    this.forced.clear()
    this.counters.clear()
  }
}

/** The scopes in use. The longest idle go first when there are too many, and any goes that is idle for long. */
export class Scopes {
  readonly shared = new Scope('')
  private readonly named = new Map<string, Scope>()

  get(name: string | undefined): Scope {
    if (!name) return this.shared
    const now = Date.now()
    for (const oldest of this.named.values()) {
      const isCrowded = this.named.size >= LIMITS.scopes && !this.named.has(name)
      if (!isCrowded && now - oldest.usedAt < LIMITS.scopeIdleMs) break
      this.named.delete(oldest.name)
    }
    const scope = this.named.get(name) ?? new Scope(name)
    scope.usedAt = now
    this.named.delete(name)
    this.named.set(name, scope)
    return scope
  }

  reset(): void {
    this.named.clear()
    this.shared.reset()
  }
}
