import {
  argumentAt,
  argumentOf,
  isOverviewWord,
  isRoutingWord,
  namesBreakdown,
  rangeRoleOf,
  readIntent,
  USER_NOUNS,
} from '../../../conventions/index.js'
import { wordsIn } from '../../../names/index.js'
import { correctFigures, correctRange } from '../../corrections/correct-overview.js'
import { SAID_BY_USER } from '../../corrections/corrections.js'
import {
  type Binding,
  isCollection,
  type Overview,
  type Resource,
  type Tally,
} from '../../model/index.js'
import { isAboutCaller } from '../accounts/find-accounts.js'
import { findChildren } from '../derived/find-children.js'
import type { ResourceGraph } from '../graph/resource-graph.js'
import type { Endpoint } from '../paths/path-tree.js'
import { FigureFinder } from './figures.js'
import { type Surroundings, tallyNamed, tallyOf } from './measures.js'
import { figureSaidAt } from './said-figures.js'

type Holder = Overview['holder']

/** The names in an operation's path after its last parameter, or the parts of a call's name. */
function ownNamesOf({ node, signature: { operation } }: Endpoint): string[] {
  if (operation.service) return operation.callName.split(/[./]/)
  const own = node.lineage.slice(1).filter((it) => it.parameterCount === node.parameterCount)
  return own.filter(({ isParameter }) => !isParameter).map(({ word }) => word)
}

function isRead({ method, signature: { operation } }: Endpoint, names: readonly string[]): boolean {
  if (method === 'GET') return true
  const { action, verb } = readIntent(names.at(-1) ?? '')
  if (action === 'read' || action === 'list') return method === 'POST'
  return !!operation.service && isOverviewWord(verb)
}

/** Whether the records that a binding shows are real ones, and not the rows of a table of numbers. */
function showsRecords({ node }: Endpoint, { resource }: Binding, isNamed: boolean): boolean {
  if (resource.plain || resource.accounts) return true
  if (resource.isStatic) return false
  const isWritten = node.endpoints.length > 1 || node.hasItemPath || node.isParameter
  return !isNamed || isWritten || !!resource.id.isAssigned || !!resource.itemPath
}

/** `false` where the overview is about one record that no resource is known for. */
function holderOf(graph: ResourceGraph, endpoint: Endpoint): Holder | false {
  const { node, parameters } = endpoint
  const inPath = parameters.map((name) => argumentAt('path', name))
  const argument = inPath.pop()
  if (!argument) {
    const users = isAboutCaller(graph, endpoint) ? graph.users() : undefined
    return users && !users.isSingleton
      ? { resource: users, id: { from: 'caller' }, parents: [] }
      : undefined
  }
  const collection = node.lastParameter?.parent
  const resource = collection && graph.resourceAt(collection)
  if (!resource || !isCollection(resource)) return false
  return { resource, id: { from: 'path', argument }, parents: inPath }
}

function surroundingsOf(
  graph: ResourceGraph,
  endpoint: Endpoint,
  holder: Holder | false,
): Surroundings {
  const isListed = (it: Resource): boolean => !it.isStatic && graph.nodeOf(it) !== endpoint.node
  const find: Surroundings['find'] = (noun) => {
    if (holder === false) return undefined
    if (holder) {
      const within = findChildren(graph, holder.resource, noun)
      return within && within.via !== 'list' ? { resource: within.target, within } : undefined
    }
    const found = graph.search(noun === 'user' ? USER_NOUNS : [noun], endpoint.node, isListed)
    const resource = found && graph.homeOf(found)
    return resource && { resource, within: undefined }
  }
  return {
    find,
    parameters: endpoint.signature.parameters.filter(({ plainName }) => !rangeRoleOf(plainName)),
    viewOf: (resource, shape) => graph.views.ofRecord(resource, shape),
  }
}

/** In an API with one kind of record beside its users, a plain `total` is about that. */
function onlySubject(graph: ResourceGraph, around: Surroundings): Tally | undefined {
  const nodes = graph.nodes.all.filter((it) => it.hasItemPath || it.isStandIn)
  const nouns = new Set(nodes.map(({ noun }) => noun))
  const own = [...nouns].filter(
    (it) => !USER_NOUNS.includes(it) && !wordsIn(it).some(isOverviewWord),
  )
  const found = own.length === 1 ? around.find(own[0] ?? '') : undefined
  return found && tallyOf(around, found)
}

function findRange({ signature }: Endpoint): Overview['range'] {
  const range: Overview['range'] = {}
  for (const parameter of signature.parameters) {
    const role = rangeRoleOf(parameter.plainName)
    if (role) range[role] ??= argumentOf(parameter)
  }
  return range
}

/** @param binding What the endpoint was taken for by itself. */
export function findOverview(
  graph: ResourceGraph,
  endpoint: Endpoint,
  binding: Binding | undefined,
): Overview | undefined {
  const { signature, hint } = endpoint
  const { operation } = signature
  const correction = graph.corrections.ofOperation(operation)
  const isSaid = !!correction?.said.figures
  const names = ownNamesOf(endpoint)
  const { answer } = signature
  const isBreakdown = !!answer && namesBreakdown(names.at(-1) ?? '', answer)
  const isNamed = isBreakdown || names.flatMap(wordsIn).some(isOverviewWord)
  if (correction?.said.figures === false) return undefined
  if (!isSaid) {
    if (hint.name || hint.action || !isRead(endpoint, names)) return undefined
    if (binding && (binding.action === 'count' || showsRecords(endpoint, binding, isNamed)))
      return undefined
    // Outside an overview, the author's example says best what the answer is like.
    if (!isNamed && signature.examples.length > 0) return undefined
  }
  if (!answer?.isComposite) return undefined

  const isSure = isNamed || isSaid
  const holder = isSure ? holderOf(graph, endpoint) : false
  const around = surroundingsOf(graph, endpoint, holder)
  const name = names
    .flatMap(wordsIn)
    .filter((word) => !isRoutingWord(word))
    .join('_')
  const context = isSure ? (tallyNamed(around, name) ?? onlySubject(graph, around)) : undefined
  const place = { path: [], shape: answer, name, context }
  const guessed = new FigureFinder(around, isSure).figuresAt(place)
  const figures = correctFigures(guessed, answer, correction, (said) =>
    figureSaidAt(around, said, graph),
  )
  if (figures.length === 0) return undefined

  const byName = isNamed ? 'it is named as an overview' : 'its answer has points in time'
  const range = correctRange(findRange(endpoint), signature, correction)
  const convention = isSaid ? SAID_BY_USER : byName
  return { operation, convention, answer, holder: holder || undefined, range, figures }
}
