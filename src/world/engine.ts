import type { Operation } from '../contract/operation.js'
import type { Faker } from '../fake/types.js'
import type { Values } from '../objects.js'
import { readList, readOne } from './answers/read.js'
import { situationOf, type WorldAnswer, type WorldRequest } from './answers/situation.js'
import { write } from './answers/write.js'
import { Atlas } from './discovery/atlas.js'
import { type Plan, planFor } from './discovery/plan.js'
import { DEFAULT_COUNT, WORLD_LIMITS } from './limits.js'
import type { Session } from './records/collection.js'
import { Pristine, type Variant } from './records/pristine.js'
import type { Writes } from './records/writes.js'

const MAX_VARIANTS = 8

/** The world of one version of the contracts. It holds no writes, and builds nothing until it is asked. */
export class Engine {
  private readonly plans = new Map<Operation, Plan | undefined>()
  private readonly pristines = new Map<string, Pristine>()
  private readonly faker: Faker
  /** Set once a schema had no valid value. From then on a record is not valid by construction. */
  hasInvalidFakes = false
  #atlas: Atlas | undefined

  constructor(
    private readonly operations: readonly Operation[],
    faker: Faker,
    private readonly count = DEFAULT_COUNT,
  ) {
    if (!Number.isInteger(count) || count < 0 || count > WORLD_LIMITS.count)
      throw new RangeError(
        `count must be a whole number from 0 to ${WORLD_LIMITS.count}, not ${count}`,
      )
    const make: Faker['make'] = (schema, request) => {
      const result = faker.make(schema, request)
      if (result.problem && request.overrides === undefined) this.hasInvalidFakes = true
      return result
    }
    this.faker = { now: faker.now, make }
  }

  get atlas(): Atlas {
    this.#atlas ??= new Atlas(this.operations)
    return this.#atlas
  }

  planOf(operation: Operation): Plan | undefined {
    if (!this.plans.has(operation)) {
      const route = this.atlas.tree.routes.get(operation)
      this.plans.set(operation, route && planFor(this.atlas, route))
    }
    return this.plans.get(operation)
  }

  /** @param layers Names the fixtures, which are asked for only where this variant is new. */
  pristineFor(
    { seed, style, examples }: Omit<Variant, 'fixtures'>,
    writes: Writes,
    layers: string,
    fixtures: () => ReadonlyMap<string, readonly Values[]>[],
  ): Pristine {
    const key = `${style} ${examples} ${writes.replacementsRevision} ${layers}\0${seed}`
    const known = this.pristines.get(key)
    if (known) return known
    if (this.pristines.size >= MAX_VARIANTS)
      this.pristines.delete(this.pristines.keys().next().value as string)
    const variant = {
      seed,
      style,
      examples,
      fixtures: [new Map(writes.replacements), ...fixtures()],
    }
    const pristine = new Pristine(this.atlas, this.faker, this.count, variant)
    this.pristines.set(key, pristine)
    return pristine
  }
}

/** Reads or writes as a plan says. Gives nothing, or no value, where a plain example or fake must answer. */
export function carryOut(
  session: Session,
  plan: Plan,
  request: WorldRequest,
): WorldAnswer | undefined {
  const { resource, action, payload } = plan
  const isAsleep = resource.isDormant && !session.pristine.fixturesOf(resource)
  if (isAsleep && !session.writes.tables.size) return undefined
  const situation = situationOf(session, plan, request)
  if (isAsleep && !situation.collection.rows.size) return undefined
  if (action !== 'list' && action !== 'read') return write(situation)
  return payload && (action === 'list' ? readList(situation, payload) : readOne(situation, payload))
}
