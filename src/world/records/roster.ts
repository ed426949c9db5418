import { CountedIds, type FakedIds } from './ids.js'

/** The ids in a stock's list, by slot: first the seeds that are not among the generated ids, then those. */
export class Roster {
  readonly size: number
  private readonly generated: number
  private readonly head: readonly string[]
  private readonly slots: ReadonlyMap<string, number>

  /** @param wanted How many records there are with the seeds. With none wanted, the seeds are all. */
  constructor(
    private readonly ids: CountedIds | FakedIds,
    seeds: readonly string[],
    wanted: number,
  ) {
    const rowOf = (id: string): number =>
      (ids instanceof CountedIds ? ids.rowOf(id) : undefined) ?? Infinity
    let head: string[] = []
    // Each seed in the head pushes out the last generated id, which may be another seed's.
    for (let known = -1; known < head.length; ) {
      known = head.length
      head = seeds.filter((id) => rowOf(id) >= wanted - known)
    }
    this.head = head
    this.slots = new Map(head.map((id, slot) => [id, slot]))
    this.generated = ids.allowed(Math.max(0, wanted - head.length))
    this.size = head.length + this.generated
  }

  idAt(slot: number): string | undefined {
    const row = slot - this.head.length
    return row < 0 ? this.head[slot] : row < this.generated ? this.ids.at(row) : undefined
  }

  slotOf(id: string): number | undefined {
    const row = this.slots.has(id) ? undefined : this.ids.rowOf(id, this.generated)
    return row !== undefined && row < this.generated ? row + this.head.length : this.slots.get(id)
  }

  /** The row of the fakes that an id stands for. A number has one even where it is not listed. */
  rowOf(id: string): number | undefined {
    if (this.ids instanceof CountedIds) return this.ids.rowOf(id)
    const row = (this.slotOf(id) ?? -1) - this.head.length
    return row < 0 ? undefined : row
  }
}
