import type { Faker, FakeStyle } from '../../fake/types.js'
import type { Values } from '../../objects.js'
import type { Atlas } from '../discovery/atlas.js'
import type { Resource } from '../discovery/resource.js'
import { Stock } from './stock.js'
import { tableKey } from './writes.js'

/** All that the records depend on, besides the contract. */
export interface Variant {
  seed: number | string
  style: FakeStyle
  examples: boolean
  /** Records by resource name, in layers with the topmost first. */
  fixtures: readonly ReadonlyMap<string, readonly Values[]>[]
}

const STOCK_WEIGHT = 40
const BUDGET = 100_000

/** The world before any write. It remembers what is asked for often, and forgets it all when that grows too much. */
export class Pristine {
  private readonly stocks = new Map<string, Stock>()
  private spent = 0

  constructor(
    readonly atlas: Atlas,
    readonly faker: Faker,
    readonly count: number,
    readonly variant: Variant,
  ) {}

  /** @param parents The values of the path's parameters. Those beyond the resource's own are ignored. */
  stock(resource: Resource, parents: readonly string[]): Stock {
    const parent =
      parents.length > resource.parents.length ? parents.slice(0, resource.parents.length) : parents
    const key = tableKey(resource.name, parent)
    const known = this.stocks.get(key)
    if (known) return known
    const stock = new Stock(this, resource, parent)
    this.spend(STOCK_WEIGHT + (key.length >>> 5))
    this.stocks.set(key, stock)
    return stock
  }

  fixturesOf({ name }: Resource): readonly Values[] | undefined {
    return this.variant.fixtures.find((layer) => layer.has(name))?.get(name)
  }

  /** Counts what is remembered, in units of about one id. */
  spend(weight: number): void {
    this.spent += weight
    if (this.spent < BUDGET + 3 * this.count) return
    this.stocks.clear()
    this.spent = 0
  }
}
