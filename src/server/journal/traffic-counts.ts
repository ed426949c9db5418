import { cached } from '../../caching.js'
import type { AnswerSource, JournalEntry } from './journal.js'

/** The upper ends of the duration histogram, in milliseconds. */
export const DURATION_BOUNDS = [1, 5, 25, 100, 500, 2500, 10_000]

/** Reloads can bring new routes without end. Those past this many are counted as one. */
const MAX_ROUTES = 10_000

interface RouteCounts {
  calls: Map<AnswerSource, Map<number, number>>
  sent: number
  received: number
}

/**
 * Counts traffic for the metrics. It goes by route and never by URL, so that no client can make it
 * grow.
 */
export class TrafficCounts {
  readonly startedAt = Date.now()
  readonly routes = new Map<string, RouteCounts>()
  /** One count for each bound, and one for what is longer. */
  readonly durations: number[] = [...DURATION_BOUNDS, 0].fill(0)
  totalMs = 0

  count({ kind, key = 'unmatched', status, source, durationMs }: JournalEntry): void {
    if (kind === 'webhook') return
    const route = this.routes.get(key) ?? this.addRoute(key)
    if (kind === 'sent' || kind === 'received') {
      route[kind]++
      return
    }
    let byStatus = route.calls.get(source)
    if (!byStatus) {
      byStatus = new Map()
      route.calls.set(source, byStatus)
    }
    byStatus.set(status, (byStatus.get(status) ?? 0) + 1)
    let bucket = 0
    while (durationMs > (DURATION_BOUNDS[bucket] ?? Number.POSITIVE_INFINITY)) bucket++
    this.durations[bucket] = (this.durations[bucket] ?? 0) + 1
    this.totalMs += durationMs
  }

  private addRoute(key: string): RouteCounts {
    const name = this.routes.size < MAX_ROUTES ? key : 'other'
    return cached(this.routes, name, () => ({ calls: new Map(), sent: 0, received: 0 }))
  }
}
