import { SAID_BY_USER } from '../../corrections/corrections.js'
import type { ResourceGraph } from '../graph/resource-graph.js'
import type { Endpoint } from '../paths/path-tree.js'
import { switchOf } from '../switches/switch-calls.js'
import { findSwitchList } from '../switches/switch-lists.js'
import type { Guess } from './guess.js'

function guessSwitchCall(graph: ResourceGraph, endpoint: Endpoint): Guess | undefined {
  const switchCall = graph.switches.callAt(endpoint)
  if (!switchCall) return undefined
  const { node, resource, id } = switchCall
  const { convention } = switchOf(switchCall)
  return { node, resource, id, action: 'update', switchCall, convention }
}

function guessSwitchList(graph: ResourceGraph, endpoint: Endpoint): Guess | undefined {
  const list = findSwitchList(graph, endpoint)
  if (!list) return undefined
  const { resource, filter: switchFilter } = list
  const isGuessed = graph.switches.mayGuess(endpoint)
  const convention = isGuessed ? 'a list that is named after a switch' : SAID_BY_USER
  return { node: endpoint.node, resource, action: 'list', switchFilter, convention }
}

/** What an endpoint does, where it turns a switch, reads it, or lists records by it. */
export function guessSwitch(graph: ResourceGraph, endpoint: Endpoint): Guess | undefined {
  return guessSwitchCall(graph, endpoint) ?? guessSwitchList(graph, endpoint)
}
