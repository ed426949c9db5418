import { cached } from '../../../caching.js'
import { placeBelow } from '../../../fake/index.js'
import { metadataOf } from '../../../schema/index.js'
import type { Identity, Resource } from '../../model/index.js'
import { textOf, WHOLE_NUMBER } from '../../values/adapt.js'
import { type IdSequence, isUsableId } from './ids.js'
import type { GeneratedData, Position } from './types.js'

export type IsTaken = (id: string) => boolean

const MAX_ATTEMPTS = 60
/** The attempts at which the first id is tried again: as `ada-7`, and as `ada7`. */
const ATTEMPT_WITH_DASH = 1
const ATTEMPT_WITH_NUMBER = 6
/** Later attempts ignore the schema's examples, of which there are only a few. */
const ATTEMPTS_WITH_EXAMPLES = 8
/** A schema that allows so many ids is trusted to allow the rest. */
const ENOUGH_TO_TRUST = 32

/** An id must fit in one segment of a path. */
function asSegment(id: string): string {
  return id.replace(/^(\w+:)?\/.*\/|^\//, '').replaceAll('/', '-')
}

/** In an email address the suffix goes before the `@`. */
function withSuffix(id: string, suffix: string): string {
  return id.replace(/@|$/, `${suffix}$&`)
}

/** Whether the ids are text, but all their examples are numbers. Then a dash would be wrong. */
function looksNumeric({ property }: Identity): boolean {
  const examples = property?.shape.examples ?? []
  return examples.length > 0 && examples.every((example) => WHOLE_NUMBER.test(String(example)))
}

/**
 * The id that the faker would give the record at a position, so that a username goes with its
 * user's name. Where that is taken or does not fit, the nearest one that is free.
 */
export function fakeId(
  { faker, variant }: GeneratedData,
  resource: Resource,
  series: number,
  { place, row }: Position,
  isTaken: IsTaken,
): string | undefined {
  const { parameter, template } = resource.id
  // A resource name is more than the id, so its schema does not describe that.
  const property = template ? undefined : resource.id.property
  const fake = (attempt: number): string => {
    // The parameter may be stricter than the property, so they take turns.
    const source = attempt % 2 === 0 ? (property ?? parameter) : (parameter ?? property)
    if (!source) return ''
    const { value } = faker.make(source.schema, {
      place: attempt === 0 ? place : placeBelow(place, attempt),
      name: property?.key ?? 'id',
      model: resource.subject,
      index: row + attempt,
      series,
      isId: true,
      examples: variant.examples && attempt < ATTEMPTS_WITH_EXAMPLES,
    })
    return asSegment(textOf(value) ?? '')
  }
  const first = fake(0)
  const dash = looksNumeric(resource.id) ? '' : '-'
  const candidate = (attempt: number): string => {
    if (attempt === 0) return first
    if (attempt === ATTEMPT_WITH_DASH) return withSuffix(first, `${dash}${row + 1}`)
    if (attempt === ATTEMPT_WITH_NUMBER) return withSuffix(first, String(row + 1))
    return fake(attempt)
  }
  for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
    const id = candidate(attempt)
    if (!isTaken(id) && isUsableId(resource.id, id)) return id
  }
  return undefined
}

/** Whether ids are UUIDs, with no example that the faker would give more than once. */
export function areRandom({ property }: Identity): boolean {
  return property?.shape.format === 'uuid' && !metadataOf(property.schema).examples
}

/** UUIDs, slugs and other faked ids. They are made in order and remembered, so none repeats. */
export class FakedIds implements IdSequence {
  private readonly ids: string[] = []
  private readonly rows = new Map<string, number>()
  /** The ids that were made out of order. */
  private readonly farIds = new Map<number, string | undefined>()
  private readonly farRows = new Map<string | undefined, number>()
  private isExhausted = false

  /** @param areRandom Whether no two are alike in any case, so that order does not matter. */
  constructor(
    private readonly make: (row: number, isTaken: IsTaken) => string | undefined,
    private readonly areRandom = false,
  ) {}

  at(row: number): string | undefined {
    if (this.areRandom && row > this.ids.length + ENOUGH_TO_TRUST) return this.farAt(row)
    this.makeUpTo(row)
    return this.ids[row]
  }

  rowOf(id: string, limit: number): number | undefined {
    if (this.farRows.has(id)) return this.farRows.get(id)
    if (!this.rows.has(id)) this.makeUpTo(limit - 1)
    return this.rows.get(id)
  }

  allowed(wanted: number): number {
    this.at(Math.min(wanted, ENOUGH_TO_TRUST) - 1)
    return this.isExhausted ? Math.min(wanted, this.ids.length) : wanted
  }

  private farAt(row: number): string | undefined {
    const id = cached(this.farIds, row, () => this.make(row, () => false))
    this.farRows.set(id, row)
    return id
  }

  private makeUpTo(row: number): void {
    while (this.ids.length <= row && !this.isExhausted) this.makeNext()
  }

  private makeNext(): void {
    const row = this.ids.length
    const id = this.make(row, (it) => this.rows.has(it))
    if (id === undefined) {
      this.isExhausted = true
      return
    }
    this.ids.push(id)
    this.rows.set(id, row)
  }
}
