import { argumentAt, type SwitchPhrase } from '../../../conventions/index.js'
import { saidTurn } from '../../corrections/correct-switches.js'
import type { IdSource, Resource } from '../../model/index.js'
import type { ResourceGraph, SwitchCall, SwitchTarget } from '../graph/resource-graph.js'
import type { Endpoint } from '../paths/path-tree.js'
import { findPosition, findSwitchTarget, idInArguments } from './switch-calls.js'

/** An id that is in no usual place is left for `idFrom` to name. */
function targetIn(graph: ResourceGraph, endpoint: Endpoint, resource: Resource): SwitchTarget {
  const last = endpoint.parameters.at(-1)
  const id: IdSource = last
    ? { from: 'path', argument: argumentAt('path', last) }
    : (idInArguments(endpoint, resource) ?? { from: 'arguments', arguments: [] })
  return { resource, node: graph.nodeOf(resource), id }
}

/** The call of a switch that the user said an endpoint is. */
export function saidSwitchCall(graph: ResourceGraph, endpoint: Endpoint): SwitchCall | undefined {
  const correction = graph.corrections.ofOperation(endpoint.signature.operation)
  const turn = saidTurn(correction)
  if (!correction?.said.switch || !turn) return undefined
  const { name, of } = correction.said.switch
  const location = correction.location.at('switch')
  const phrase: SwitchPhrase = { name, form: 'verb', turn, object: '', asksByWhom: false }

  const resource = of === undefined ? undefined : graph.resourceNamed(of)
  if (of !== undefined && (!resource || resource.isSingleton)) {
    const names = graph.nodes.all.filter((it) => it.item).map((it) => graph.nodes.nameOf(it))
    throw location.at('of').unknownName(of, 'collection', names)
  }
  const target = resource
    ? targetIn(graph, endpoint, resource)
    : findSwitchTarget(graph, endpoint, phrase)
  if (!target) throw location.error('no records were found for it. Name their resource as `of`.')
  const position = turn === 'on' || turn === 'toggle' ? findPosition(endpoint, name) : undefined
  return { ...target, endpoint, phrase, turn, position }
}
