import { cached } from '../../caching.js'
import { weightOf } from '../../memory.js'
import type { Values } from '../../objects.js'

/** The name of a section that belongs to one resource, and is forgotten with its records. */
export function sectionOf(feature: string, resource: string): string {
  return `${feature} of ${resource}`
}

/** What features keep beside the records of one scope, by section and key, and its size. */
export class Sections {
  readonly byName = new Map<string, Map<string, Values>>()
  bytes = 0

  get(section: string, key: string): Values | undefined {
    return this.byName.get(section)?.get(key)
  }

  /** Stores an entry, or without a value removes it. */
  set(section: string, key: string, value: Values | undefined): void {
    const entries = cached(this.byName, section, () => new Map())
    this.bytes += weightOf(value) - weightOf(entries.get(key))
    if (value) entries.set(key, value)
    else entries.delete(key)
    if (entries.size === 0) this.byName.delete(section)
  }

  /** Forgets the sections of one resource, or all. */
  clear(resource?: string): void {
    for (const [section, entries] of this.byName) {
      if (resource !== undefined && !section.endsWith(sectionOf('', resource))) continue
      for (const entry of entries.values()) this.bytes -= weightOf(entry)
      this.byName.delete(section)
    }
  }
}
