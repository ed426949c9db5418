import {
  argumentAt,
  findList,
  habitsOfSwitch,
  inputsOf,
  namesFeed,
  nounsFor,
  readSwitchPhrase,
  type SwitchPhrase,
} from '../../conventions/index.js'
import { areAlike, type Shape } from '../../schema/index.js'
import { SAID_BY_USER } from '../corrections/corrections.js'
import type { IdSource, ListBinding, Resource, SwitchFilter } from '../model/index.js'
import { endpointsAround } from './endpoints.js'
import { isAboutCaller } from './find-accounts.js'
import type { Guess } from './guess-action.js'
import type { Endpoint, PathNode } from './path-tree.js'
import type { ResourceGraph } from './resource-graph.js'
import { homeOfListed, idInArguments, namesOf, phraseOf, recordAbove } from './switch-calls.js'

// The lists that follow from switches: what a user likes, who likes a record, and a feed.

/** A list whose name has something to do with a switch. */
interface NamedList {
  graph: ResourceGraph
  endpoint: Endpoint
  listed: Shape
}

interface Found {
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

function listOfUsers(list: NamedList, name: string): Found | undefined {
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

function listOfRecords(list: NamedList, name: string, object = ''): Found | undefined {
  const { graph, endpoint, listed } = list
  const fitting = graph.switches.named(name).filter(({ resource }) => {
    return showsRecordsOf(listed, resource) && ['', ...nounsFor(resource.noun)].includes(object)
  })
  const home = fitting.length > 1 ? homeOfListed(graph, endpoint.node, listed) : undefined
  const found = fitting.find(({ resource }) => resource === home) ?? fitting[0]
  const user = found && subjectOf(list, found.users)
  return user && { resource: found.resource, filter: { keeps: 'records', switch: found, user } }
}

function feed(list: NamedList, isFollowing: (name: string) => boolean): Found | undefined {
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
): Found | undefined {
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

function guessed(graph: ResourceGraph, endpoint: Endpoint): Found | undefined {
  const phrase = phraseOf(endpoint)
  const isFeed = namesFeed(namesOf(endpoint).own)
  if ((!phrase && !isFeed) || graph.switches.isEmpty) return undefined
  const list = namedList(graph, endpoint)
  if (!list) return undefined
  return isFeed ? feed(list, makesFeed) : phrase && byPhrase(list, phrase)
}

function said(graph: ResourceGraph, endpoint: Endpoint): Found | undefined {
  const correction = graph.corrections.ofOperation(endpoint.signature.operation)
  const { name = '', does } = correction?.said.switch || {}
  if (!correction || !does?.startsWith('list')) return undefined
  const list = namedList(graph, endpoint)
  let found: Found | undefined
  if (list && does === 'listRecords') found = listOfRecords(list, name)
  if (list && does === 'listUsers') found = listOfUsers(list, name)
  if (list && does === 'listFeed') found = feed(list, (it) => it === name)
  if (found) return found
  const problem = `its answer is no list that fits a switch "${name}".`
  throw correction.location
    .at('switch')
    .error(`${problem} See the switches in \`mockdash explain\`.`)
}

export function guessSwitchList(graph: ResourceGraph, endpoint: Endpoint): Guess | undefined {
  const mayGuess = graph.switches.mayGuess(endpoint)
  const found = mayGuess ? guessed(graph, endpoint) : said(graph, endpoint)
  if (!found) return undefined
  const { resource, filter: switchFilter } = found
  const convention = mayGuess ? 'a list that is named after a switch' : SAID_BY_USER
  return { node: endpoint.node, resource, action: 'list', switchFilter, convention }
}

/** Whether `/me/favorites` and the paths beneath it only show and switch the records of others. */
export function isPathOfSwitch(graph: ResourceGraph, node: PathNode): boolean {
  const endpoints = endpointsAround(node)
  const isOfSwitch = (it: Endpoint): boolean =>
    !!(graph.switches.callAt(it) ?? guessSwitchList(graph, it))
  return endpoints.length > 0 && endpoints.every(isOfSwitch)
}

/** `?likedBy=ann`, `?favorited=ann`, or `?bookmarked=true` where records have no such flag. */
function askedFilters(graph: ResourceGraph, endpoint: Endpoint, list: ListBinding): SwitchFilter[] {
  const { switches } = list.resource
  const correction = graph.corrections.ofOperation(list.operation)
  const saidSwitch = correction?.said.switch
  if (correction && saidSwitch && saidSwitch.does === 'filter') {
    const location = correction.location.at('switch')
    const names = inputsOf(endpoint.signature).map(({ name }) => name)
    location
      .at('parameter')
      .oneOf(saidSwitch.parameter, `parameter of ${list.operation.key}`, names)
    const known = switches.map(({ name }) => name)
    location.at('name').oneOf(saidSwitch.name, `switch of ${list.resource.name}`, known)
  }
  if (switches.length === 0 || saidSwitch === false) return []
  const ignored = graph.corrections.ignoredParameters(list.operation)
  const isOpen = (name: string): boolean =>
    !ignored.includes(name) && !Object.hasOwn(correction?.said.filters ?? {}, name)

  return endpoint.signature.parameters.flatMap((parameter): SwitchFilter[] => {
    const { name, plainName, path, shape } = parameter
    const phrase = isOpen(name) ? readSwitchPhrase(plainName) : undefined
    const isFilter = list.filters.some((it) => it.name === name && it.filter)
    const namesUser = phrase?.asksByWhom || (phrase?.form === 'state' && shape.kind === 'string')
    const isForCaller = shape.kind === 'boolean' && !isFilter && !phrase?.object
    const guess = phrase?.turn !== 'off' && (namesUser || isForCaller) ? phrase?.name : undefined
    const wanted = saidSwitch && saidSwitch.parameter === name ? saidSwitch.name : guess
    const found = switches.find((it) => it.name === wanted)
    const argument = { in: parameter.in, path, name }
    return found ? [{ keeps: 'asked', switch: found, argument }] : []
  })
}

function argumentNamesOf(filter: SwitchFilter): string[] {
  if (filter.keeps === 'asked') return [filter.argument.name]
  const source = filter.keeps === 'users' ? filter.record : filter.user
  return 'arguments' in source ? source.arguments.map(({ name }) => name) : []
}

/** A list with what switches say about it. The arguments that they read filter nothing else. */
export function withSwitchFilters(
  graph: ResourceGraph,
  endpoint: Endpoint,
  list: ListBinding,
  byName: SwitchFilter | undefined,
): ListBinding {
  const switchFilters = [...(byName ? [byName] : []), ...askedFilters(graph, endpoint, list)]
  if (switchFilters.length === 0) return list
  const taken = switchFilters.flatMap(argumentNamesOf)
  const filters = list.filters.filter(({ name }) => !taken.includes(name))
  return { ...list, filters, switchFilters }
}
