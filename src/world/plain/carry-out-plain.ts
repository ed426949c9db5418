import { foreignKeyOf, readPlainQuery, USUAL_ID } from '../../conventions/index.js'
import { isPlainObject, mapValues, ownValue, type Values } from '../../objects.js'
import type { WorldAnswer } from '../answers/answer.js'
import { newPlainId, putPlain } from '../commands/plain.js'
import type { Binding } from '../model/index.js'
import type { WorldRequest } from '../requests/request.js'
import { Collection, type Session } from '../store/collection.js'
import { WorldError } from '../store/world-error.js'
import { textOf } from '../values/adapt.js'
import { cut, listAnswer } from './pages.js'
import { collectionsBeside, recordsIn, removeWithDependents, withRelated } from './relations.js'
import { selectPlain } from './select.js'

interface PlainRequest {
  collection: Collection
  url: URL
  /** The empty text for a singleton, or where the path has none. */
  id: string
  /** What the rest of the path says of the records: `postId` for `/posts/:postId/comments`. */
  parents: Record<string, string>
  /** As it was sent, with the properties that no schema declares. */
  body: Values
}

function list({ collection, url, parents }: PlainRequest): WorldAnswer {
  const query = readPlainQuery(url.searchParams)
  for (const [key, id] of Object.entries(parents)) {
    query.conditions?.push({ path: [key], operator: 'eq', values: [id] })
  }
  const found = selectPlain(recordsIn(collection), query)
  const records = withRelated(collection, cut(found, query.slice), query)
  return listAnswer(records, found.length, query.slice, url)
}

/** All that the included resources hold now, each under its name. */
function includedIn(collection: Collection): Values {
  const { resource, session } = collection
  const entries = (resource.plain?.includes ?? []).flatMap((name) => {
    const included = session.model.resourceNamed(name)
    const records = included && recordsIn(collection.of(included))
    return records ? [[name, included.isSingleton ? records[0] : records]] : []
  })
  return Object.fromEntries(entries)
}

function read({ collection, url, id }: PlainRequest): WorldAnswer {
  collection.demand(id)
  const record = { ...collection.stored(id), ...includedIn(collection) }
  return { value: withRelated(collection, [record], readPlainQuery(url.searchParams))[0] }
}

/** A path has only text, and the parent's own id may be a number. */
function parentIdOf(collection: Collection, key: string, id: string): unknown {
  const parents = collectionsBeside(collection).find((it) => foreignKeyOf(it.resource.name) === key)
  return parents?.has(id) ? parents.stored(id)[USUAL_ID] : id
}

function create({ collection, url, parents, body }: PlainRequest): WorldAnswer {
  const chosen = ownValue(body, USUAL_ID)
  // Forms send an empty id, and generated clients 0, for "not set".
  const id = chosen && textOf(chosen) !== undefined ? chosen : newPlainId(collection)
  if (collection.has(String(id))) throw new WorldError('conflict', `The id ${id} is taken`)
  const references = mapValues(parents, (text, key) => parentIdOf(collection, key, text))
  const record = { ...body, ...references, [USUAL_ID]: id }
  putPlain(collection, String(id), record)
  const location = `${url.origin}${url.pathname.replace(/\/$/, '')}/${encodeURIComponent(String(id))}`
  return { value: record, headers: { location } }
}

function write({ collection, id, body }: PlainRequest, isMerged: boolean): WorldAnswer {
  collection.demand(id)
  putPlain(collection, id, isMerged ? { ...collection.stored(id), ...body } : body)
  return { value: collection.stored(id) }
}

function remove({ collection, id }: PlainRequest): WorldAnswer {
  collection.demand(id)
  removeWithDependents(collection, id)
  return { value: {} }
}

/** Reads or writes a plain resource. Nothing is faked, stamped or dropped. */
export function carryOutPlain(
  session: Session,
  { resource, action }: Binding,
  { raw, url }: WorldRequest,
): WorldAnswer {
  const { [USUAL_ID]: id = '', ...parents } = mapValues(raw.param ?? {}, String)
  const sent = raw.json ?? raw.form
  const request: PlainRequest = {
    collection: new Collection(session, resource, []),
    url: new URL(url()),
    id,
    parents,
    body: isPlainObject(sent) ? sent : {},
  }
  if (action === 'list') return list(request)
  if (action === 'create') return create(request)
  if (action === 'delete') return remove(request)
  if (action === 'replace' || action === 'update') return write(request, action === 'update')
  return read(request)
}
