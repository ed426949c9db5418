import { fillPath } from '../../contract/path.js'
import type { Values } from '../../objects.js'
import { isPlainObject, valueAt } from '../../objects.js'
import { Member } from '../../schema/shape.js'
import { answerShapeOf } from '../discovery/payload.js'
import { pathValues, placeInPath } from '../lists/nested.js'
import { createRecord, newId, removeRecord, timeOf, updateRecord } from '../records/changes.js'
import { idValue, isUsableId } from '../records/ids.js'
import { textOf } from '../records/naming.js'
import { effectOf } from '../records/starting-values.js'
import { WorldError } from '../world-error.js'
import { applyJsonPatch, type Body, bodyOf, isJsonPatch, onlySent, unwrapped } from './body.js'
import { wrap } from './envelope.js'
import { demandRecord, idIn, shownIn } from './read.js'
import type { Situation, WorldAnswer } from './situation.js'

const valuesOf = (value: unknown): Values => (isPlainObject(value) ? value : {})

/** The id that a client chose, where it may. A number that is taken gives way to a new one, as a database's would. */
function idForNew({ plan, collection }: Situation, values: Values): string {
  const { resource, route } = plan
  const { key } = resource
  const chosen = key && textOf(valueAt(values, [key.key]))
  if (!chosen || chosen === '0' || !isUsableId(resource, chosen)) return newId(collection)
  if (
    collection.rows.get(chosen)?.isCreated &&
    collection.has(chosen) &&
    route.definition.errors?.[409]
  )
    throw new WorldError('conflict', `The ${key.key} ${chosen} is taken`)
  return collection.isListed(chosen) && /(^|_)(uu)?id$/.test(key.name) ? newId(collection) : chosen
}

/** The URL at which a new record can be read, if there is one. */
function locationOf(
  { plan: { resource, route }, request, collection }: Situation,
  id: string,
): string | undefined {
  const reader = resource.node.item?.route('read', 'GET')
  if (!reader) return undefined
  const { origin, pathname } = new URL(request.url())
  const count = (path: string): number => path.split('/').filter(Boolean).length
  const base = pathname
    .split('/')
    .filter(Boolean)
    .slice(0, count(pathname) - count(route.path))
  const values = [...collection.stock.parent, id].map((value) =>
    encodeURIComponent(value.replace(/\p{Cs}/gu, '')),
  )
  return (
    [origin, ...base].join('/') +
    fillPath(reader.path, undefined, (name) => values[reader.params.indexOf(name)] ?? 'json')
  )
}

/** The answer to a write. Its value is missing where the endpoint does not show the record. */
function answerWith(situation: Situation, ids: readonly string[]): WorldAnswer {
  const { payload, route } = situation.plan
  const [id] = ids
  if (payload) {
    const records = ids.map((each) => shownIn(situation, payload, each))
    return {
      value:
        payload.list || records[0]
          ? wrap(situation, payload, payload.list ? records : records[0])
          : undefined,
    }
  }
  const answer =
    situation.plan.action === 'create' && id !== undefined ? answerShapeOf(route) : undefined
  const isBareId =
    answer?.kind === 'number' || answer?.format === 'uuid' || answer?.format === 'guid'
  return {
    value:
      answer && isBareId ? idValue(new Member('id', answer.schema, true), id as string) : undefined,
  }
}

function create(situation: Situation, body: Body): WorldAnswer {
  const { collection, plan, query } = situation
  const many = Array.isArray(body.values) ? body.values : undefined
  const bodies = many?.map((values) => ({ values, sent: values, shape: body.shape?.element })) ?? [
    body,
  ]
  const ids = bodies.map((each) => {
    const { values, shape } = unwrapped(each, plan.resource.shape)
    const declared = plan.route.definition.input?.query && !body.shape ? query : undefined
    const given = { ...declared, ...valuesOf(values), ...pathValues(situation) }
    const id = idForNew(situation, given)
    createRecord(collection, id, given, { offered: shape, under: placeInPath(situation) })
    return id
  })
  const location = many ? undefined : locationOf(situation, ids[0] as string)
  return { ...answerWith(situation, ids), headers: location ? { location } : undefined }
}

function update(situation: Situation, id: string, { values, sent, shape }: Body): WorldAnswer {
  const { collection, plan, query } = situation
  const { resource, route, verb } = plan
  const isReplacing = plan.action === 'replace'
  const declared = route.definition.input?.query && !shape && !verb ? query : undefined
  // PUT makes what is not there, except where it says that it can miss.
  if (
    isReplacing &&
    !collection.has(id) &&
    (resource.isSingleton || route.definition.status === 201)
  ) {
    createRecord(
      collection,
      id,
      { ...valuesOf(values), ...pathValues(situation) },
      { offered: shape },
    )
    return answerWith(situation, [id])
  }
  demandRecord(situation, id)
  const pinned = plan.via && !collection.isListed(id) ? pathValues(situation) : undefined
  if (isJsonPatch(values))
    updateRecord(collection, id, applyJsonPatch(collection.current(id), values), {
      isShallow: true,
    })
  else {
    const effect = verb
      ? effectOf(verb, resource.shape, timeOf(collection), collection.kept(id))
      : undefined
    const given = {
      ...effect,
      ...declared,
      ...valuesOf(isReplacing ? values : onlySent(values, sent)),
      ...pinned,
    }
    updateRecord(collection, id, given, { replacing: isReplacing ? shape : undefined })
  }
  return answerWith(situation, [id])
}

function remove(situation: Situation, id: string): WorldAnswer {
  const { collection, plan } = situation
  const { payload } = plan
  demandRecord(situation, id)
  const record = removeRecord(collection, id)
  const flag = payload?.record.members.get('deleted')?.accepts(true) ? { deleted: true } : undefined
  return {
    value:
      payload &&
      wrap(situation, payload, collection.present(id, { ...record, ...flag }, payload.record)),
  }
}

/** Does a write. Gives nothing where the request names no record. */
export function write(situation: Situation): WorldAnswer | undefined {
  const { plan, request } = situation
  const whole = bodyOf(plan.route.definition.input, request.inputs, request.raw)
  if (plan.action === 'create') return create(situation, whole)
  const body = unwrapped(whole, plan.resource.shape)
  const id = idIn(situation, valuesOf(body.values))
  if (id === undefined) return undefined
  return plan.action === 'delete' ? remove(situation, id) : update(situation, id, body)
}
