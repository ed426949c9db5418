import { flatCase } from '../../names/words.js'
import { areAlike, type Member, type Shape, shapeOf } from '../../schema/shape.js'
import { pagingOf } from '../lists/parameters.js'
import {
  answerShapeOf,
  findList,
  findRecord,
  idMemberOf,
  isBareEnvelope,
  type Payload,
} from './payload.js'
import type { PathNode, Route } from './routes.js'

/** One kind of record. */
export interface Resource {
  name: string
  noun: string
  /** The path of its collection. Each set of values for the parameters there has a collection of its own. */
  node: PathNode

  /** The names of the parameters in that path. */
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
  /** The answer that `shape` is from. */
  first: Source
  /** All the answers that show its records. */
  sources(): Source[]
  /** The routes whose examples may hold some. */
  readers: { route: Route; source(): Source | undefined }[]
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
  routesAt(node).find(
    (route) => route.hint.name && (route.node !== node || !node.isParam || route.hint.action),
  )?.hint.name

/** The list that a route answers with. `/cart` holds a list, but is not one. */
export function listOf(route: Route | undefined): Source | undefined {
  if (!route) return undefined
  const { node, hint } = route
  const answer = answerShapeOf(route)
  const found = findList(answer, node.noun, hint.envelope)
  if (!found || !answer) return undefined
  if (!found.path.length || hint.action === 'list' || pagingOf(route.definition).isPaged)
    return { ...found, route }
  const isItem =
    node.isParam && (idMemberOf(answer, node.noun, route.params.at(-1)) || !isBareEnvelope(found))
  const isMany =
    flatCase(node.word) !== flatCase(node.noun) ||
    SEARCH.test(node.word) ||
    !!node.item?.routes.length
  const isDocument = !node.item && !isBareEnvelope(found) && !!node.route(undefined, 'PUT', 'PATCH')
  return isMany && !isItem && !isDocument ? { ...found, route } : undefined
}

function recordOf(
  route: Route | undefined,
  isRecord: (shape: Shape) => boolean,
): Source | undefined {
  if (!route || (!route.hint.action && route.definition.method === 'GET' && listOf(route)))
    return undefined
  const found = findRecord(answerShapeOf(route), route.node.noun, isRecord, route.hint.envelope)
  return found && { ...found, route }
}

const hasMembers = ({ members }: Shape): boolean => members.size > 0

/** Makes a value when it is first asked for. Each schema that is looked at must be built, and most never are needed. */
function lazy<Value>(make: () => Value): () => Value {
  let made: [Value] | undefined
  return () => {
    made ??= [make()]
    return made[0]
  }
}

type Outline = Pick<Resource, 'first' | 'readers' | 'sources' | 'isDormant'> &
  Partial<Pick<Resource, 'key' | 'param' | 'isSingleton'>>

function collectionAt(node: PathNode): Outline | undefined {
  const items = itemRoutesOf(node)
  const reader = items.find(({ hint, definition }) =>
    (hint.action ?? definition.method).match(/^(read|GET)$/),
  )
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

  const lister = node.route('list', 'GET')
  const list = lazy(() => listOf(lister))
  const read = recordOf(reader, hasKey) ?? recordOf(reader, hasMembers)
  const editors = writers.filter(({ definition }) => definition.method !== 'DELETE')
  const written = lazy(() =>
    [creator, ...editors].flatMap((route) => recordOf(route, hasKey) ?? []),
  )
  const first = read ?? list() ?? (writers.length ? written()[0] : undefined)
  if (!first || !hasMembers(first.record)) return undefined
  const ifAlike = (source: Source | undefined): Source | undefined =>
    source && areAlike(source.record, first.record) ? source : undefined
  const key = keyIn(first.record)
  const param = paramName && itemRoute?.definition.input?.param?.[paramName]
  const isPaged = (): boolean => !!lister && !!list() && pagingOf(lister.definition).isPaged
  return {
    first,
    readers: [
      ...(read ? [{ route: read.route, source: () => read }] : []),
      ...(lister ? [{ route: lister, source: () => ifAlike(list()) }] : []),
    ],
    sources: lazy(() => [
      ...new Set([first, list(), ...written()].flatMap((source) => ifAlike(source) ?? [])),
    ]),
    key,
    param: param ? shapeOf(param) : undefined,
    isDormant:
      !key &&
      !creator &&
      !writers.length &&
      !hintedName(node) &&
      !isPaged() &&
      !(read && ifAlike(list())),
  }
}

function singletonAt(node: PathNode): Outline | undefined {
  const first =
    node.isParam || node.item?.routes.length
      ? undefined
      : recordOf(node.route(undefined, 'GET'), hasMembers)
  if (!first) return undefined
  const readers = [{ route: first.route, source: () => first }]
  return {
    first,
    readers,
    sources: () => [first],
    isSingleton: true,
    isDormant: !node.route(undefined, ...WRITES),
  }
}

/** The resource that the routes at a path, and at its `/:id`, make by themselves. */
export function resourceAt(node: PathNode, name: string): Resource | undefined {
  const outline = collectionAt(node) ?? singletonAt(node)
  if (!outline) return undefined
  const { route, record: shape } = outline.first
  const parents = route.params.slice(0, node.paramCount)
  return {
    name,
    noun: node.noun,
    node,
    parents,
    shape,
    key: undefined,
    param: undefined,
    isSingleton: false,
    ...outline,
  }
}

/** The property of another schema of the record that holds its id. */
export const keyIn = (resource: Resource, shape: Shape): Member | undefined =>
  (resource.key && shape.members.get(resource.key.key)) ??
  (!resource.isSingleton && (!resource.key || /id$/.test(resource.key.name))
    ? idMemberOf(shape, resource.noun)
    : undefined)
