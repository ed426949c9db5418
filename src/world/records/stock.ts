import { Verbatim } from '../../fake/overrides.js'
import { hashText, placeBelow, placeOf } from '../../fake/place.js'
import type { Values } from '../../objects.js'
import { setOwn } from '../../objects.js'
import { pinsOf } from '../discovery/links.js'
import type { Resource } from '../discovery/resource.js'
import { complete, type Make } from '../fit.js'
import { CountedIds, FakedIds, freeId, idValue, isNumberedToo, WHOLE_NUMBER } from './ids.js'
import { pinnedValue, textOf, withSiblings } from './naming.js'
import type { Pristine } from './pristine.js'
import { Roster } from './roster.js'
import { seedsOf } from './seeds.js'
import { stubsOf, wire } from './wire.js'

const REMEMBERED_ROWS = 200
const INVENTED_ROW = 1_000_000
const RECORD_WEIGHT = 50

/** Where a record stands among the fakes. */
export interface Spot {
  place: number
  row: number
}

/** The records that one collection has before any write. Each is a pure function of the seed and its id. */
export class Stock {
  readonly series: number
  readonly ids: CountedIds | FakedIds
  /** The values that the parents in the path decide. */
  readonly pinned: Values = {}
  readonly hasFixtures: boolean
  private readonly seeds: ReadonlyMap<string, Values> = new Map()
  /** What the `id`s count on from, where records go by another property. */
  private readonly firstSerial: number
  private readonly remembered = new Map<string, Values>()
  private readonly indexes = new Map<string, Map<string | undefined, string>>()
  #roster: Roster | undefined

  constructor(
    readonly pristine: Pristine,
    readonly resource: Resource,
    readonly parent: readonly string[],
  ) {
    this.series = placeOf(pristine.variant.seed, resource.name, ...parent)
    const counted = CountedIds.of(resource)
    this.ids = counted ?? this.fakedIds()
    for (const pin of parent.length ? pinsOf(pristine.atlas, resource) : []) {
      const value = pinnedValue(pristine, parent, pin)
      if (value !== undefined) this.pinned[pin.member.key] = value
    }
    const fixtures = pristine.fixturesOf(resource)
    this.hasFixtures = !!fixtures
    this.seeds = seedsOf(this, fixtures, counted ?? this.fakedIds())
    const highest = [...this.seeds.values()].reduce(
      (most, { id }) => Math.max(most, Number(id) || 0),
      0,
    )
    this.firstSerial = 1 + (parent.length ? ((this.series >>> 0) % 9000) * 100_000 : highest)
  }

  get roster(): Roster {
    if (this.#roster) return this.#roster
    const { count, variant } = this.pristine
    const { isSingleton } = this.resource
    const wanted = this.hasFixtures || isSingleton || variant.style === 'empty' ? 0 : count
    const seeds = isSingleton
      ? ['']
      : [...this.seeds.keys()].slice(0, this.hasFixtures ? undefined : wanted)
    this.#roster = new Roster(this.ids, seeds, wanted)
    return this.#roster
  }

  isSeed(id: string): boolean {
    return this.seeds.has(id)
  }

  /** What a fixture says of a record. */
  fixture(id: string): Values | undefined {
    const seed = this.hasFixtures ? this.seeds.get(id) : undefined
    return seed && withSiblings(this, seed)
  }

  spotOf(id: string): Spot {
    const row = this.roster.rowOf(id)
    if (row !== undefined && row < 2 ** 31) return { place: placeBelow(this.series, row), row }
    const place = placeBelow(~this.series, hashText(id))
    return {
      place,
      row: this.resource.isSingleton ? 0 : INVENTED_ROW + ((place >>> 0) % INVENTED_ROW),
    }
  }

  makerAt({ place, row: index }: Spot): Make {
    const { series, resource, pristine } = this
    const { style, examples } = pristine.variant
    const model = resource.node.word
    return (schema, overrides) =>
      pristine.faker.make(schema, {
        place,
        series,
        index,
        model,
        direction: 'response',
        style,
        examples,
        overrides,
      })
  }

  /** The values that go with an id: itself, a number that is as unique, and the parents. */
  identity(id: string, { row }: Spot): Values {
    const { key, shape } = this.resource
    const values: Values = { ...this.pinned }
    const number = key && key.name !== 'id' ? shape.members.get('id') : undefined
    if (number?.shape.kind === 'number') {
      const serial =
        isNumberedToo(this.resource) && WHOLE_NUMBER.test(id) ? Number(id) : this.firstSerial + row
      if (number.accepts(serial)) values.id = serial
    }
    const value = key && idValue(key, id)
    if (key && value !== undefined) values[key.key] = value
    return values
  }

  /** A record before its references are set. `stubs` stand where it would be waste to fake what gets replaced. */
  bare(id: string, spot: Spot, stubs: Values = {}): Values {
    const { shape, key } = this.resource
    const make = this.makerAt(spot)
    const identity = this.identity(id, spot)
    const seed = this.fixture(id) ?? this.seeds.get(id)
    if (!seed) {
      for (const key in stubs) setOwn(identity, key, new Verbatim(stubs[key]))
      const { value, problem } = make(shape.schema, identity)
      return problem ? complete(shape, { ...identity, ...stubs }, make) : (value as Values)
    }
    if (this.hasFixtures) return complete(shape, { ...identity, ...seed }, make)
    const example = { ...seed, ...this.pinned }
    const isWhole = (!key || textOf(seed[key.key]) === id) && shape.accepts(example)
    return isWhole ? example : complete(shape, { ...identity, ...example }, make)
  }

  /**
   * The record of any id. What it embeds names the right records, but does not show them yet.
   *
   * @param isPopular It will be asked for again, even though it may be invented.
   */
  record(id: string, isPopular = false): Values {
    const known = this.remembered.get(id)
    if (known) return known
    const spot = this.spotOf(id)
    const isSeed = this.seeds.has(id)
    const stubs = isSeed ? undefined : stubsOf(this, spot)
    // Several spreads in one literal are many times slower.
    const fixed = Object.assign({}, this.pinned, stubs, this.fixture(id))
    const record = wire(this, this.bare(id, spot, stubs), spot, {
      fixed,
      keepsListed: isSeed && !this.hasFixtures,
    })
    if (isSeed || isPopular || spot.row < REMEMBERED_ROWS) {
      this.remembered.set(id, record)
      this.pristine.spend(RECORD_WEIGHT)
    }
    return record
  }

  /** One property of a record, without making the rest where that can be helped. */
  valueOf(id: string, key: string): unknown {
    const spot = this.spotOf(id)
    return (this.seeds.get(id) ?? this.identity(id, spot))[key] ?? this.bare(id, spot)[key]
  }

  /** Of the first records, the one that has a value, where a reference goes by another property than the id. */
  idWith(key: string, value: string | undefined): string | undefined {
    const { roster } = this
    const first = (): string[] =>
      Array.from(
        { length: Math.min(roster.size, REMEMBERED_ROWS) },
        (_, slot) => roster.idAt(slot) ?? '',
      )
    const index =
      this.indexes.get(key) ??
      new Map(
        first()
          .reverse()
          .map((id) => [textOf(this.valueOf(id, key)), id]),
      )
    this.indexes.set(key, index)
    return index.get(value)
  }

  /** The id that the faker would give the record at a spot, so that a username goes with its user's name. */
  fakeIdAt({ place, row }: Spot, isTaken: (id: string) => boolean): string | undefined {
    const { resource, series, pristine } = this
    const { key, param, node } = resource
    const fake = (attempt: number): string => {
      // The parameter may be stricter than the property.
      const schema = (attempt % 2 ? (param ?? key) : (key ?? param))?.schema
      const request = {
        place: attempt ? placeBelow(place, attempt) : place,
        name: key?.key ?? 'id',
        model: node.word,
      }
      const options = {
        index: row + attempt,
        series,
        examples: pristine.variant.examples && attempt < 8,
      }
      const id = schema && textOf(pristine.faker.make(schema, { ...request, ...options }).value)
      // An id must fit in one segment of a path.
      return id?.replace(/^(\w+:)?\/.*\/|^\//, '').replaceAll('/', '-') ?? ''
    }
    return freeId(resource, fake, (id) => isTaken(id) || this.seeds.has(id), row + 1)
  }

  private fakedIds(): FakedIds {
    return new FakedIds((row, isTaken) => {
      this.pristine.spend(1)
      return this.fakeIdAt({ place: placeBelow(this.series, row), row }, isTaken)
    })
  }
}
