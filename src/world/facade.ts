import type { Inputs } from '../contract/inputs.js'
import { type MessageKind, messageKinds } from '../contract/message-kinds.js'
import type { Operation } from '../contract/operation.js'
import type { Faker, FakeStyle } from '../fake/types.js'
import type { Values } from '../objects.js'
import type { Schema } from '../schema/schema.js'
import { shapeOf } from '../schema/shape.js'
import { echoesFor, valuesOfRequest } from './answers/echo.js'
import { sampleParents, type WorldAnswer, type WorldRequest } from './answers/situation.js'
import { wiringOf } from './discovery/links.js'
import type { Action } from './discovery/plan.js'
import type { Resource } from './discovery/resource.js'
import { carryOut as carryOutPlan, Engine } from './engine.js'
import { complete, type Make } from './fit.js'
import { bindFixtures, type Fixtures } from './fixtures.js'
import { type Carrier, carriedBy, carrierFor, carrierOf, concerns, messageOf } from './live.js'
import { misfitsIn } from './misfits.js'
import { type Change, Collection, type Session } from './records/collection.js'
import { withRealReferences as withReferences } from './records/embed.js'
import { listingOf } from './records/listing.js'
import type { Writes } from './records/writes.js'

/** Checked fixtures, by the name of their resource. */
export type FixtureSet = ReadonlyMap<string, readonly Values[]>

/** What decides which records a call sees. */
export interface SessionOptions {
  seed: number | string
  style: FakeStyle
  /** Whether the contract's valid examples are among the records. */
  examples: boolean
  /** Whether an id that is in no list is missing, instead of invented. */
  strictIds: boolean
  writes: Writes
  /** Sessions with the same key must have the same fixtures. */
  fixturesKey: string
  /** The fixtures in force, topmost first. */
  fixtures(): FixtureSet[]
  onChange(change: Change): void
}

/** A resource as plain data, with the operations that are about it. */
export interface ResourceDescription {
  name: string
  id: string | undefined
  isSingleton: boolean
  parents: string[]
  references: { property: string; resource: string }[]
  operations: { key: string; action: Action }[]
}

/** The world of one version of the contracts. It holds no writes. */
export class WorldEngine {
  readonly inner: Engine

  constructor(
    private readonly operations: readonly Operation[],
    faker: Faker,
    count?: number,
  ) {
    this.inner = new Engine(operations, faker, count)
  }

  /** Set once a schema had no valid value. From then on a record is not valid by construction. */
  get hasInvalidFakes(): boolean {
    return this.inner.hasInvalidFakes
  }

  /** What an operation does to its resource, or nothing where it is about none. */
  actionOf(operation: Operation): Action | undefined {
    return this.inner.planOf(operation)?.action
  }

  openSession(options: SessionOptions): Session {
    const { writes, strictIds, onChange } = options
    const pristine = this.inner.pristineFor(options, writes, options.fixturesKey, options.fixtures)
    return { pristine, writes, strictIds, onChange, planOf: (it) => this.inner.planOf(it) }
  }

  checkFixtures(fixtures: Fixtures): FixtureSet {
    return bindFixtures(this.inner, fixtures)
  }

  /** A line for each resource with stored records that the contract has no place for. */
  describeMisfits(writes: Writes): string[] {
    return misfitsIn(this.inner, writes)
  }

  describeResources(): ResourceDescription[] {
    const { atlas } = this.inner
    return atlas.all().map((resource) => ({
      name: resource.name,
      id: resource.key?.key,
      isSingleton: resource.isSingleton,
      parents: resource.parents,
      references: wiringOf(atlas, resource.shape, resource).links.map(({ member, target }) => ({
        property: member.key,
        resource: target.name,
      })),
      operations: this.operations.flatMap((operation) => {
        const plan = this.inner.planOf(operation)
        return plan?.resource === resource ? { key: operation.key, action: plan.action } : []
      }),
    }))
  }

  /** Whether a faked message of this kind would be false news: that a record was made, or is gone. */
  wouldMislead(operation: Operation, kind: MessageKind): boolean {
    const tells = carriedBy(this.inner.atlas, kind, topicOf(operation))?.[1].tells
    return !!tells?.size && !tells.has('updated')
  }
}

/** Reads or writes records. Gives nothing, or no value, where an example or a fake must answer. */
export function carryOut(
  session: Session,
  operation: Operation,
  request: WorldRequest,
): WorldAnswer | undefined {
  const plan = session.planOf(operation)
  return plan && carryOutPlan(session, plan, request)
}

/** The values of a request that its answer repeats, such as the id in its path. */
export function echoesOf(operation: Operation, inputs: Inputs, schema: Schema): Values | undefined {
  const { definition } = operation
  if (definition.kind === 'endpoint' && definition.resource === false) return undefined
  return echoesFor(shapeOf(schema).living, valuesOfRequest(operation, inputs))
}

/** A valid answer that holds as many of the echoes as its schema allows. */
export function fakeWithEchoes(schema: Schema, echoes: Values, make: Make): Values {
  return complete(shapeOf(schema).living, echoes, make)
}

/** A fake that is no record, with its references made to name listed records. */
export function withRealReferences(
  session: Session,
  schema: Schema,
  fake: unknown,
  place: number,
  fixed?: Values,
): unknown {
  return withReferences(session, shapeOf(schema), fake, place, fixed)
}

/** For an operation's path parameters, values that name listed records. */
export function listedPathValues(
  session: Session,
  operation: Operation,
): Map<string, string | undefined> {
  const plan = session.planOf(operation)
  if (!plan) return new Map()
  const parents = sampleParents(session, plan.resource)
  const texts = new Map(plan.parents.map((name, at) => [name, parents[at]]))
  if (plan.idParam)
    texts.set(
      plan.idParam,
      listingOf(new Collection(session, plan.resource, parents), false).slice(0, 1)[0],
    )
  return texts
}

/** An open stream or subscription, and what its client asked for. */
export interface Subscriber {
  operation: Operation
  inputs: Inputs
}

const topicOf = (operation: Operation): string =>
  operation.service ? operation.callName : operation.path.replace(/.*\/:[^/]+\/(?=[^/]+\/[^/])/, '')

const carriers = new WeakMap<Resource, WeakMap<Operation, Carrier[]>>()

/** The message that tells a subscriber of a write, if it is one that the subscriber hears of. */
export function messageAboutChange(
  { operation, inputs }: Subscriber,
  change: Change,
  make: Make,
): { event?: string; data: unknown } | undefined {
  const { resource } = change.collection
  const known = carriers.get(resource) ?? new WeakMap<Operation, Carrier[]>()
  carriers.set(resource, known)
  const found =
    known.get(operation) ??
    messageKinds(operation).flatMap((kind) => carrierOf(kind, resource, topicOf(operation)) ?? [])
  known.set(operation, found)
  const carrier = carrierFor(found, change.kind)
  if (!carrier || !concerns(change, valuesOfRequest(operation, inputs))) return undefined
  const data = messageOf(carrier, change, make)
  return data === undefined ? undefined : { event: carrier.kind.event, data }
}

/** The data of a stream's faked message at a position, where its kind carries a resource. */
export function messageAboutRecord(
  session: Session,
  { operation, inputs }: Subscriber,
  kind: MessageKind,
  position: number,
  make: Make,
): unknown {
  const [resource, carrier] = carriedBy(session.pristine.atlas, kind, topicOf(operation)) ?? []
  if (!resource || !carrier) return undefined
  const collection = new Collection(session, resource, [])
  const news = listingOf(collection, false)
    .slice(0, 50)
    .map(
      (id): Change => ({
        kind: carrier.tells.has('updated')
          ? 'updated'
          : ([...carrier.tells.keys()][0] ?? 'updated'),
        collection,
        id,
        record: collection.kept(id),
      }),
    )
    .filter((change) => concerns(change, valuesOfRequest(operation, inputs)))
  const change = news[position % news.length]
  return change && messageOf(carrier, change, make)
}
