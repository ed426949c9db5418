import { nounsOfModel, withoutId } from '../../../conventions/index.js'
import { endingsOf, nounOf, snakeCase } from '../../../names/index.js'
import { areAlike, type Member } from '../../../schema/index.js'
import type { Binding, Model, Resource } from '../../model/index.js'
import { referenceToParent } from '../graph/parents.js'
import type { ResourceGraph } from '../graph/resource-graph.js'
import { endpointsAround, hasItemEndpoints, hintedName } from '../paths/endpoints.js'
import { byLikeliestHome } from '../paths/node-index.js'
import type { PathNode } from '../paths/path-tree.js'

// Where version 0.1 stored what was written at a path. Its state files do not say, so this repeats
// its guesses. They must not be improved.

/** The property that version 0.1 took for the id. */
export function formerIdOf(graph: ResourceGraph, resource: Resource): Member | undefined {
  const { shape, noun } = resource
  const node = graph.nodeOf(resource)
  const parameter = node.item?.endpoints[0]?.parameters[node.parameterCount] ?? ''
  const words = snakeCase(parameter)
  const nouns = [...endingsOf(noun), nounOf(shape.model ?? '')]
  const ownNames = [words, ...nouns.map((it) => words.replace(`${it}_`, ''))]
  const usualNames = ['id', ...nouns.map((it) => `${it}_id`), 'uuid', 'uid', 'guid', 'sid']
  const takesName = parameter !== '' && withoutId(parameter) === words
  const naturalNames = takesName
    ? [...endingsOf(words), 'login', 'username', 'handle', 'slug', 'key', 'code', 'name']
    : []
  return [...ownNames, ...usualNames, 'identifier', ...naturalNames]
    .map((name) => shape.find(name))
    .find((it) => it && !it.shape.isComposite && it.shape.kind !== 'boolean')
}

function formerHomeOf(graph: ResourceGraph, node: PathNode): Resource | undefined {
  if (hintedName(node)) return graph.resourceAt(node)
  const own = graph.ownResourceAt(node)
  if (!own || own.isSingleton) return own
  const isTwin = (other: Resource): boolean => {
    const id = formerIdOf(graph, other)
    return !!id && own.shape.members.has(id.key) && areAlike(own.shape, other.shape)
  }
  if (hasItemEndpoints(node)) {
    const isFlat = (other: Resource): boolean =>
      other.parents.length === 0 &&
      hasItemEndpoints(graph.nodeOf(other)) &&
      formerIdOf(graph, other)?.key === formerIdOf(graph, own)?.key
    const flat = graph.search([own.noun], undefined, (it) => isFlat(it) && isTwin(it))
    const parent = own.parents.at(-1)
    if (!flat || !parent) return flat ?? own
    return referenceToParent(graph, flat, node, parent.parameter) ? flat : own
  }
  const isBetterHome = (other: PathNode): boolean =>
    !other.isStandIn && (hasItemEndpoints(other) || byLikeliestHome(other, node) < 0)
  const twin = graph.search(
    [node.noun, ...nounsOfModel(own.shape)],
    node,
    (other) => other !== own && isBetterHome(graph.nodeOf(other)) && isTwin(other),
  )
  return twin ? formerHomeOf(graph, graph.nodeOf(twin)) : own
}

/** The writes that version 0.1 stored under a name, and that now go to another resource. */
export function findFormerWriters(
  graph: ResourceGraph,
  name: string,
  bindingOf: Model['bindingOf'],
): Binding[] {
  const home = graph.nodes.named(name).find((node) => graph.nodes.nameOf(node) === name)
  if (!home) return []
  return graph.nodes.withNoun(home.noun).flatMap((node) => {
    const writers = endpointsAround(node).filter(({ method }) => method !== 'GET')
    if (writers.length === 0 || formerHomeOf(graph, node)?.name !== name) return []
    const bindings = writers.flatMap(({ signature }) => bindingOf(signature.operation) ?? [])
    const hasLeft = ({ action, resource }: Binding): boolean =>
      action === 'switch' ||
      (resource === graph.resourceAt(node) && resource !== graph.resourceAt(home))
    return bindings.filter(hasLeft)
  })
}
