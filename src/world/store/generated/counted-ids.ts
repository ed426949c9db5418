import type { Identity } from '../../model/index.js'
import { WHOLE_NUMBER } from '../../values/adapt.js'
import { type IdSequence, isUsableId } from './ids.js'

/** Ids start at the first of these that the schema allows, since a pattern may ask for digits. */
const FIRST_IDS = [1, 10, 100, 1000, 10_000, 100_000, 1_000_000]

function isCountable({ property, parameter, template }: Identity): boolean {
  if (property?.shape.values.length || parameter?.values.length) return false
  if (!property || template) return !parameter?.format
  return property.shape.kind !== 'string' || parameter?.kind === 'number'
}

/** 1, 2, 3 and so on, where ids are numbers. */
export class CountedIds implements IdSequence {
  private constructor(
    private readonly identity: Identity,
    private readonly first: number,
  ) {}

  /** Nothing where the ids cannot be counted. */
  static of(identity: Identity): CountedIds | undefined {
    if (!isCountable(identity)) return undefined
    const minimum = Math.ceil(identity.property?.shape.minimum ?? 1)
    const canStartAt = (id: number): boolean =>
      isUsableId(identity, String(id)) && isUsableId(identity, String(id + 1))
    const first = [...FIRST_IDS, minimum].find(canStartAt)
    return first === undefined ? undefined : new CountedIds(identity, first)
  }

  at(row: number): string {
    return String(this.first + row)
  }

  rowOf(id: string): number | undefined {
    return WHOLE_NUMBER.test(id) && Number(id) >= this.first ? Number(id) - this.first : undefined
  }

  allowed(wanted: number): number {
    const allows = (count: number): boolean => isUsableId(this.identity, this.at(count - 1))
    if (wanted === 0 || allows(wanted)) return wanted
    let low = 1
    let high = wanted
    while (high - low > 1) {
      const middle = Math.floor((low + high) / 2)
      if (allows(middle)) low = middle
      else high = middle
    }
    return low
  }
}
