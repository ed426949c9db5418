import type { Resource } from '../../model/index.js'
import type { Endpoint } from '../paths/path-tree.js'
import type { ResourceGraph } from './resource-graph.js'

/** The plain resource that an endpoint names, where it names an action too. */
export function plainResourceOf(graph: ResourceGraph, endpoint: Endpoint): Resource | undefined {
  const { name, action } = endpoint.hint
  if (name === undefined || !action) return undefined
  const isHome = ({ hint }: Endpoint): boolean => hint.name === name && !!hint.records
  const home = graph.nodes.named(name).find(({ endpoints }) => endpoints.some(isHome))
  return home && graph.ownResourceAt(home)
}
