import {
  argumentAt,
  findBatch,
  findDeletedFlag,
  findEffectsOfPath,
  findFieldMask,
  findIdAnswer,
  findItemCursor,
  findList,
  findRecord,
  findSentRecords,
  findSuccessFlag,
  findWrappedRecord,
  idArgumentNames,
  type Payload,
} from '../../../conventions/index.js'
import { areAlike, type Shape } from '../../../schema/index.js'
import { SAID_BY_USER } from '../../corrections/corrections.js'
import type {
  Binding,
  BindingBase,
  BoundPayload,
  IdSource,
  ItemWrapper,
  Resource,
} from '../../model/index.js'
import { parentsIn } from '../graph/parents.js'
import type { ResourceGraph } from '../graph/resource-graph.js'
import { type Guess, isActionByFilter } from '../guesses/guess.js'
import { guessesFor } from '../guesses/guess-action.js'
import { queryHasValues } from '../guesses/guess-other-writes.js'
import { guessPlain } from '../guesses/guess-plain.js'
import { guessSwitch } from '../guesses/guess-switch.js'
import type { Endpoint } from '../paths/path-tree.js'
import { idPropertyIn } from '../views/views.js'
import { bindByFilter } from './bind-by-filter.js'
import { bindCheck } from './bind-check.js'
import { bindList } from './bind-list.js'
import { bindSwitch } from './bind-switch.js'
import { bindValuesInUse } from './bind-values-in-use.js'
import { withNamesAbove } from './find-names-above.js'
import { findNarrowing } from './find-narrowing.js'
import { findShaping } from './find-shaping.js'
import { withSwitchFilters } from './switch-filters.js'

const CREATED = 201
const CONFLICT = 409

/** Where an endpoint's answer shows the records of a resource. */
function findPayload(
  endpoint: Endpoint,
  resource: Resource,
  action: Guess['action'],
): Payload | undefined {
  const { answer } = endpoint.signature
  const { envelope } = endpoint.hint
  const noun = endpoint.signature.operation.service ? resource.noun : endpoint.node.noun
  const listed = (): Payload | undefined => findList(answer, { noun, envelope })
  if (action === 'list' || isActionByFilter(action)) return listed()

  const clues = { noun: resource.noun, envelope }
  const isAlike = (shape: Shape): boolean => areAlike(shape, resource.shape)
  const showsRecord = (shape: Shape): boolean => isAlike(shape) || !!idPropertyIn(resource, shape)
  const one = findRecord(answer, clues, isAlike) ?? findRecord(answer, clues, showsRecord)
  if (one || action !== 'create') return one
  const many = listed()
  return many && showsRecord(many.record) ? many : undefined
}

function bindPayload(
  graph: ResourceGraph,
  resource: Resource,
  payload: Payload,
  action: Guess['action'],
): BoundPayload {
  const item = payload.record
  const held = action === 'list' ? findWrappedRecord(item) : undefined
  if (!held || !areAlike(held.shape.living, resource.shape) || areAlike(item, resource.shape)) {
    return { ...payload, view: graph.views.ofRecord(resource, item) }
  }
  const record = held.shape.living
  const wrapper: ItemWrapper = { answer: item, path: [held.key], cursor: findItemCursor(item) }
  return { ...payload, record, wrapper, view: graph.views.ofRecord(resource, record) }
}

function successFlagOf({ signature: { answer } }: Endpoint): BindingBase['successFlag'] {
  const path = findSuccessFlag(answer)
  return answer && path && { answer, path }
}

function findIdSource(endpoint: Endpoint, resource: Resource, guess: Guess): IdSource {
  if (guess.id) return guess.id
  if (resource.isSingleton) return { from: 'singleton', isPersonal: guess.isPersonal ?? false }
  if (guess.isFixedRecord) return { from: 'caller' }
  const { item, parameterCount } = guess.node
  const parameter = endpoint.parameters[parameterCount]
  if (item && parameter && endpoint.node.lineage.includes(item)) {
    return { from: 'path', argument: argumentAt('path', parameter) }
  }
  const names = idArgumentNames(resource.noun, resource.id.property)
  const places = names.flatMap((name) => [argumentAt('query', name), argumentAt('body', name)])
  return { from: 'arguments', arguments: places }
}

/** Adds what the action needs to know. Nothing for a read that shows no records. */
function bindAction(base: BindingBase, endpoint: Endpoint, guess: Guess): Binding | undefined {
  const { resource, payload } = base
  const { signature } = endpoint
  const { action, verb } = guess
  if (action === 'list') return payload && bindList({ ...base, payload }, signature)
  if (isActionByFilter(action)) {
    const isSaidWrite = guess.convention === SAID_BY_USER && action !== 'count'
    const batch = isSaidWrite ? findBatch(signature, resource) : guess.batch
    return bindByFilter(base, action, signature, { ...guess, batch })
  }
  if (action === 'create') {
    return {
      ...base,
      action,
      takesQuery: signature.hasQuery,
      refusesTakenId: signature.declaresError(CONFLICT),
      idAnswer: payload ? undefined : findIdAnswer(signature.answer),
      batch: findSentRecords(signature, resource.shape),
      updatesListed: guess.isUpsert,
      copies: guess.copies,
    }
  }
  const id = findIdSource(endpoint, resource, guess)
  if (action === 'read')
    return payload && { ...base, action, id, payload, shaping: findShaping(signature, resource) }
  if (action === 'delete') {
    const { definition } = base.operation
    const isRepeatable = definition.kind === 'call' && !definition.errors
    const deletedFlag = payload && findDeletedFlag(payload.record)
    return { ...base, action, id, deletedFlag, isRepeatable }
  }
  const canCreate = resource.isSingleton || signature.successStatus === CREATED
  return (
    action && {
      ...base,
      action,
      id,
      takesQuery: verb ? queryHasValues(endpoint, resource) : signature.hasQuery,
      joinsParent: guess.joinsParent,
      mask: findFieldMask(signature),
      refusesTakenName: signature.declaresError(CONFLICT),
      createsMissing: action === 'replace' && canCreate,
      effects: guess.effects ?? (verb ? findEffectsOfPath(verb, resource.shape) : []),
      part: guess.part,
      mirror: guess.mirror,
    }
  )
}

/** The binding that goes with a guess. Nothing where the schemas do not bear the guess out. */
export function bindGuess(
  graph: ResourceGraph,
  endpoint: Endpoint,
  guess: Guess,
): Binding | undefined {
  const { node, action, convention } = guess
  const resource = action && (guess.resource ?? graph.resourceAt(node))
  if (!resource) return undefined
  if (resource.isSingleton && !guess.isFixedRecord && !guess.id && !endpoint.hint.action)
    return undefined

  const { fullest } = graph.originOf(resource)
  const { endpoint: fullestEndpoint, ...fullestPayload } = fullest
  const payload =
    guess.payload ??
    (fullestEndpoint === endpoint ? fullestPayload : findPayload(endpoint, resource, action))
  const ancestors = parentsIn(graph, node, endpoint.parameters)
  const parents = ancestors.slice(0, resource.parents.length)
  const base: BindingBase = {
    operation: endpoint.signature.operation,
    resource,
    convention,
    subject: (endpoint.signature.operation.service ? node : endpoint.node).word,
    ancestors,
    parents: parents.map(({ parameter }) => argumentAt('path', parameter)),
    narrowing: guess.switchFilter ? undefined : findNarrowing(graph, endpoint, resource, guess),
    payload: payload && bindPayload(graph, resource, payload, action),
  }
  if (guess.switchCall) return bindSwitch(base, guess.switchCall)
  if (!payload) base.successFlag = successFlagOf(endpoint)
  const binding = bindAction(base, endpoint, guess)
  return binding?.action === 'list'
    ? withSwitchFilters(graph, endpoint, binding, guess.switchFilter)
    : binding
}

/** `DELETE /issues/:id/labels`, which has no id, and so can only take names out of the issue. */
function bindRemovalOfNames(graph: ResourceGraph, endpoint: Endpoint): Binding | undefined {
  const { method, node } = endpoint
  if (method !== 'DELETE') return undefined
  const guess: Guess = { node, action: 'delete', convention: 'a write to a collection' }
  const found = bindGuess(graph, endpoint, guess)
  const binding = found && withNamesAbove(graph, found)
  return binding?.namesAbove && binding
}

function bindLikeliest(graph: ResourceGraph, endpoint: Endpoint): Binding | undefined {
  for (const guess of guessesFor(graph, endpoint)) {
    const binding = bindGuess(graph, endpoint, guess)
    if (binding?.action === 'read' && guess.forUnknownValue) {
      return { ...binding, forUnknownValue: bindGuess(graph, endpoint, guess.forUnknownValue) }
    }
    if (binding) return withNamesAbove(graph, binding)
  }
  return (
    bindRemovalOfNames(graph, endpoint) ??
    bindCheck(endpoint, (writer) => bindLikeliest(graph, writer))
  )
}

/** What an endpoint does, or nothing where it is about no resource. */
export function bindEndpoint(graph: ResourceGraph, endpoint: Endpoint): Binding | undefined {
  const sure = guessPlain(graph, endpoint) ?? guessSwitch(graph, endpoint)
  if (sure) return bindGuess(graph, endpoint, sure)
  const found = bindLikeliest(graph, endpoint)
  return bindValuesInUse(graph, endpoint, found) ?? found
}
