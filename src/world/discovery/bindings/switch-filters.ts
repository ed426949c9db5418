import { argumentOf, inputsOf, readSwitchPhrase } from '../../../conventions/index.js'
import type { ListBinding, SwitchFilter } from '../../model/index.js'
import type { ResourceGraph } from '../graph/resource-graph.js'
import type { Endpoint } from '../paths/path-tree.js'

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
    const { name, plainName, shape } = parameter
    const phrase = isOpen(name) ? readSwitchPhrase(plainName) : undefined
    const isFilter = list.filters.some((it) => it.name === name && it.filter)
    const namesUser = phrase?.asksByWhom || (phrase?.form === 'state' && shape.kind === 'string')
    const isForCaller = shape.kind === 'boolean' && !isFilter && !phrase?.object
    const guess = phrase?.turn !== 'off' && (namesUser || isForCaller) ? phrase?.name : undefined
    const wanted = saidSwitch && saidSwitch.parameter === name ? saidSwitch.name : guess
    const found = switches.find((it) => it.name === wanted)
    return found ? [{ keeps: 'asked', switch: found, argument: argumentOf(parameter) }] : []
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
