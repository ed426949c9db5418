import type { Values } from '../../objects.js'
import type { Writes } from './writes.js'

/** No resource has a name that starts with this, since it would be a segment of no real path. */
const MARK = '@'

export function isPrivateTable(name: string): boolean {
  return name.startsWith(MARK)
}

/**
 * What the world keeps beside its records and shows in no answer. It is among a scope's writes, so
 * it is reset and saved with them.
 */
export class PrivateTable<Entry extends Values> {
  private readonly name: string

  constructor(name: string) {
    this.name = MARK + name
  }

  get(writes: Writes, key: string): Entry | undefined {
    return writes.rowsOf(this.name, [])?.get(key)?.value as Entry | undefined
  }

  set(writes: Writes, key: string, entry: Entry): void {
    writes.put(this.name, [], key, { value: entry })
  }

  clear(writes: Writes): void {
    writes.reset(this.name)
  }
}
