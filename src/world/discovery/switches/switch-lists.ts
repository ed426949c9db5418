import {
  argumentAt,
  findList,
  habitsOfSwitch,
  namesFeed,
  nounsFor,
  type SwitchPhrase,
} from '../../../conventions/index.js'
import { areAlike, type Shape } from '../../../schema/index.js'
import type { IdSource, Resource, SwitchFilter } from '../../model/index.js'
import { isAboutCaller } from '../accounts/find-accounts.js'
import type { ResourceGraph } from '../graph/resource-graph.js'
import { endpointsAround } from '../paths/endpoints.js'
import type { Endpoint, PathNode } from '../paths/path-tree.js'
import { homeOfListed, idInArguments, namesOf, phraseOf, recordAbove } from './switch-calls.js'

// The lists that follow from switches: what a user likes, who likes a record, and a feed.

/** A list whose name has something to do with a switch. */
interface NamedList {
  graph: ResourceGraph
  endpoint: Endpoint
  listed: Shape
}

interface SwitchList {
  /** Whose records it lists. */
  resource: Resource
  filter: SwitchFilter
}

/** A `Bookmark` that names its post has an id and a time too, but is no post. */
function showsRecordsOf(listed: Shape, { shape, noun }: Resource): boolean {
  const namesRecord = [noun, `${noun}_id`].some((name) => listed.find(name) && !shape.find(name))
  return areAlike(listed, shape) && !namesRecord
}

/** The record that a list is about: above it in the path, in an argument, or the caller. */
function subjectOf(
  { graph, endpoint }: NamedList,
  resource: Resource | undefined,
): IdSource | undefined {
  if (endpoint.parameters.length > 0) {
    const above = recordAbove(graph, endpoint)
    return above?.resource === resource ? above?.id : undefined
  }
  const named = resource && !resource.isSingleton ? idInArguments(endpoint, resource) : undefined
  return named ?? (resource === graph.switches.users() ? { from: 'caller' } : undefined)
}

function listOfUsers(list: NamedList, name: string): SwitchList | undefined {
  for (const found of list.graph.switches.named(name)) {
    const { users, resource } = found
    if (!users || users.isSingleton || !showsRecordsOf(list.listed, users)) continue
    const record = subjectOf(list, resource)
    if (!record) continue
    const parents = list.endpoint.parameters.slice(0, -1).map((it) => argumentAt('path', it))
    return { resource: users, filter: { keeps: 'users', switch: found, record, parents } }
  }
  return undefined
}

function listOfRecords(list: NamedList, name: string, object = ''): SwitchList | undefined {
  const { graph, endpoint, listed } = list
  const fitting = graph.switches.named(name).filter(({ resource }) => {
    return showsRecordsOf(listed, resource) && ['', ...nounsFor(resource.noun)].includes(object)
  })
  const home = fitting.length > 1 ? homeOfListed(graph, endpoint.node, listed) : undefined
  const found = fitting.find(({ resource }) => resource === home) ?? fitting[0]
  const user = found && subjectOf(list, found.users)
  return user && { resource: found.resource, filter: { keeps: 'records', switch: found, user } }
}

function feed(list: NamedList, isFollowing: (name: string) => boolean): SwitchList | undefined {
  const { graph, endpoint, listed } = list
  const resource = homeOfListed(graph, endpoint.node, listed) ?? graph.resourceAt(endpoint.node)
  if (!resource || resource.isSingleton) return undefined
  const makersFirst = resource.view.references.toSorted((a, b) => +b.isMaker - +a.isMaker)
  for (const reference of makersFirst) {
    const found = reference.target.switches.find(({ name }) => isFollowing(name))
    const user = found && subjectOf(list, found.users)
    if (user) return { resource, filter: { keeps: 'feed', switch: found, user, reference } }
  }
  return undefined
}

const makesFeed = (name: string): boolean => habitsOfSwitch(name).makesFeed === true

function byPhrase(
  list: NamedList,
  { name, form, object, asksByWhom }: SwitchPhrase,
): SwitchList | undefined {
  const { graph, endpoint } = list
  if (form === 'users') {
    // A plain `/subscribers` is everybody's.
    const isAboutAll = endpoint.node.withMethod('POST') && !isAboutCaller(graph, endpoint)
    return isAboutAll && endpoint.parameters.length === 0 ? undefined : listOfUsers(list, name)
  }
  if (asksByWhom) return listOfUsers(list, name) ?? listOfRecords(list, name)
  // Where a POST makes favorites, they are records of their own.
  const creator = endpoint.node.withMethod('POST')
  if (creator && !graph.switches.callAt(creator)) return undefined
  return (
    listOfRecords(list, name, object) ??
    (form === 'plural' ? listOfUsers(list, name) : undefined) ??
    (makesFeed(name) && form === 'state' ? feed(list, (it) => it === name) : undefined)
  )
}

function namedList(graph: ResourceGraph, endpoint: Endpoint): NamedList | undefined {
  const { method, signature, node, hint } = endpoint
  if (method !== 'GET' && !signature.operation.service) return undefined
  const list = findList(signature.answer, { noun: node.noun, envelope: hint.envelope })
  return list && !node.isParameter ? { graph, endpoint, listed: list.record } : undefined
}

function guessedList(graph: ResourceGraph, endpoint: Endpoint): SwitchList | undefined {
  const phrase = phraseOf(endpoint)
  const isFeed = namesFeed(namesOf(endpoint).own)
  if ((!phrase && !isFeed) || graph.switches.isEmpty) return undefined
  const list = namedList(graph, endpoint)
  if (!list) return undefined
  return isFeed ? feed(list, makesFeed) : phrase && byPhrase(list, phrase)
}

function saidList(graph: ResourceGraph, endpoint: Endpoint): SwitchList | undefined {
  const correction = graph.corrections.ofOperation(endpoint.signature.operation)
  const { name = '', does } = correction?.said.switch || {}
  if (!correction || !does?.startsWith('list')) return undefined
  const list = namedList(graph, endpoint)
  let found: SwitchList | undefined
  if (list && does === 'listRecords') found = listOfRecords(list, name)
  if (list && does === 'listUsers') found = listOfUsers(list, name)
  if (list && does === 'listFeed') found = feed(list, (it) => it === name)
  if (found) return found
  const problem = `its answer is no list that fits a switch "${name}".`
  throw correction.location
    .at('switch')
    .error(`${problem} See the switches in \`mockdash explain\`.`)
}

/** The records that an endpoint lists by a switch, if it does. */
export function findSwitchList(graph: ResourceGraph, endpoint: Endpoint): SwitchList | undefined {
  return graph.switches.mayGuess(endpoint)
    ? guessedList(graph, endpoint)
    : saidList(graph, endpoint)
}

/** Whether `/me/favorites` and the paths beneath it only show and switch the records of others. */
export function isPathOfSwitch(graph: ResourceGraph, node: PathNode): boolean {
  const endpoints = endpointsAround(node)
  const isOfSwitch = (it: Endpoint): boolean =>
    !!(graph.switches.callAt(it) ?? findSwitchList(graph, it))
  return endpoints.length > 0 && endpoints.every(isOfSwitch)
}
