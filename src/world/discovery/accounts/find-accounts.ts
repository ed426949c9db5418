import { _email, _string, $ZodEmail, $ZodString } from 'zod/v4/core'
import {
  ACCOUNT_NOUNS,
  type AccountAction,
  CALLER_NOUNS,
  findAccountAction,
  findDeactivations,
  findId,
  findLoginProperties,
  findRecord,
  isMakerRole,
  isUnderCaller,
  isUserId,
  readPersonProperty,
  valuesOfActiveUser,
} from '../../../conventions/index.js'
import { type Shape, shapeOfFields } from '../../../schema/index.js'
import type { Accounts, MakerProperty, Reference, Resource } from '../../model/index.js'
import { plainResourceOf } from '../graph/plain-resource.js'
import type { ResourceGraph } from '../graph/resource-graph.js'
import type { Source } from '../paths/endpoints.js'
import { type Endpoint, PathNode } from '../paths/path-tree.js'

/** The name of the users, where a contract has a login but no path that shows them. */
export const UNLISTED_USERS = 'signed-in-user'

function showsLogin(shape: Shape): boolean {
  const { email, username } = findLoginProperties([shape])
  return email !== undefined || username !== undefined
}

/** Whether a resource is worth the search for accounts, which builds some schemas. */
export function mayHoldUsers(graph: ResourceGraph, { name, noun, parents }: Resource): boolean {
  if (name === graph.corrections.usersName) return true
  const last = noun.split('_').at(-1) ?? ''
  return parents.length === 0 && [...CALLER_NOUNS, ...ACCOUNT_NOUNS].includes(last)
}

/** What the user said that an endpoint does to accounts, or else what its name says. */
export function accountActionOf(
  graph: ResourceGraph,
  endpoint: Endpoint,
): AccountAction | false | undefined {
  const { signature } = endpoint
  const said = graph.corrections.ofOperation(signature.operation)?.said.account
  // A plain collection of sessions is data like any other.
  return said ?? (plainResourceOf(graph, endpoint) ? false : findAccountAction(signature))
}

/** The path that shows the caller, such as `/me`. */
function findCallerNode(graph: ResourceGraph): PathNode | undefined {
  const nodes = CALLER_NOUNS.flatMap((noun) => graph.nodes.withNoun(noun))
  return nodes.find((node) => {
    const own = node.parameterCount === 0 ? graph.ownResourceAt(node) : undefined
    return own?.isSingleton && showsLogin(own.shape)
  })
}

/** The user that a login or a sign-up answers with. */
function userShownBy(endpoint: Endpoint): Source | undefined {
  const { answer } = endpoint.signature
  const user = findRecord(answer, { noun: 'user' }, showsLogin)
  return user && { ...user, endpoint }
}

/** A contract that never shows its users still needs some, to tell its callers apart. */
function unseenUser(endpoint: Endpoint): Source {
  const text = _string($ZodString)
  const record = shapeOfFields({ username: text, name: text, email: _email($ZodEmail) })
  return { endpoint, answer: record, path: [], record }
}

function standInFor(graph: ResourceGraph, fullest: Source): Resource {
  const node = new PathNode(UNLISTED_USERS, new PathNode(''), true)
  const records = {
    fullest,
    sources: () => [fullest],
    sourcesWithExamples: () => [],
    isSingleton: true,
    isStatic: true,
  }
  return graph.describe(node, records)
}

function idKeysOf({ id, shape }: Resource): string[] {
  const main = id.second ?? id.property ?? findId(shape, 'user')?.property
  const members = [main, id.property, ...[...shape.members.values()].filter(isUserId)]
  return [...new Set(members.flatMap((member) => member?.key ?? []))]
}

/** The endpoints by which somebody comes to be signed in. It builds the schemas of their requests. */
function findEntrances(graph: ResourceGraph): Endpoint[] {
  return [...graph.tree.endpoints.values()].filter((endpoint) => {
    const action = accountActionOf(graph, endpoint)
    return action === 'logIn' || action === 'signUp' || action === 'resume'
  })
}

function usersShownBy(entrances: readonly Endpoint[]): Source[] {
  return entrances.flatMap((endpoint) => userShownBy(endpoint) ?? [])
}

function findListedUsers(graph: ResourceGraph): Resource | undefined {
  const isFlatWithLogin = (it: Resource): boolean => !it.parents.length && showsLogin(it.shape)
  const found = graph.search(ACCOUNT_NOUNS, undefined, isFlatWithLogin)
  return found && graph.homeOf(found)
}

/** Those who sign in. Nothing where a contract has neither a login nor a path for the caller. */
export function findUsers(graph: ResourceGraph): Resource | undefined {
  const { usersName } = graph.corrections
  const said = usersName === undefined ? undefined : graph.resourceNamed(usersName)
  if (said) return said
  const callerNode = findCallerNode(graph)
  const shownAsCaller = callerNode && graph.resourceAt(callerNode)
  if (shownAsCaller) return shownAsCaller

  const entrances = findEntrances(graph)
  const [entrance] = entrances
  if (!entrance) return undefined
  return (
    findListedUsers(graph) ?? standInFor(graph, usersShownBy(entrances)[0] ?? unseenUser(entrance))
  )
}

/** How the users are shown, and by what they sign in. */
export function findAccounts(graph: ResourceGraph): Accounts | undefined {
  const resource = graph.users()
  if (!resource) return undefined
  const callerNode = findCallerNode(graph)
  const shown = usersShownBy(findEntrances(graph))
  const callerShape = callerNode && graph.ownResourceAt(callerNode)?.shape
  const ownShapes = [resource.shape, callerShape, ...shown.map(({ record }) => record)]
  const shapes = [...new Set(ownShapes.filter((shape) => shape !== undefined))]
  const saidRoles = graph.corrections.ofResource(resource.name)?.said.roles
  return {
    resource,
    views: shapes.map((shape) => graph.views.ofRecord(resource, shape)),
    idKeys: idKeysOf(resource),
    ...findLoginProperties(shapes),
    privileged: valuesOfActiveUser(shapes, true),
    ordinary: valuesOfActiveUser(shapes, false),
    deactivations: findDeactivations(shapes).filter(({ key }) => saidRoles?.[key] !== false),
  }
}

function rolesIn({ members }: Shape): string[] {
  return [...members.values()].flatMap((member) => readPersonProperty(member)?.role ?? [])
}

/** Whether a reference in an object names whoever made that. */
export function namesMaker({ role, target }: Reference, holder: Shape | undefined): boolean {
  // A buyer or a seller may also be a record that nobody signs in as.
  if (!holder || !target.accounts) return isMakerRole(role, [])
  return isMakerRole(role, rolesIn(holder), target.noun)
}

/** The properties that say who made a record, other than references to listed users. */
export function findMakers({ shape, view, id }: Resource): MakerProperty[] {
  const roles = rolesIn(shape)
  const referenced = view.references
    .filter(({ target }) => !target.accounts)
    .map(({ role }) => role)
  return [...shape.members.values()].flatMap((member) => {
    const person = member === id.property ? undefined : readPersonProperty(member)
    if (!person || !isMakerRole(person.role, roles) || referenced.includes(person.role)) return []
    const isReference = view.references.some((it) => it.member === member)
    return isReference ? [] : { member, holds: person.holds }
  })
}

/** Whether an endpoint is about what belongs to the caller: `/me/orders`, `GetMyHandle`. */
export function isAboutCaller(graph: ResourceGraph, endpoint: Endpoint): boolean {
  const { lineage, parameterCount } = endpoint.node
  if (graph.named.callOf(endpoint)?.intent.isMine) return true
  return parameterCount === 0 && isUnderCaller(lineage.slice(1).map(({ segment }) => segment))
}
