import { cached } from '../../../caching.js'
import { hashText, placeBelow, placeOf } from '../../../fake/index.js'
import type { Values } from '../../../objects.js'
import { isAlsoNumbered, type Resource } from '../../model/index.js'
import { idValue, textOf, WHOLE_NUMBER } from '../../values/adapt.js'
import type { Make } from '../../values/complete.js'
import { fillTemplate } from '../../values/paths.js'
import { assignReferences } from './assign-references.js'
import { CountedIds } from './counted-ids.js'
import { draftOf } from './drafts.js'
import { withEmptyCart } from './empty-carts.js'
import { areRandom, FakedIds, fakeId, type IsTaken } from './faked-ids.js'
import { givenRecordsOf } from './given-records.js'
import { IdIndex } from './id-index.js'
import type { IdSequence } from './ids.js'
import { withLifeCycle } from './life-cycle.js'
import { withPrivileges } from './privileges.js'
import { parentValuesOf, withRelatedReferences } from './reference-values.js'
import { settled } from './settle.js'
import { stubsOf } from './stubs.js'
import { withFirstSwitches } from './switches.js'
import type { GeneratedData, Position } from './types.js'

/** The first pages are read often, so their records are kept. */
const REMEMBERED_ROWS = 200
export const RECORD_WEIGHT = 50

/** The faker's places are 32-bit numbers. */
const MAX_ROW = 2 ** 31
/** An id that has no row of its own gets one in the million after this. */
const FIRST_INVENTED_ROW = 1_000_000

/** Each parent's records are numbered in a range of their own, so that no two share a number. */
const NUMBER_RANGES = { count: 9000, size: 100_000 }

/** The records that one collection has before any write. Each follows from the seed and its id. */
export class GeneratedCollection {
  /** The place of the collection, below which are those of its records. */
  readonly series: number
  readonly sequence: IdSequence
  /** The values that the parents in the path decide. */
  readonly parentValues: Values
  readonly hasFixtures: boolean
  /** The fixtures, or else the contract's examples, by id. */
  private readonly given: ReadonlyMap<string, Values> = new Map()
  private readonly remembered = new Map<string, Values>()
  /** Single properties by which other records name these. */
  private readonly properties = new Map<string, unknown>()
  private readonly indexes = new Map<string, Map<string | undefined, string>>()
  #ids: IdIndex | undefined
  #idsWithoutFixtures: FakedIds | undefined
  #firstNumber: number | undefined

  constructor(
    readonly data: GeneratedData,
    readonly resource: Resource,
    readonly parentIds: readonly string[],
  ) {
    this.series = placeOf(data.variant.seed, resource.seed, ...parentIds)
    const counted = CountedIds.of(resource.id)
    this.sequence = counted ?? this.fakedIds()
    this.parentValues = parentValuesOf(data, resource, parentIds)
    const fixtures = data.fixturesOf(resource)
    this.hasFixtures = fixtures !== undefined
    // Faked ids avoid those of the given records, so these need a run of their own.
    this.given = givenRecordsOf(this, fixtures, counted ?? this.fakedIds())
  }

  /** The ids that are listed. */
  get ids(): IdIndex {
    this.#ids ??= this.indexIds()
    return this.#ids
  }

  /** The ids of the fixtures or the examples. */
  get givenIds(): string[] {
    return [...this.given.keys()]
  }

  /** Whether a record is a fixture or an example. */
  isGiven(id: string): boolean {
    return this.given.has(id)
  }

  /** What a fixture says of a record. */
  fixture(id: string): Values | undefined {
    const fixture = this.hasFixtures ? this.given.get(id) : undefined
    return fixture && withRelatedReferences(this, fixture)
  }

  /** The example in the contract that a record is made of. */
  example(id: string): Values | undefined {
    return this.hasFixtures ? undefined : this.given.get(id)
  }

  positionOf(id: string): Position {
    const row = this.ids.rowOf(id) ?? this.rowOfEditedRecord(id)
    if (row !== undefined && row < MAX_ROW) return { place: placeBelow(this.series, row), row }
    const place = placeBelow(~this.series, hashText(id))
    if (this.resource.isSingleton) return { place, row: 0 }
    return { place, row: FIRST_INVENTED_ROW + ((place >>> 0) % FIRST_INVENTED_ROW) }
  }

  /** Fakes values for the record at a position, or with a key only that property. */
  makerAt({ place, row }: Position, onlyKey?: string): Make {
    const { series, data } = this
    const { style, examples } = data.variant
    return (schema, overrides) =>
      data.faker.make(schema, {
        place,
        series,
        index: row,
        model: this.resource.subject,
        direction: 'response',
        style,
        examples,
        overrides,
        onlyKey,
      })
  }

  /** The values that go with an id: the parents, a number that is as unique, and itself. */
  identityValues(id: string, { row }: Position): Values {
    const { property, second, template } = this.resource.id
    const values: Values = { ...this.parentValues }
    if (!property) return values
    if (second?.shape.kind === 'number') {
      const isReadByNumber = isAlsoNumbered(this.resource) && WHOLE_NUMBER.test(id)
      const number = isReadByNumber ? Number(id) : this.firstNumber + row
      if (second.accepts(number)) values[second.key] = number
    }
    const value = template ? fillTemplate(template, [...this.parentIds, id]) : idValue(property, id)
    if (value !== undefined) values[property.key] = value
    return values
  }

  /**
   * The record of any id. What it embeds names the right records, but does not show them yet.
   *
   * @param isPopular It will be asked for again, even though it may be invented.
   */
  record(id: string, isPopular = false): Values {
    if (this.resource.plain) return this.plainRecord(id)
    const known = this.remembered.get(id)
    if (known) return known
    const position = this.positionOf(id)
    const record = this.makeRecord(id, position)
    if (this.isGiven(id) || isPopular || position.row < REMEMBERED_ROWS) {
      this.remembered.set(id, record)
      this.data.remember(RECORD_WEIGHT)
    }
    return record
  }

  /** One property of a record, without making the rest where that can be helped. */
  propertyOf(id: string, key: string): unknown {
    const position = this.positionOf(id)
    const known = this.given.get(id) ?? this.identityValues(id, position)
    if (known[key] !== undefined && known[key] !== null) return known[key]
    const make = (): unknown => draftOf(this, id, position, { onlyKey: key })[key]
    if (position.row >= REMEMBERED_ROWS) return make()
    return cached(this.properties, `${key}\0${id}`, () => {
      this.data.remember(1)
      return make()
    })
  }

  /** Of the first records, the one that has a value in another property than its id. */
  idWith(key: string, value: string | undefined): string | undefined {
    return cached(this.indexes, key, () => this.indexBy(key)).get(value)
  }

  /** A free id for a record at a position, where ids are not counted. */
  fakeIdAt(position: Position, isTaken: IsTaken): string | undefined {
    const isUsed = (id: string): boolean => isTaken(id) || this.isGiven(id)
    return fakeId(this.data, this.resource, this.series, position, isUsed)
  }

  /**
   * A fixture that states a generated record's id is that record, edited. It keeps the record's
   * row, so that what it leaves out is faked as before.
   */
  private rowOfEditedRecord(id: string): number | undefined {
    const { property } = this.resource.id
    const statesId =
      this.hasFixtures && property && this.given.get(id)?.[property.key] !== undefined
    if (!statesId) return undefined
    this.#idsWithoutFixtures ??= this.fakedIds((position, isTaken) =>
      fakeId(this.data, this.resource, this.series, position, isTaken),
    )
    return this.#idsWithoutFixtures.rowOf(id, Math.max(this.given.size, REMEMBERED_ROWS))
  }

  private makeRecord(id: string, position: Position): Values {
    const { resource } = this
    const fixture = this.fixture(id)
    const isExample = this.example(id) !== undefined
    const stubs = this.isGiven(id) ? undefined : stubsOf(this, position)
    // Several spreads in one literal are many times slower.
    const fixed = Object.assign({}, this.parentValues, stubs, fixture)
    const assignment = { position, fixed, keepsListed: isExample }

    let record = draftOf(this, id, position, { stubs })
    record = withEmptyCart(resource, id, record)
    record = withPrivileges(this, id, record)
    record = assignReferences(this, resource.view, record, assignment)
    if (!isExample) record = withLifeCycle(this, record, position, fixture)
    record = withFirstSwitches(this, id, record, fixture && this.given.get(id))
    return settled(resource.view, record, [...this.parentIds, id], fixture)
  }

  /** A plain record is as it was given. One without an id shows the one that it is read by. */
  private plainRecord(id: string): Values {
    const given = this.given.get(id) ?? {}
    const { property } = this.resource.id
    if (!property || Object.hasOwn(given, property.key)) return given
    return { ...given, [property.key]: idValue(property, id) }
  }

  /** What the second ids count on from. */
  private get firstNumber(): number {
    this.#firstNumber ??= 1 + this.numbersInUse()
    return this.#firstNumber
  }

  private numbersInUse(): number {
    if (this.parentIds.length > 0) {
      return ((this.series >>> 0) % NUMBER_RANGES.count) * NUMBER_RANGES.size
    }
    const key = this.resource.id.second?.key ?? ''
    let highest = 0
    for (const record of this.given.values()) highest = Math.max(highest, Number(record[key]) || 0)
    return highest
  }

  private indexIds(): IdIndex {
    const { count, variant } = this.data
    if (this.resource.isSingleton) return new IdIndex(this.sequence, [''], 0)
    const { givenIds } = this
    if (this.hasFixtures) return new IdIndex(this.sequence, givenIds, 0)
    const wanted = variant.style === 'empty' ? 0 : (this.resource.count ?? count)
    return new IdIndex(this.sequence, givenIds.slice(0, wanted), wanted)
  }

  private indexBy(key: string): Map<string | undefined, string> {
    const index = new Map<string | undefined, string>()
    // Backwards, so that the first record with a value is the one that stays.
    for (let slot = Math.min(this.ids.size, REMEMBERED_ROWS) - 1; slot >= 0; slot--) {
      const id = this.ids.idAt(slot) ?? ''
      index.set(textOf(this.propertyOf(id, key)), id)
    }
    return index
  }

  private fakedIds(idAt = this.fakeIdAt.bind(this)): FakedIds {
    return new FakedIds((row, isTaken) => {
      this.data.remember(1)
      return idAt({ place: placeBelow(this.series, row), row }, isTaken)
    }, areRandom(this.resource.id))
  }
}
