import type { Context } from 'hono'
import { Writes } from '../../world/index.js'
import type { Conditions, Forced } from '../conditions/conditions.js'
import { checkConditions } from '../conditions/conditions.js'
import { readScopeName } from '../conditions/preferences.js'
import type { MockLayer, MockLayers } from '../mocks/layer.js'
import { LIMITS } from '../validation/limits.js'

/** Something forced on an operation, and who set it. */
export interface ForcedBy {
  forced: Forced
  /** This scope, the shared one, or the `force` of a mock file. */
  from: 'scope' | 'shared' | 'mocks'
}

/**
 * What a group of requests has to itself. Requests that name no scope share the one whose name is
 * empty. Whatever is added here must count in `revision`, which the answer cache goes by.
 */
export class Scope {
  private conditions: Conditions = {}
  /** By operation key. */
  private readonly forced = new Map<string, Forced>()
  private readonly counters = new Map<unknown, number>()
  private changes = 0

  constructor(
    readonly name: string,
    readonly writes: Writes,
    private readonly defaults: Conditions,
    private readonly shared?: Scope,
  ) {}

  /** Rises whenever anything in this scope changes. */
  get revision(): number {
    return this.writes.revision + this.changes
  }

  /** What is in force: as set in this scope, else in the shared one, else in the options. */
  condition<Name extends keyof Conditions>(name: Name): Conditions[Name] {
    return this.conditions[name] ?? this.shared?.conditions[name] ?? this.defaults[name]
  }

  /** Changes what is in force. An undefined value goes back to the default. */
  configure(changes: Conditions, layers: Pick<MockLayers, 'checkScenario'>): void {
    checkConditions(changes)
    layers.checkScenario(changes.scenario)
    this.conditions = { ...this.conditions, ...changes }
    this.changes++
  }

  /** What an operation is made to do: by this scope, else by the shared one, else by the mocks. */
  forcedOn(key: string, layers: readonly MockLayer[]): ForcedBy | undefined {
    const own = this.forced.get(key)
    if (own) return { forced: own, from: 'scope' }
    const shared = this.shared?.forced.get(key)
    if (shared) return { forced: shared, from: 'shared' }
    for (const layer of layers) {
      const forced = layer.forced.get(key)
      if (forced) return { forced, from: 'mocks' }
    }
    return undefined
  }

  /** Returns a function that undoes it, unless something else was forced on the operation since. */
  force(key: string, forced: Forced): () => void {
    this.forced.set(key, forced)
    this.changes++
    return () => {
      if (this.forced.get(key) === forced) this.clearForced(key)
    }
  }

  /** Stops forcing anything on one operation, or on all. */
  clearForced(key?: string): void {
    if (key === undefined) this.forced.clear()
    else this.forced.delete(key)
    this.changes++
  }

  /** Counts something, and says how often it was counted before. */
  count(what: unknown): number {
    const before = this.counters.get(what) ?? 0
    this.counters.set(what, before + 1)
    this.changes++
    return before
  }

  reset(): void {
    this.conditions = {}
    this.forced.clear()
    this.counters.clear()
    this.writes.reset()
    this.changes++
  }
}

/**
 * The scopes in use. A scope is dropped when it has long been idle, or to make room for another.
 */
export class Scopes {
  readonly shared: Scope
  /** The least recently used is first. */
  private readonly named = new Map<string, { scope: Scope; usedAt: number }>()

  constructor(private readonly defaults: Conditions) {
    this.shared = this.create('')
  }

  /** The scope that a request names, else the shared one. */
  of(context: Context): Scope {
    const name = readScopeName(context)
    if (!name) return this.shared
    const now = Date.now()
    this.makeRoomFor(name, now)
    const scope = this.named.get(name)?.scope ?? this.create(name, this.shared)
    this.named.delete(name)
    this.named.set(name, { scope, usedAt: now })
    return scope
  }

  all(): Scope[] {
    return [this.shared, ...Array.from(this.named.values(), ({ scope }) => scope)]
  }

  reset(): void {
    this.named.clear()
    this.shared.reset()
  }

  private create(name: string, shared?: Scope): Scope {
    return new Scope(name, new Writes(() => this.storedBytes()), this.defaults, shared)
  }

  private makeRoomFor(name: string, now: number): void {
    for (const [oldest, { usedAt }] of this.named) {
      const isFull = this.named.size >= LIMITS.scopes && !this.named.has(name)
      const hasExpired = now - usedAt >= LIMITS.scopeIdleMs
      if (!isFull && !hasExpired) return
      this.named.delete(oldest)
    }
  }

  private storedBytes(): number {
    let bytes = this.shared.writes.bytes
    for (const { scope } of this.named.values()) bytes += scope.writes.bytes
    return bytes
  }
}
