import type { Member } from '../../schema/shape.js'
import type { Resource } from '../discovery/resource.js'
import { adapt } from '../fit.js'

/** The endless run of a collection's ids. An id is always text here, as it is in a URL. */
export interface Ids {
  /** Nothing where the schema has run out of values. */
  at(row: number): string | undefined
  /** Which row has this id. A row from `limit` on need not be found. */
  rowOf(id: string, limit: number): number | undefined
}

export const WHOLE_NUMBER = /^(0|[1-9]\d{0,14})$/
const FIRST_IDS = [1, 10, 100, 1000, 10_000, 100_000, 1_000_000]
const FRESH_TRIES = 6
const ALL_TRIES = 60

/** An id as its property holds it, or nothing where it cannot. */
export function idValue(member: Member, id: string): unknown {
  if (member.shape.kind !== 'string' && WHOLE_NUMBER.test(id) && member.accepts(Number(id)))
    return Number(id)
  return adapt(member, id)
}

/** Whether both the record and the URL can hold an id. */
export function isUsableId({ key, param }: Resource, id: string): boolean {
  const fitsUrl =
    !param ||
    param.accepts(id) ||
    param.accepts(Number(id)) ||
    (WHOLE_NUMBER.test(id) && param.accepts(BigInt(id)))
  return id !== '' && fitsUrl && (!key || idValue(key, id) !== undefined)
}

/** Whether records go by a name, and have a numeric `id` beside it. */
export const isNumberedToo = ({ key, shape }: Resource): boolean =>
  key?.shape.kind === 'string' && shape.members.get('id')?.shape.kind === 'number'

/** 1, 2, 3 and so on, where ids are numbers. */
export class CountedIds implements Ids {
  constructor(
    private readonly resource: Resource,
    private readonly first: number,
  ) {}

  /** Where the resource's ids can be counted. */
  static of(resource: Resource): CountedIds | undefined {
    const { key, param } = resource
    const isNumeric = key ? key.shape.kind !== 'string' || param?.kind === 'number' : !param?.format
    if (!isNumeric || key?.shape.values.length || param?.values.length) return undefined
    const minimum = Math.ceil(
      Number((key?.schema._zod.bag as { minimum?: number } | undefined)?.minimum ?? 1),
    )
    const first = [...FIRST_IDS, minimum].find((id) =>
      [id, id + 1].every((it) => isUsableId(resource, String(it))),
    )
    return first === undefined ? undefined : new CountedIds(resource, first)
  }

  at(row: number): string {
    return String(this.first + row)
  }

  rowOf(id: string): number | undefined {
    return WHOLE_NUMBER.test(id) && Number(id) >= this.first ? Number(id) - this.first : undefined
  }

  /** How many of the first `wanted` ids the schema allows. */
  allowed(wanted: number): number {
    const allows = (count: number): boolean => isUsableId(this.resource, this.at(count - 1))
    if (!wanted || allows(wanted)) return wanted
    let [low, high] = [1, wanted]
    while (high - low > 1) {
      const middle = (low + high) >>> 1
      if (allows(middle)) low = middle
      else high = middle
    }
    return low
  }
}

/** The first id that is usable and free: as it is faked, then with a number added, then faked elsewhere. */
export function freeId(
  resource: Resource,
  fake: (attempt: number) => string,
  isTaken: (id: string) => boolean,
  number: number,
): string | undefined {
  const first = fake(0)
  for (let attempt = 0; attempt < ALL_TRIES; attempt++) {
    const numbered = attempt === 1 || attempt === FRESH_TRIES
    const id = !attempt
      ? first
      : numbered
        ? first.replace(/@|$/, `${attempt === 1 ? '-' : ''}${number}$&`)
        : fake(attempt)
    if (!isTaken(id) && isUsableId(resource, id)) return id
  }
  return undefined
}

/** UUIDs, slugs and other faked ids. They are made in order and remembered, so that no two are the same. */
export class FakedIds implements Ids {
  private readonly ids: string[] = []
  private readonly rows = new Map<string, number>()
  private isExhausted = false

  constructor(
    private readonly make: (row: number, isTaken: (id: string) => boolean) => string | undefined,
  ) {}

  at(row: number): string | undefined {
    while (this.ids.length <= row && !this.isExhausted) {
      const id = this.make(this.ids.length, (it) => this.rows.has(it))
      if (id === undefined) this.isExhausted = true
      else this.rows.set(id, this.ids.push(id) - 1)
    }
    return this.ids[row]
  }

  rowOf(id: string, limit: number): number | undefined {
    if (!this.rows.has(id)) this.at(limit - 1)
    return this.rows.get(id)
  }

  /** How many of the first `wanted` ids there are. A schema that allows a few dozen is trusted to allow the rest. */
  allowed(wanted: number): number {
    this.at(Math.min(wanted, 32) - 1)
    return this.isExhausted ? Math.min(wanted, this.ids.length) : wanted
  }
}
