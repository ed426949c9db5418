import type { Values } from '../../objects.js'
import { valueAt, withValueAt } from '../../objects.js'
import { isOptional } from '../../schema/schema.js'
import { Member } from '../../schema/shape.js'
import type { Payload } from '../discovery/payload.js'
import { isElsewhere, pathValues } from '../lists/nested.js'
import { PageFacts } from '../lists/page-fields.js'
import { pageOf } from '../lists/paging.js'
import { pagingOf } from '../lists/parameters.js'
import { select } from '../lists/select.js'
import { embed } from '../records/embed.js'
import { isNumberedToo, WHOLE_NUMBER } from '../records/ids.js'
import { textOf } from '../records/naming.js'
import { envelopeOf, wrap } from './envelope.js'
import { firstIdOf, paramText, type Situation, type WorldAnswer } from './situation.js'

/** The id that a request names: in its path, else in its query or its body. */
export function idIn(
  { plan, request, collection, query }: Situation,
  body?: Values,
): string | undefined {
  const { resource, idParam, isFixed } = plan
  if (isFixed) return resource.isSingleton ? '' : firstIdOf(collection)
  if (idParam === undefined) {
    const names = [resource.key?.key ?? 'id', `${resource.noun}_id`, `${resource.noun}Id`, 'id']
    return names
      .map((name) => textOf(valueAt(query, [name]) ?? valueAt(body, [name])))
      .find(Boolean)
  }
  const id = paramText(request, idParam)
  if (id === 'me' || id === '@me') return firstIdOf(collection)
  // Where records go by a name, their number is taken too.
  const mayBeNumber = isNumberedToo(resource) && WHOLE_NUMBER.test(id) && !collection.rows.has(id)
  return (mayBeNumber && collection.slotOf(id) === undefined && collection.idWith('id', id)) || id
}

/** A record as an answer shows it. One that is invented under a nested path is made to belong there. */
export function shownIn(situation: Situation, { record }: Payload, id: string): Values {
  const { collection, narrowing, plan } = situation
  const pinned =
    narrowing.length && !(plan.via && collection.isListed(id)) ? pathValues(situation) : undefined
  if (!pinned || !Object.keys(pinned).length) return collection.show(id, record)
  const moved = embed(collection, id, { ...collection.current(id), ...pinned }, undefined, [])
  return collection.present(id, moved, record)
}

export function demandRecord(situation: Situation, id: string): void {
  situation.collection.demand(id)
  if (isElsewhere(situation, id)) throw situation.collection.notFound(id)
}

export function readOne(situation: Situation, payload: Payload): WorldAnswer | undefined {
  const id = idIn(situation)
  if (id === undefined) return undefined
  demandRecord(situation, id)
  const value = wrap(situation, payload, shownIn(situation, payload, id))
  return value === undefined ? undefined : { value }
}

export function readList(situation: Situation, payload: Payload): WorldAnswer | undefined {
  const { plan, query, request, collection } = situation
  const { definition } = plan.route
  const paging = pagingOf(definition)
  const { listing, rankOf } = select(situation, payload.record)
  const { after } = paging
  const isByNumber = after?.shape.kind === 'number' && isNumberedToo(plan.resource)
  const since = isByNumber && collection.idWith('id', String(valueAt(query, after.path)))
  const asked = since ? (withValueAt(query, after.path, since) as Values) : query
  const page = pageOf(listing, rankOf, paging, asked, payload.list?.maxLength ?? Infinity)
  if (isByNumber) page.numberOf = (id) => textOf(collection.kept(id).id)
  const facts = new PageFacts(page, paging, request.url())
  const records = page.ids.map((id) => shownIn(situation, payload, id))
  const envelope = payload.path.length
    ? facts.fill(payload.answer, envelopeOf(situation, payload), payload.path)
    : undefined
  const value = wrap(situation, payload, records, envelope)
  const headers = Object.entries(definition.headers ?? {}).map(
    ([name, schema]) =>
      [name.toLowerCase(), new Member(name, schema, !isOptional(schema))] as const,
  )
  return value === undefined ? undefined : { value, headers: facts.headers(new Map(headers)) }
}
