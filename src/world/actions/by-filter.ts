import { bodyHolding, inEnvelope, shownIn, type WorldAnswer } from '../answers/answer.js'
import { representationOf } from '../answers/representation.js'
import { valuesOfEffects } from '../commands/life-cycle.js'
import {
  type Clause,
  type CountBinding,
  type Effect,
  leavesOf,
  type WriteManyBinding,
} from '../model/index.js'
import { allOf, type Listing } from '../queries/listing.js'
import { select } from '../queries/select.js'
import { readRecordBody, sentValuesIn } from '../requests/body.js'
import { readCondition } from '../requests/criteria.js'
import type { BoundRequest } from '../requests/target.js'
import { WorldError } from '../store/world-error.js'
import { type BatchEntry, readBatch, removeAll, saveAll } from './write-batch.js'

type FilteredRequest = BoundRequest<CountBinding | WriteManyBinding>

function find({ binding, collection, subset }: FilteredRequest, condition: Clause): Listing {
  const criteria = { condition, sortKeys: [], isNewestFirst: false }
  const isExact = binding.action !== 'count'
  return select(collection, { criteria, view: binding.resource.view, subset, isExact }).listing
}

/** Nothing where the answer has no place for the number. */
function bodyCounting(bound: FilteredRequest, number: number): unknown {
  const place = bound.binding.count
  return place && bodyHolding(bound, place, number)
}

export function count(bound: BoundRequest<CountBinding>): WorldAnswer {
  const { collection, binding } = bound
  const { where } = binding
  const found = find(bound, readCondition(bound))
  const counted = where
    ? allOf(found).filter((id) => collection.stored(id)[where.member.key] === where.value)
    : found
  return { value: bodyCounting(bound, counted.length) }
}

/** The records that a verb such as `read-all` has yet to change, each with its new values. */
function entriesByVerb(
  bound: BoundRequest<WriteManyBinding>,
  effects: readonly Effect[],
): BatchEntry[] {
  const { collection } = bound
  const isDone = (id: string): boolean =>
    effects.some((it) => it.kind === 'set' && collection.stored(id)[it.member.key] === it.value)
  const ids = allOf(find(bound, readCondition(bound))).filter((id) => !isDone(id))
  return ids.map((id) => ({ id, values: valuesOfEffects(collection, id, effects) }))
}

/** The records that a request's filters find, each with the new values. Nothing without a filter. */
function entriesByFilter(bound: BoundRequest<WriteManyBinding>): BatchEntry[] | undefined {
  const { resource } = bound.binding
  const condition = readCondition(bound)
  const leaves = leavesOf(condition)
  if (leaves.every(({ kind }) => kind === 'unknown')) return undefined
  // Without one of its conditions, the write would reach more records than were meant.
  const unknown = leaves.find((leaf) => leaf.kind === 'unknown')
  if (unknown) {
    const message = `The filter ${unknown.text} is not understood, so nothing was changed. Filter by the properties of ${resource.name}.`
    throw new WorldError('invalid', message)
  }
  const values = sentValuesIn(readRecordBody(bound))
  return allOf(find(bound, condition)).map((id) => ({ id, values }))
}

/** Changes or deletes the records that a request lists, or else those that its filters find. */
export function writeMany(bound: BoundRequest<WriteManyBinding>): WorldAnswer | undefined {
  const { binding, collection } = bound
  const { batch, payload, effectsOnAll } = binding
  const entries = effectsOnAll
    ? entriesByVerb(bound, effectsOnAll)
    : ((batch && readBatch(bound, batch)) ?? entriesByFilter(bound))
  if (!entries) return undefined

  const isDeletion = binding.action === 'deleteMany'
  const ids = isDeletion
    ? [...new Set(entries.flatMap(({ id }) => (id && collection.has(id) ? id : [])))]
    : saveAll(collection, entries)
  const records = payload ? ids.map((id) => shownIn(bound, payload, id)) : []
  const asked = representationOf(bound, ids)
  if (isDeletion) removeAll(collection, ids)
  if (!payload) return asked ?? { value: bodyCounting(bound, ids.length) }
  return { value: inEnvelope(bound, payload, payload.list ? records : records[0]) }
}
