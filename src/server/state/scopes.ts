import { Writes } from '../../world/index.js'
import type { Conditions, Forced } from '../steering/conditions.js'
import { LIMITS } from '../validation/limits.js'

/** What a group of requests has to itself. Requests that name no scope share the one whose name is empty. */
export class Scope {
  /** Set at run time. What is unset here comes from the shared scope, then from the options. */
  conditions: Conditions = {}
  /** By operation key. */
  readonly forced = new Map<string, Forced>()
  usedAt = 0
  private readonly counters = new Map<unknown, number>()

  constructor(
    readonly name: string,
    readonly writes: Writes,
  ) {}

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
    this.writes.reset()
  }
}

/** The scopes in use. The longest idle go first when there are too many, and any goes that is idle for long. */
export class Scopes {
  private readonly named = new Map<string, Scope>()
  private readonly storedBytes = (): number =>
    [...this.named.values()].reduce(
      (bytes, { writes }) => bytes + writes.bytes,
      this.shared.writes.bytes,
    )
  readonly shared: Scope = new Scope('', new Writes(this.storedBytes))

  get(name: string | undefined): Scope {
    if (!name) return this.shared
    const now = Date.now()
    for (const oldest of this.named.values()) {
      const isCrowded = this.named.size >= LIMITS.scopes && !this.named.has(name)
      if (!isCrowded && now - oldest.usedAt < LIMITS.scopeIdleMs) break
      this.named.delete(oldest.name)
    }
    const scope = this.named.get(name) ?? new Scope(name, new Writes(this.storedBytes))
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
