import type { ResourceHint } from '../../contract/endpoint.js'
import { roleFinder } from '../../names/vocabulary.js'
import { isOptional } from '../../schema/schema.js'
import { areAlike, type Shape, shapeOf } from '../../schema/shape.js'
import type { Atlas } from './atlas.js'
import { type Link, linkToParent, wiringOf } from './links.js'
import { answerShapeOf, findLike, findList, findRecord, type Payload } from './payload.js'
import { keyIn, listOf, type Resource } from './resource.js'
import type { PathNode, Route } from './routes.js'

export type Action = NonNullable<ResourceHint['action']>

/** What an endpoint does to the world. */
export interface Plan {
  route: Route
  action: Action
  resource: Resource
  /** Where its answer shows the records, if it does. */
  payload: Payload | undefined
  /** The parameters that say which collection. The others that come before the id narrow it. */
  parents: string[]
  narrowing: string[]
  /** How a record names the last of those. */
  via: Link | undefined
  /** The path parameter with the id. Without one it is in the query or the body, or there is only one record. */
  idParam: string | undefined
  /** It is about one fixed record: that of a singleton, or the first for `/me`. */
  isFixed: boolean
  /** The last word of `POST /orders/:id/cancel`. */
  verb: string | undefined
  /** The records above it in the path, each with the position of its id. */
  ancestors: { resource: () => Resource | undefined; at: number }[]
}

const ON_ITEM: Readonly<Record<string, Action>> = {
  GET: 'read',
  PUT: 'replace',
  PATCH: 'update',
  POST: 'update',
  DELETE: 'delete',
}

const actionOfVerb = roleFinder<Exclude<Action, 'list' | 'read' | 'replace'>>({
  create: 'create add new bulk_create batch_create create_many create_with_list create_with_array',
  update: 'update edit',
  delete: 'delete remove destroy',
})

interface Guess {
  /** The path of the collection. */
  node: PathNode
  action: Action | undefined
  isFixed?: boolean
  verb?: string
}

/** What a route may be doing, likeliest first. */
function* guessesFor(atlas: Atlas, route: Route): Generator<Guess> {
  const { node, hint, definition } = route
  const { method } = definition
  const { parent } = node
  if (hint.action) {
    yield {
      node: node.isParam && parent && !/list|create/.test(hint.action) ? parent : node,
      action: hint.action,
    }
    return
  }
  if (method === 'GET' && listOf(route)) yield { node, action: 'list' }
  else if (node.isParam && parent) yield { node: parent, action: ON_ITEM[method] }
  else if (node.item?.routes.length || listOf(node.route('list', 'GET'))) {
    const action =
      method === 'POST' ? 'create' : /^(PUT|PATCH)$/.test(method) ? ON_ITEM[method] : undefined
    yield { node, action }
  } else {
    if (node.route(undefined, 'GET')) yield { node, action: ON_ITEM[method], isFixed: true }
    if (method === 'GET' || !parent) return
    const action = actionOfVerb(node.word)
    if (action === 'create' && !parent.isParam) yield { node: parent, action }
    const resource =
      parent.isParam && parent.parent && method !== 'DELETE' && atlas.resourceOf(parent.parent)
    const shown = resource && findLike(answerShapeOf(route), resource.noun, resource.shape)
    const showsRecord =
      shown &&
      keyIn(resource, shown.record) &&
      shown.record.members.size * 2 > resource.shape.members.size
    if (resource && parent.parent && (showsRecord || (action && action !== 'create')))
      yield {
        node: parent.parent,
        action: action === 'delete' ? action : 'update',
        verb: node.word,
      }
  }
}

function payloadOf(route: Route, resource: Resource, action: Action): Payload | undefined {
  const { noun, shape, first } = resource
  if (first.route === route) return first
  const answer = answerShapeOf(route)
  const { envelope } = route.hint
  const shows = (it: Shape): boolean => areAlike(it, shape) || !!keyIn(resource, it)
  const list =
    action === 'list' || action === 'create'
      ? findList(answer, route.node.noun, envelope)
      : undefined
  if (action === 'list') return list
  const one = findLike(answer, noun, shape, envelope) ?? findRecord(answer, noun, shows, envelope)
  return one ?? (list && shows(list.record) ? list : undefined)
}

/** `/comments?postId=1` is `/posts/1/comments` in other words, where that parameter is required. */
function parentInQuery(
  atlas: Atlas,
  { definition }: Route,
  resource: Resource,
): [string, Link] | undefined {
  for (const [name, schema] of Object.entries(definition.input?.query ?? {})) {
    if (isOptional(schema) || shapeOf(schema).isComposite) continue
    const member = resource.shape.find(name)
    const link =
      member && wiringOf(atlas, resource.shape, resource).links.find((it) => it.member === member)
    if (link && link.by === link.target.key) return [name, link]
  }
  return undefined
}

/** What an endpoint does, or nothing where it is about no resource. */
export function planFor(atlas: Atlas, route: Route): Plan | undefined {
  for (const { node, action, isFixed = false, verb } of guessesFor(atlas, route)) {
    const resource = action && atlas.resourceOf(node)
    if (!action || !resource || (resource.isSingleton && !isFixed && !route.hint.action)) continue
    const payload = payloadOf(route, resource, action)
    if (!payload && (action === 'list' || action === 'read')) continue
    const leading = route.params.slice(0, node.paramCount)
    const inPath = leading.slice(resource.parents.length)
    const [inQuery, asked] =
      (action === 'list' && !inPath.length && parentInQuery(atlas, route, resource)) || []
    const narrowing = inQuery ? [inQuery] : inPath
    return {
      route,
      action,
      resource,
      payload,
      parents: leading.slice(0, resource.parents.length),
      narrowing,
      via: inPath.length ? linkToParent(atlas, resource, node, inPath.at(-1)) : asked,
      idParam: route.node.lineage.includes(node.item as PathNode)
        ? route.params[node.paramCount]
        : undefined,
      isFixed: isFixed || resource.isSingleton,
      verb,
      ancestors: node.lineage.flatMap(({ isParam, parent, paramCount }) =>
        isParam && parent ? { resource: () => atlas.resourceOf(parent), at: paramCount - 1 } : [],
      ),
    }
  }
  return undefined
}
