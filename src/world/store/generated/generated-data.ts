import type { Faker } from '../../../fake/index.js'
import type { Values } from '../../../objects.js'
import type { Resource } from '../../model/index.js'
import { GeneratedCollection, RECORD_WEIGHT } from './generated-collection.js'
import type { Variant } from './types.js'

// Memory is counted in units of about one id.
const COLLECTION_WEIGHT = 40
const CHARACTERS_PER_UNIT = 32
const BASE_BUDGET = 100_000
const BUDGET_PER_RECORD = 3
const BUDGET_PER_FIXTURE = RECORD_WEIGHT + BUDGET_PER_RECORD

/** Names the collection of a resource under one set of parents. */
export function collectionKey(resource: string, parentIds: readonly string[]): string {
  return parentIds.length > 0 ? `${resource}\0${parentIds.join('\0')}` : resource
}

/**
 * The world before any write. It remembers what is asked for often. All of that can be made
 * again, so it is simply forgotten when it grows too much.
 */
export class GeneratedData {
  private readonly collections = new Map<string, GeneratedCollection>()
  private readonly budget: number
  private weight = 0

  constructor(
    readonly faker: Faker,
    /** How many records each collection has. */
    readonly count: number,
    readonly variant: Variant,
  ) {
    // There is room for every fixture, since forgetting one means reading them all again.
    const lists = variant.fixtures.flatMap((layer) => [...layer.values()])
    const fixtureCount = lists.reduce((sum, { length }) => sum + length, 0)
    this.budget = BASE_BUDGET + BUDGET_PER_RECORD * count + BUDGET_PER_FIXTURE * fixtureCount
  }

  /** @param pathIds The ids in a path. Those beyond the resource's own parents are ignored. */
  collection(resource: Resource, pathIds: readonly string[]): GeneratedCollection {
    const { length } = resource.parents
    const parentIds = pathIds.length > length ? pathIds.slice(0, length) : pathIds
    const key = collectionKey(resource.name, parentIds)
    const known = this.collections.get(key)
    if (known) return known
    const collection = new GeneratedCollection(this, resource, parentIds)
    this.remember(COLLECTION_WEIGHT + Math.floor(key.length / CHARACTERS_PER_UNIT))
    this.collections.set(key, collection)
    return collection
  }

  fixturesOf({ name, plain, isSingleton }: Resource): readonly Values[] | undefined {
    const fixtures = this.variant.fixtures.find((layer) => layer.has(name))?.get(name)
    if (fixtures || !plain) return fixtures
    return this.variant.style === 'empty' && !isSingleton ? [] : plain.records
  }

  /** Counts something that a collection remembers. */
  remember(weight: number): void {
    this.weight += weight
    if (this.weight < this.budget) return
    this.collections.clear()
    this.weight = 0
  }
}
