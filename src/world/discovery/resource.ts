import type { Values } from '../../protocols/values.js'
import { valueAt } from '../fit.js'
import { pagingOf } from '../lists/parameters.js'
import { plain } from '../names.js'
import { areAlike, type Member, type Shape, shapeOf } from '../shape.js'
import { answerShapeOf, findList, findRecord, idMemberOf, isBareEnvelope, type Payload } from './payload.js'
import type { PathNode, Route } from './routes.js'

/** One kind of record. */
export interface Resource {
  name: string
  noun: string
  /** The path of its collection. Each set of values for the parameters there has a collection of its own. */
  node: PathNode
  /** As the contract writes it. */
  path: string
  /** The names of those parameters. */
  parents: string[]
  /** The fullest schema of a record. */
  shape: Shape
  /** The property that holds the id. Without one, a record has its id in the URL alone. */
  key: Member | undefined
  /** The path parameter that takes the id. */
  param: Shape | undefined
  /** It is one record, such as `/settings`, whose id is the empty text. */
  isSingleton: boolean
  /** Without ids, paging or writes, a plain example or fake answers as well, until someone gives it records. */
  isDormant: boolean
  /** The answers that show its records. */
  sources: Source[]
}

interface Source extends Payload {
  route: Route
}

const WRITES = ['PUT', 'PATCH', 'POST', 'DELETE']
const SEARCH = /^(search|find|query|list|all|filter)/i

const routesAt = (node: PathNode): Route[] => [...node.routes, ...(node.item?.routes ?? [])]

/** The routes that read or write one record of the collection at a node. */
export const itemRoutesOf = (node: PathNode): Route[] =>
  routesAt(node).filter((route) =>
    route.hint.action ? !/list|create/.test(route.hint.action) : route.node === node.item,
  )

export const hintedName = (node: PathNode): string | undefined =>
  routesAt(node).find((route) => route.hint.name && (route.node !== node || !node.isParam || route.hint.action))?.hint
    .name

/** The list that a route answers with. `/cart` holds a list, but is not one. */
export function listOf(route: Route | undefined): Source | undefined {
  if (!route) return undefined
  const { node, hint } = route
  const answer = answerShapeOf(route)
  const found = findList(answer, node.noun, hint.envelope)
  if (!found || !answer) return undefined
  if (!found.path.length || hint.action === 'list' || pagingOf(route.definition).isPaged) return { ...found, route }
  const isItem = node.isParam && (idMemberOf(answer, node.noun, route.params.at(-1)) || !isBareEnvelope(found))
  const isMany = plain(node.word) !== plain(node.noun) || SEARCH.test(node.word) || !!node.item?.routes.length
  const isDocument = !node.item && !isBareEnvelope(found) && !!node.route(undefined, 'PUT', 'PATCH')
  return isMany && !isItem && !isDocument ? { ...found, route } : undefined
}

function recordOf(route: Route | undefined, isRecord: (shape: Shape) => boolean): Source | undefined {
  if (!route || (!route.hint.action && route.definition.method === 'GET' && listOf(route))) return undefined
  const found = findRecord(answerShapeOf(route), route.node.noun, isRecord, route.hint.envelope)
  return found && { ...found, route }
}

const hasMembers = ({ members }: Shape): boolean => members.size > 0

type Outline = Pick<Resource, 'sources' | 'isDormant'> & Partial<Pick<Resource, 'key' | 'param' | 'isSingleton'>>

function collectionAt(node: PathNode): Outline | undefined {
  const items = itemRoutesOf(node)
  const reader = items.find(({ hint, definition }) => (hint.action ?? definition.method).match(/^(read|GET)$/))
  const writers = items.filter(
    ({ definition }) => WRITES.includes(definition.method) && definition !== reader?.definition,
  )
  const creator = node.route('create', ...(node.isParam ? [] : ['POST']))
  const itemRoute = [reader, ...writers].find((route) => route?.node === node.item)
  const paramName = itemRoute?.params[node.paramCount]
  const hintedId = routesAt(node).find(({ hint }) => hint.id)?.hint.id
  const keyIn = (shape: Shape): Member | undefined =>
    hintedId ? shape.find(hintedId) : idMemberOf(shape, node.noun, paramName)
  const hasKey = (shape: Shape): boolean => !!keyIn(shape)

  const list = listOf(node.route('list', 'GET'))
  const read = recordOf(reader, hasKey) ?? recordOf(reader, hasMembers)
  const editors = writers.filter(({ definition }) => definition.method !== 'DELETE')
  const written = [creator, ...editors].flatMap((route) => recordOf(route, hasKey) ?? [])
  const [first] = [read, list, ...(writers.length ? written : [])].filter((source) => source !== undefined)
  if (!first || !hasMembers(first.record)) return undefined
  const others = [list, ...written].filter(
    (it): it is Source => !!it && it !== first && areAlike(it.record, first.record),
  )
  const key = keyIn(first.record)
  const param = paramName && itemRoute?.definition.input?.param?.[paramName]
  const isPaged = !!list && pagingOf(list.route.definition).isPaged
  const isDormant = !key && !isPaged && !creator && !writers.length && !(read && others.length) && !hintedName(node)
  return { sources: [first, ...others], key, param: param ? shapeOf(param) : undefined, isDormant }
}

function singletonAt(node: PathNode): Outline | undefined {
  const read = node.isParam || node.item?.routes.length ? undefined : recordOf(node.route(undefined, 'GET'), hasMembers)
  return read && { sources: [read], isSingleton: true, isDormant: !node.route(undefined, ...WRITES) }
}

/** The resource that the routes at a path, and at its `/:id`, make by themselves. */
export function resourceAt(node: PathNode, name: string): Resource | undefined {
  const outline = collectionAt(node) ?? singletonAt(node)
  const first = outline?.sources[0]
  if (!outline || !first) return undefined
  return {
    name,
    noun: node.noun,
    node,
    path: first.route.path,
    parents: first.route.params.slice(0, node.paramCount),
    shape: first.record,
    key: undefined,
    param: undefined,
    isSingleton: false,
    ...outline,
  }
}

/** The records in the valid examples of a resource's answers. */
export function exampleRecordsOf({ sources }: Resource): Values[] {
  return sources
    .filter(({ route }) => route.definition.method === 'GET')
    .flatMap(({ route, answer, path }) =>
      Object.values(route.definition.examples ?? {})
        .filter((example) => answer.accepts(example))
        .flatMap((example) => valueAt(example, path) ?? []),
    ) as Values[]
}

/** The property of another schema of the record that holds its id. */
export const keyIn = (resource: Resource, shape: Shape): Member | undefined =>
  (resource.key && shape.members.get(resource.key.key)) ??
  (!resource.isSingleton && (!resource.key || /id$/.test(resource.key.name))
    ? idMemberOf(shape, resource.noun)
    : undefined)
