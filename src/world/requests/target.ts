import { argumentAt, meansCaller } from '../../conventions/index.js'
import { type Values, valueAt } from '../../objects.js'
import { type Argument, type Binding, type IdSource, isAlsoNumbered } from '../model/index.js'
import { callerIdIn, singletonIdIn } from '../queries/caller.js'
import { idWithValues } from '../queries/find-by-values.js'
import { sampleParentIds } from '../queries/listing.js'
import { currentRecord } from '../queries/show.js'
import { Subset } from '../queries/subset.js'
import { Collection, type Session } from '../store/collection.js'
import { WorldError } from '../store/world-error.js'
import { WHOLE_NUMBER } from '../values/adapt.js'
import { idInValue } from '../values/paths.js'
import { idTextOf, parsedValueOf, type WorldRequest } from './request.js'

/** A request with its binding, and the records that it is about. */
export interface BoundRequest<Bound extends Binding = Binding> {
  binding: Bound
  request: WorldRequest
  collection: Collection
  subset: Subset | undefined
}

/** Fails where a record above in the path is gone. */
function demandAncestors(session: Session, { ancestors }: Binding, request: WorldRequest): void {
  // Any id is invented until something is deleted.
  if (!session.strictIds && !session.writes.hasRows) return
  const ids = ancestors.map(({ parameter }) => idTextOf(request, argumentAt('path', parameter)))
  for (const [position, { resource }] of ancestors.entries()) {
    if (!resource || resource.isStatic || resource.isSingleton) continue
    if (resource.parents.length > position) continue
    new Collection(session, resource, ids).demand(ids[position] ?? '')
  }
}

function subsetOf(
  collection: Collection,
  { narrowing, subject, ancestors }: Binding,
  request: WorldRequest,
): Subset | undefined {
  // A maker is no parent. `madeByCaller` picks those records.
  if (!narrowing || narrowing.maker) return undefined
  if (narrowing.onlyIf && parsedValueOf(request, narrowing.onlyIf) !== true) return undefined
  const values = narrowing.arguments.map((argument) => idTextOf(request, argument))
  if (narrowing.isByCaller && narrowing.reference) {
    values.push(callerIdIn(collection.of(narrowing.reference.target)))
  }
  const holder = narrowing.reference ? undefined : ancestors.at(-1)?.resource
  return new Subset(collection, { narrowing, values, subject, holder })
}

export function bindRequest(
  session: Session,
  binding: Binding,
  request: WorldRequest,
): BoundRequest {
  demandAncestors(session, binding, request)
  const { resource, parents } = binding
  const given = parents.map((argument) => idTextOf(request, argument))
  const collection = new Collection(session, resource, sampleParentIds(session, resource, given))
  return { binding, request, collection, subset: subsetOf(collection, binding, request) }
}

/** The id of the record with this number, where records have both a name and a numeric `id`. */
export function idWithNumber(collection: Collection, number: string): string | undefined {
  const { second } = collection.resource.id
  return second && collection.idWith(second.key, number)
}

/** The listed record that has this text as one of its other ids. */
function idWithOther(collection: Collection, text: string): string | undefined {
  const { others } = collection.resource.id
  if (others.length === 0 || collection.isListed(text)) return undefined
  return others.map(({ key }) => collection.idWith(key, text)).find(Boolean)
}

/** Whether a path parameter names a record by another id than the one that its schema describes. */
export function namesByOtherId(
  session: Session,
  binding: Binding,
  request: WorldRequest,
  parameter: string,
): boolean {
  if (!('id' in binding) || binding.id.from !== 'path') return false
  const { argument } = binding.id
  if (argument.name !== parameter || binding.resource.id.others.length === 0) return false
  const parentIds = binding.parents.map((parent) => idTextOf(request, parent))
  const collection = new Collection(session, binding.resource, parentIds)
  return idWithOther(collection, idTextOf(request, argument)) !== undefined
}

function idInPath(collection: Collection, text: string): string {
  if (meansCaller(text)) return callerIdIn(collection)
  const byOtherId = idWithOther(collection, text)
  if (byOtherId !== undefined) return byOtherId
  const mayBeNumber = isAlsoNumbered(collection.resource) && WHOLE_NUMBER.test(text)
  if (!mayBeNumber || collection.rows.has(text) || collection.slotOf(text) !== undefined)
    return text
  return idWithNumber(collection, text) || text
}

/** Fails where the record above in the path refers to none. */
function referencedId(
  { request, collection }: Pick<BoundRequest, 'request' | 'collection'>,
  { holder, reference, path }: Extract<IdSource, { from: 'reference' }>,
): string {
  const ids = path.map((argument) => idTextOf(request, argument))
  const holders = new Collection(collection.session, holder, ids)
  const holderId = idInPath(holders, ids.at(-1) ?? '')
  const { key } = reference.member
  const id = collection.idNamedBy(reference, currentRecord(holders, holderId)[key])
  if (id !== undefined) return id
  throw new WorldError('not-found', `The ${holders.noun} ${holderId} has no ${reference.role}`)
}

/**
 * The id of the record that a request means, if it names one.
 *
 * @param record The values in its body, without their envelope.
 */
export function idOf(
  { request, collection }: Pick<BoundRequest, 'request' | 'collection'>,
  source: IdSource,
  record?: Values,
): string | undefined {
  if (source.from === 'singleton') return singletonIdIn(collection, source.isPersonal)
  if (source.from === 'caller') return callerIdIn(collection)
  if (source.from === 'path') return idInPath(collection, idTextOf(request, source.argument))
  if (source.from === 'reference') return referencedId({ request, collection }, source)
  if (source.from === 'values') {
    const wanted = source.arguments.map((it) => ({ ...it, value: parsedValueOf(request, it) }))
    return idWithValues(collection, wanted, wanted[0]?.in === 'path')
  }
  const read = (argument: Argument): unknown =>
    (argument.in === 'body' ? valueAt(record, argument.path) : undefined) ??
    parsedValueOf(request, argument)
  return source.arguments
    .map((argument) => idInValue(collection.resource.id, read(argument)))
    .find(Boolean)
}

/** Fails where a read would not find the record, or would find it under another parent. */
export function demandRecord({ collection, subset }: BoundRequest, id: string): void {
  collection.demand(id)
  if (subset?.excludes(id)) throw collection.notFound(id)
}

/** The id of the record that a request means, if it names one. Fails where that is gone. */
export function existingIdOf(bound: BoundRequest, source: IdSource): string | undefined {
  const id = idOf(bound, source)
  if (id !== undefined) demandRecord(bound, id)
  return id
}
