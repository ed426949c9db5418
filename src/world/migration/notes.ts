import { cached } from '../../caching.js'

const MOST_IDS_SHOWN = 5

/** What a migration tells the user: one line for each kind of change, however many records it has. */
export class MigrationNotes {
  private readonly counts = new Map<string, number>()
  private readonly newIds = new Map<string, string[]>()

  add(change: string, records = 1): void {
    this.counts.set(change, (this.counts.get(change) ?? 0) + records)
  }

  addNewId(change: string, from: string, to: string): void {
    this.add(change)
    cached(this.newIds, change, () => []).push(`${from} is now ${to}`)
  }

  lines(): string[] {
    return [...this.counts].map(([change, count]) => {
      const newIds = this.newIds.get(change)?.slice(0, MOST_IDS_SHOWN)
      if (!newIds) return `${change} (${count})`
      return `${change} (${count}): ${newIds.join(', ')}${count > newIds.length ? ', …' : ''}`
    })
  }
}
