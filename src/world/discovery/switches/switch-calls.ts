import {
  type Argument,
  argumentAt,
  argumentOf,
  asksForPosition,
  endsInId,
  findEffects,
  findSwitchFlag,
  habitsOfSwitch,
  inputsOf,
  isBareVerb,
  nounsFor,
  nounsOfModel,
  type Parameter,
  readIntent,
  readSwitchPhrase,
  type SwitchPhrase,
  saysToggle,
  type Turn,
  USER_NOUNS,
  withoutId,
} from '../../../conventions/index.js'
import { nounOf, snakeCase } from '../../../names/index.js'
import { areAlike, type Shape } from '../../../schema/index.js'
import type { IdSource, Resource, Switch } from '../../model/index.js'
import { findIdArguments } from '../graph/find-id-arguments.js'
import type { ResourceGraph, SwitchCall, SwitchTarget } from '../graph/resource-graph.js'
import { listOf } from '../paths/endpoints.js'
import { collectionAbove, type Endpoint, type PathNode } from '../paths/path-tree.js'

// The operations that turn or read a switch. There are three ways to name the record:
// `/posts/:id/like`, `/me/likes/:postId`, and an argument, as in `LikePost { postId }`.

/** The node of the last fixed word in a path. */
function wordNodeOf({ node }: Endpoint): PathNode {
  return node.lineage.findLast(({ isParameter }) => !isParameter) ?? node
}

/** An operation's own name, and the one before it: `like` and `posts`. */
export function namesOf(endpoint: Endpoint): { own: string; above: string } {
  const { operation } = endpoint.signature
  const { word, parent } = wordNodeOf(endpoint)
  const parts = operation.service
    ? operation.callName.split(/[./]/)
    : [parent?.word, ...word.split('.')]
  return { own: parts.at(-1) ?? '', above: parts.at(-2) ?? '' }
}

/** What is made at `/subscriptions` and edited at `/subscriptions/:id` is a record, and no switch. */
export function makesEditableRecords({ node }: Endpoint): boolean {
  return node.item?.withMethod('PATCH', 'POST') !== undefined && !!node.withMethod('POST')
}

export function phraseOf(endpoint: Endpoint): SwitchPhrase | undefined {
  const { own, above } = namesOf(endpoint)
  // `favorites.add` has its switch in the namespace.
  return readSwitchPhrase(isBareVerb(own) ? `${own}_${above}` : own)
}

/** The collection that goes by one of these nouns, and has so many parents. */
export function homeNamed(
  graph: ResourceGraph,
  nouns: string[],
  parents = 0,
): Resource | undefined {
  const fits = (it: Resource): boolean => it.parents.length === parents && !it.isStatic
  const found = graph.search(nouns.filter(Boolean).flatMap(nounsFor), undefined, fits)
  return found && graph.homeOf(found)
}

/** The collection, other than the list at this node itself, whose records look like these. */
export function homeOfListed(
  graph: ResourceGraph,
  node: PathNode,
  listed: Shape,
): Resource | undefined {
  const isHome = (it: Resource | undefined): boolean =>
    !!it && graph.nodeOf(it) !== node && areAlike(it.shape, listed)
  const named = [graph.resourceAt(node), homeNamed(graph, nounsOfModel(listed))].find(isHome)
  if (named || listed.model) return named
  const canBeHome = (it: PathNode): boolean =>
    it.parameterCount === 0 && (!!it.item || it.isStandIn) && !readSwitchPhrase(it.word)
  const flat = graph.nodes.all.filter(canBeHome)
  const shared = ({ shape }: Resource): number =>
    [...listed.members.keys()].filter((key) => shape.members.has(key)).length
  const alike = flat.flatMap((it) => graph.resourceAt(it) ?? []).filter(isHome)
  return alike.sort((a, b) => shared(b) - shared(a))[0]
}

/** The record above the last word of `/posts/:id/like`. */
export function recordAbove(
  graph: ResourceGraph,
  { node, parameters }: Endpoint,
): SwitchTarget | undefined {
  const collection = node.isParameter ? undefined : collectionAbove(node)
  if (!collection) return undefined
  const resource =
    graph.resourceAt(collection) ?? homeNamed(graph, [collection.noun], collection.parameterCount)
  const argument = argumentAt('path', parameters.at(-1) ?? '')
  return resource && { resource, node: collection, id: { from: 'path', argument } }
}

/** `user`, for `/me/following/:username`. Empty for a plain `:id`. */
function nounOfLastParameter({ parameters }: Endpoint): string {
  return withoutId(parameters.at(-1) ?? '').replace(/_?(name|slug)$/, '')
}

/** Whether a path leaves it open that its switch is one of this resource. It reads no schema. */
export function mayBeAbout(endpoint: Endpoint, { noun }: Resource): boolean {
  const { node, parameters } = endpoint
  if (parameters.length === 0) return true
  // One parameter after the word may have any name, but `/:owner/:repo` names its resource.
  if (node.isParameter && parameters.length === 1) return true
  const named = node.isParameter ? nounOfLastParameter(endpoint) : (node.parent?.noun ?? '')
  return nounsFor(named).includes(noun)
}

/** The record after the switch's word: `/me/favorites/:productId`, `/posts/like/:id`. */
function recordAfter(
  graph: ResourceGraph,
  endpoint: Endpoint,
  nouns: string[],
): SwitchTarget | undefined {
  const wordNode = wordNodeOf(endpoint)
  // Where a POST makes favorites, they are records of their own.
  if (wordNode.parameterCount > 0 || wordNode.withMethod('POST')) return undefined
  const last = endpoint.parameters.at(-1) ?? ''
  const parentCount = endpoint.parameters.length - 1
  const isOther = (noun: string): boolean => !readSwitchPhrase(noun)
  const byParameter = nounOfLastParameter(endpoint)
  const list = listOf(wordNode.withMethod('GET'))
  const resource =
    homeNamed(graph, [byParameter].filter(isOther), parentCount) ??
    (list && homeOfListed(graph, wordNode, list.record)) ??
    homeNamed(graph, nouns, parentCount)
  if (resource?.parents.length !== parentCount) return undefined
  const id: IdSource = { from: 'path', argument: argumentAt('path', last) }
  return { resource, node: graph.nodeOf(resource), id }
}

/** Which of a call's arguments names a record of this resource. */
export function idInArguments(endpoint: Endpoint, resource: Resource): IdSource | undefined {
  return findIdArguments({ endpoint, intent: readIntent('get'), idParameter: undefined }, resource)
}

function recordInArguments(
  graph: ResourceGraph,
  endpoint: Endpoint,
  nouns: string[],
): SwitchTarget | undefined {
  const idNames = inputsOf(endpoint.signature)
    .map(({ name }) => name)
    .filter((name) => endsInId(name))
  // The user's id beside a post's says who likes it.
  const idNouns = idNames.map(withoutId).sort((a, b) => Number(a === 'user') - Number(b === 'user'))
  for (const noun of [...nouns, ...idNouns]) {
    const resource = readSwitchPhrase(noun) ? undefined : homeNamed(graph, [noun])
    const id = resource && idInArguments(endpoint, resource)
    if (resource && id) return { resource, node: graph.nodeOf(resource), id }
  }
  return undefined
}

/** @param phrase Its object, where it has one, must be what the records are called. */
export function findSwitchTarget(
  graph: ResourceGraph,
  endpoint: Endpoint,
  phrase: SwitchPhrase,
): SwitchTarget | undefined {
  const { node } = endpoint
  const { object } = phrase
  const { isAboutPeople } = habitsOfSwitch(phrase.name)
  const nouns = object ? [object] : [nounOf(namesOf(endpoint).above), isAboutPeople ? 'user' : '']
  let target: SwitchTarget | undefined
  if (node.isParameter) target = recordAfter(graph, endpoint, nouns)
  else if (node.parameterCount > 0) target = recordAbove(graph, endpoint)
  else target = recordInArguments(graph, endpoint, nouns)
  if (!target || target.resource.isSingleton || target.resource.plain) return undefined
  const isItsObject = [...nounsFor(target.resource.noun), ''].includes(object)
  return isItsObject ? target : undefined
}

function turnOf({ method, signature }: Endpoint, phrase: SwitchPhrase): Turn | undefined {
  const { operation } = signature
  if (method === 'GET' || phrase.turn === 'read') {
    return signature.answer?.kind === 'array' ? undefined : 'read'
  }
  if (method === 'DELETE') return 'off'
  if (phrase.turn) return phrase.turn
  // A call that is named `posts.liked` asks for something.
  if (operation.service && phrase.form !== 'verb') return undefined
  const { summary = '', description = '' } = operation.definition
  return saysToggle(`${snakeCase(operation.name).replaceAll('_', ' ')} ${summary} ${description}`)
    ? 'toggle'
    : 'on'
}

/** The boolean that is named after the switch, or is the only one that a call requires. */
export function findPosition({ signature }: Endpoint, switchName: string): Argument | undefined {
  const flags = inputsOf(signature).filter(({ shape }) => shape.kind === 'boolean')
  const found =
    flags.find(({ name }) => readSwitchPhrase(name)?.name === switchName) ??
    flags.find(({ name }) => asksForPosition(name))
  return found && argumentOf(found)
}

/** `POST /vote { choice }` and `POST /subscribe { plan }` say more than on or off. */
function carriesValues(
  { signature }: Endpoint,
  { id }: SwitchTarget,
  isAmbiguous: boolean,
): boolean {
  const body = signature.body('json')
  if (body && body.kind !== 'object' && body.kind !== 'other') return true
  const idNames = 'arguments' in id ? id.arguments.map(({ name }) => name) : []
  const isValue = ({ name, shape }: Parameter): boolean =>
    shape.kind !== 'boolean' && !idNames.includes(name) && !USER_NOUNS.includes(withoutId(name))
  const counts = (input: Parameter): boolean =>
    input.isRequired || (isAmbiguous && input.in === 'body')
  return inputsOf(signature).filter(counts).some(isValue)
}

/** Blocking a user is the same for everybody where it moves a status or stamps a moment. */
function movesLifeCycle(switchName: string, { shape }: Resource): boolean {
  return findEffects(switchName, shape).some(({ member }) => member.shape.kind !== 'boolean')
}

/** What an endpoint does, if it is one of a switch's. The other endpoints decide whether it is. */
export function readSwitchCall(
  graph: ResourceGraph,
  endpoint: Endpoint,
  phrase: SwitchPhrase,
): SwitchCall | undefined {
  // `DELETE /me/followers/:id` turns somebody else's switch.
  if (phrase.form === 'users' && endpoint.node.isParameter) return undefined
  const turn = phrase.asksByWhom ? undefined : turnOf(endpoint, phrase)
  if (!turn || (turn === 'read' && listOf(endpoint))) return undefined
  const target = findSwitchTarget(graph, endpoint, phrase)
  const { isAmbiguous = false } = habitsOfSwitch(phrase.name)
  if (!target || carriesValues(endpoint, target, isAmbiguous)) return undefined
  if (isAmbiguous && movesLifeCycle(phrase.name, target.resource)) return undefined
  const position =
    turn === 'read' || turn === 'off' ? undefined : findPosition(endpoint, phrase.name)
  return { ...target, endpoint, phrase, turn, position }
}

/** Whether these calls, which have one word and one resource, are a switch. */
export function amountToSwitch(calls: readonly SwitchCall[]): boolean {
  const on = calls.find(({ turn }) => turn === 'on' || turn === 'toggle')
  if (!on) return false
  const { name, form, turn: saidTurn } = on.phrase
  const hasFlag = findSwitchFlag(name, on.resource.shape) !== undefined
  // `/posts/:id/likes` may list and make records that each have an id and a time.
  const listed = listOf(on.endpoint.node.withMethod('GET'))?.record
  if (listed?.find(`${on.resource.noun}_id`) && !hasFlag) return false
  const canBeUndone = calls.some(({ turn }) => turn === 'off') || on.turn === 'toggle'
  if (canBeUndone || (on.position && hasFlag)) return true
  return form === 'verb' && !saidTurn && !habitsOfSwitch(name).isAmbiguous
}

export function switchOf({ resource, phrase }: SwitchCall): Switch {
  return resource.switches.find(({ name }) => name === phrase.name) as Switch
}
