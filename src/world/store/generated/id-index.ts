import { CountedIds } from './counted-ids.js'
import type { IdSequence } from './ids.js'

/** Of the ids of given records, those that the generated ones do not reach. */
function idsOutside(sequence: IdSequence, givenIds: readonly string[], size: number): string[] {
  const rowOf = (id: string): number =>
    (sequence instanceof CountedIds ? sequence.rowOf(id) : undefined) ?? Infinity
  let outside: string[] = []
  // Each one takes the room of the last generated id, which may be another given record's.
  for (;;) {
    const generatedCount = size - outside.length
    const more = givenIds.filter((id) => rowOf(id) >= generatedCount)
    if (more.length === outside.length) return outside
    outside = more
  }
}

/**
 * The ids in a generated collection's list, by slot. First come the given records whose ids are
 * not among the generated ones, and then those.
 */
export class IdIndex {
  readonly size: number
  private readonly generatedCount: number
  private readonly leading: readonly string[]
  private readonly leadingSlots: ReadonlyMap<string, number>

  /** @param wanted How many records there are in all. With 0, there are only the given ones. */
  constructor(
    private readonly sequence: IdSequence,
    givenIds: readonly string[],
    wanted: number,
  ) {
    this.leading = idsOutside(sequence, givenIds, wanted)
    this.leadingSlots = new Map(this.leading.map((id, slot) => [id, slot]))
    this.generatedCount = sequence.allowed(Math.max(0, wanted - this.leading.length))
    this.size = this.leading.length + this.generatedCount
  }

  idAt(slot: number): string | undefined {
    const row = slot - this.leading.length
    if (row < 0) return this.leading[slot]
    return row < this.generatedCount ? this.sequence.at(row) : undefined
  }

  slotOf(id: string): number | undefined {
    const leadingSlot = this.leadingSlots.get(id)
    if (leadingSlot !== undefined) return leadingSlot
    const row = this.sequence.rowOf(id, this.generatedCount)
    return row !== undefined && row < this.generatedCount ? row + this.leading.length : undefined
  }

  /** The row of the fakes that an id stands for. A number has one even where it is not listed. */
  rowOf(id: string): number | undefined {
    if (this.sequence instanceof CountedIds) return this.sequence.rowOf(id)
    const row = (this.slotOf(id) ?? -1) - this.leading.length
    return row < 0 ? undefined : row
  }
}
