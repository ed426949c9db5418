import {
  formsOfNoun,
  handleOf,
  isParentRole,
  isVagueParameter,
  withoutId,
} from '../../../conventions/index.js'
import type { Parent, ParentProperty, Reference, Resource } from '../../model/index.js'
import type { PathNode } from '../paths/path-tree.js'
import type { ResourceGraph } from './resource-graph.js'

// How records belong to the records above them in a path.

/** The parameters in the path of a node, as one endpoint calls them. */
export function parentsIn(graph: ResourceGraph, node: PathNode, names: string[]): Parent[] {
  return names.slice(0, node.parameterCount).map((parameter, position) => {
    const segment = node.lineage.find((it) => it.isParameter && it.parameterCount === position + 1)
    return {
      parameter,
      get resource() {
        return segment?.parent && graph.resourceAt(segment.parent)
      },
    }
  })
}

/** Of a record's references to a target, the one that says whose it is. */
export function owningReference(
  resource: Resource,
  target: Resource,
  parameter = '',
): Reference | undefined {
  const references = resource.view.references.filter((it) => it.target === target)
  if (target === resource) return references.find(({ role }) => isParentRole(role))
  return (
    references.find(({ role }) => role === withoutId(parameter)) ??
    references.find(({ role }) => role === target.noun) ??
    references.find(({ isMaker }) => isMaker) ??
    references[0]
  )
}

/** How a record names the last parent in a path: a pet's `ownerId`, for `/owners/:id/pets`. */
export function referenceToParent(
  graph: ResourceGraph,
  resource: Resource,
  node: PathNode,
  parameter: string,
): Reference | undefined {
  const parentNode = node.lastParameter?.parent
  const parent = parentNode && graph.resourceAt(parentNode)
  const owning = parent && owningReference(resource, parent, parameter)
  return owning ?? resource.view.references.find(({ role }) => role === withoutId(parameter))
}

function propertiesDecidedBy(
  graph: ResourceGraph,
  resource: Resource,
  segment: PathNode,
): ParentProperty[] {
  const position = segment.parameterCount - 1
  const parameter = resource.parents[position]?.parameter ?? ''
  const owning = referenceToParent(graph, resource, segment, parameter)
  if (owning) {
    return resource.view.references
      .filter(({ role, target }) => role === owning.role && target === owning.target)
      .map((reference) => ({ member: reference.member, position, reference }))
  }
  const names = [
    ...formsOfNoun(segment.noun).map((noun) => `${noun}_id`),
    ...(isVagueParameter(parameter) ? [] : formsOfNoun(parameter)),
  ]
  const member = names
    .map((name) => resource.shape.find(name))
    .find((it) => it && it !== resource.id.property && !it.shape.isComposite)
  if (member) return [{ member, position }]
  const embedded = resource.shape.find(parameter) ?? resource.shape.find(segment.noun)
  const by = embedded && handleOf(embedded.shape)
  return embedded && by ? [{ member: embedded, position, by }] : []
}

/** The properties of a record that its parents in the path decide. */
export function findParentProperties(graph: ResourceGraph, resource: Resource): ParentProperty[] {
  const segments = graph.nodeOf(resource).lineage.filter(({ isParameter }) => isParameter)
  return segments.flatMap((segment) => propertiesDecidedBy(graph, resource, segment))
}
