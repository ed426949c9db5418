import { hashText, placeBelow, placeOf } from '../../fake/place.js'
import { ownValue } from '../../fake/plain-object.js'
import type { Values } from '../../protocols/values.js'
import { pinsOf } from '../discovery/links.js'
import { exampleRecordsOf, keyIn, type Resource } from '../discovery/resource.js'
import { complete, type Make, prune } from '../fit.js'
import { CountedIds, FakedIds, freeId, idValue, isNumberedToo, isUsableId, WHOLE_NUMBER } from './ids.js'
import type { Pristine } from './pristine.js'
import { pinnedValue, textOf, wire, withSiblings } from './wire.js'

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
  /** Fixtures or examples, by id. */
  private readonly seeds = new Map<string, Values>()
  /** The ids that are listed before the generated ones, with their slots. */
  private readonly head = new Map<string, number>()
  private headIds: string[] = []
  private readonly remembered = new Map<string, Values>()
  private readonly indexes = new Map<string, Map<string | undefined, string>>()
  /** The highest `id` among the seeds, from which the generated records count on. */
  private highestSeed = 0
  private generated: number | undefined

  constructor(
    readonly pristine: Pristine,
    readonly resource: Resource,
    readonly parent: readonly string[],
  ) {
    this.series = placeOf(pristine.variant.seed, resource.name, ...parent)
    this.ids = CountedIds.of(resource) ?? new FakedIds((row, isTaken) => this.fakeId(row, isTaken))
    for (const pin of parent.length ? pinsOf(pristine.atlas, resource) : []) {
      const value = pinnedValue(pristine, parent, pin)
      if (value !== undefined) this.pinned[pin.member.key] = value
    }
    const fixtures = pristine.fixturesOf(resource)
    this.hasFixtures = !!fixtures
    if (fixtures) this.sow(fixtures.filter((fixture) => this.isUnderParent(fixture)))
    else if (pristine.variant.examples) this.sow(exampleRecordsOf(resource))
  }

  get size(): number {
    return this.generatedCount() + this.headIds.length
  }

  idAt(slot: number): string | undefined {
    const generated = this.generatedCount()
    const row = slot - this.headIds.length
    return row < 0 ? this.headIds[slot] : row < generated ? this.ids.at(row) : undefined
  }

  /** Where an id is in the list, if it is. */
  slotOf(id: string): number | undefined {
    const generated = this.generatedCount()
    const row = this.head.has(id) ? undefined : this.ids.rowOf(id, generated)
    return row !== undefined && row < generated ? row + this.headIds.length : this.head.get(id)
  }

  isSeed(id: string): boolean {
    return this.seeds.has(id)
  }

  /** What a fixture says of a record. */
  fixture(id: string): Values | undefined {
    const seed = this.hasFixtures ? this.seeds.get(id) : undefined
    return seed && withSiblings(this, seed)
  }

  /** The listed record that has a value, where a reference goes by another property than the id. */
  idWith(key: string, value: string | undefined): string | undefined {
    let ids = this.indexes.get(key)
    if (!ids) {
      ids = new Map()
      for (let slot = Math.min(this.size, REMEMBERED_ROWS) - 1; slot >= 0; slot--) {
        const id = this.idAt(slot) ?? ''
        ids.set(textOf(this.valueOf(id, key)), id)
      }
      this.indexes.set(key, ids)
    }
    return ids.get(value)
  }

  /** One property of a record, without making the rest where that can be helped. */
  valueOf(id: string, key: string): unknown {
    const spot = this.spotOf(id)
    return (this.seeds.has(id) ? undefined : this.identity(id, spot)[key]) ?? this.bare(id, spot)[key]
  }

  spotOf(id: string): Spot {
    const generated = this.generatedCount()
    const known = this.head.has(id) && this.ids instanceof FakedIds ? undefined : this.ids.rowOf(id, generated)
    if (known !== undefined && (known < generated || this.ids instanceof CountedIds))
      return { place: placeBelow(this.series, known % 2 ** 31), row: known % 2 ** 31 }
    const place = placeBelow(~this.series, hashText(id))
    return { place, row: this.resource.isSingleton ? 0 : INVENTED_ROW + ((place >>> 0) % INVENTED_ROW) }
  }

  makerAt({ place, row }: Spot): Make {
    const { series, resource, pristine } = this
    const { style, examples } = pristine.variant
    const model = resource.node.word
    return (schema, overrides) =>
      pristine.faker.make(schema, {
        place,
        series,
        index: row,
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
    const number = key?.name === 'id' || !key ? undefined : shape.members.get('id')
    const counted = (this.parent.length ? ((this.series >>> 0) % 9000) * 100_000 : this.highestSeed) + row + 1
    const serial = isNumberedToo(this.resource) && WHOLE_NUMBER.test(id) ? Number(id) : counted
    if (number?.shape.kind === 'number' && number.accepts(serial)) values.id = serial
    const value = key && idValue(key, id)
    if (key && value !== undefined) values[key.key] = value
    return values
  }

  /** A record before its references are set. */
  bare(id: string, spot = this.spotOf(id)): Values {
    const { shape } = this.resource
    const make = this.makerAt(spot)
    const identity = this.identity(id, spot)
    const seed = this.fixture(id) ?? this.seeds.get(id)
    if (!seed) {
      const { value, problem } = make(shape.schema, identity)
      return problem ? complete(shape, identity, make) : (value as Values)
    }
    const given = { ...identity, ...seed, ...(this.hasFixtures ? undefined : this.pinned) }
    const example = { ...seed, ...this.pinned }
    return !this.hasFixtures && this.hasOwnId(seed, id) && shape.accepts(example)
      ? example
      : complete(shape, given, make)
  }

  /** The record of any id. What it embeds names the right records, but does not show them yet. */
  record(id: string): Values {
    const known = this.remembered.get(id)
    if (known) return known
    const spot = this.spotOf(id)
    const seed = this.seeds.get(id)
    const fixed = this.hasFixtures && seed ? { ...this.pinned, ...this.fixture(id) } : this.pinned
    const record = wire(this, this.bare(id, spot), spot, { fixed, keepsListed: !!seed && !this.hasFixtures })
    if (seed || spot.row < REMEMBERED_ROWS) {
      this.remembered.set(id, record)
      this.pristine.spend(RECORD_WEIGHT)
    }
    return record
  }

  /** The id that the faker would give the record at a spot, so that a username goes with its user's name. */
  fakeIdAt({ place, row }: Spot, isTaken: (id: string) => boolean): string | undefined {
    const { resource, series } = this
    const { key, param, node } = resource
    const fake = (attempt: number): string => {
      // The parameter may be stricter than the property.
      const schema = (attempt % 2 ? (param ?? key) : (key ?? param))?.schema
      const request = { place: attempt ? placeBelow(place, attempt) : place, name: key?.key ?? 'id', model: node.word }
      const options = { index: row + attempt, series, examples: this.pristine.variant.examples && attempt < 8 }
      const id = schema && textOf(this.pristine.faker.make(schema, { ...request, ...options }).value)
      return id?.replace(/^(\w+:)?\/.*\/|^\//, '').replaceAll('/', '-') ?? ''
    }
    return freeId(resource, fake, (id) => isTaken(id) || this.seeds.has(id), row + 1)
  }

  private fakeId(row: number, isTaken: (id: string) => boolean): string | undefined {
    this.pristine.spend(1)
    return this.fakeIdAt({ place: placeBelow(this.series, row), row }, isTaken)
  }

  private hasOwnId(seed: Values, id: string): boolean {
    const { key } = this.resource
    return !key || textOf(ownValue(seed, key.key)) === id
  }

  private isUnderParent(fixture: Values): boolean {
    return pinsOf(this.pristine.atlas, this.resource).every(({ member, link }) => {
      const name = (value: unknown): unknown => (link?.embedded ? (value as Values | undefined)?.[link.by.key] : value)
      const given = name(ownValue(fixture, member.key))
      return given === undefined || textOf(given) === textOf(name(this.pinned[member.key]))
    })
  }

  /** Takes in fixtures or examples, and finds ids for those that have none. */
  private sow(records: readonly Values[]): void {
    const { resource } = this
    const key = keyIn(resource, resource.shape)?.key
    const idOf = (record: Values): string | undefined =>
      resource.isSingleton ? '' : key && textOf(ownValue(record, key))
    const given = new Set(records.map(idOf))
    const ids = this.ids instanceof CountedIds ? this.ids : new FakedIds((row, isTaken) => this.fakeId(row, isTaken))
    let row = 0
    for (const record of records) {
      let id = idOf(record)
      if (id && !this.hasFixtures && !isUsableId(resource, id)) continue
      while (id === undefined || (given.has(id) && id !== idOf(record))) {
        id = ids.at(row++)
        if (id === undefined) return
      }
      if (Number.isSafeInteger(record.id)) this.highestSeed = Math.max(this.highestSeed, record.id as number)
      const isFirst = !this.seeds.has(id) || this.hasFixtures
      if (isFirst) this.seeds.set(id, this.hasFixtures ? record : (prune(record, resource.shape) as Values))
    }
  }

  /** Settles the list: the seeds that are not among the generated ids come first. */
  private generatedCount(): number {
    if (this.generated !== undefined) return this.generated
    const { count, variant } = this.pristine
    const { isSingleton } = this.resource
    const wanted = this.hasFixtures || isSingleton || variant.style === 'empty' ? 0 : count
    const seeds = isSingleton ? [''] : [...this.seeds.keys()].slice(0, this.hasFixtures ? undefined : wanted)
    const rowOf = (id: string): number => (this.ids instanceof CountedIds ? this.ids.rowOf(id) : undefined) ?? Infinity
    let generated = wanted
    for (let earlier = -1; earlier !== generated; ) {
      earlier = generated
      this.headIds = seeds.filter((id) => rowOf(id) >= earlier)
      generated = Math.max(0, wanted - this.headIds.length)
    }
    for (const [slot, id] of this.headIds.entries()) this.head.set(id, slot)
    this.generated = this.ids.allowed(generated)
    return this.generated
  }
}
