import { SignatureWithAnswer } from '../../../conventions/index.js'
import { type Schema, shapeOf } from '../../../schema/index.js'
import { correctOtherAnswer } from '../../corrections/correct-binding.js'
import type { Binding } from '../../model/index.js'
import type { ResourceGraph } from '../graph/resource-graph.js'
import { bindEndpoint } from './bind-endpoint.js'

/** The same binding for the schema of another media type, if that shows the same records. */
export function bindOtherAnswer(
  graph: ResourceGraph,
  main: Binding,
  answer: Schema,
): Binding | undefined {
  const endpoint = graph.tree.endpoints.get(main.operation)
  if (!endpoint) return undefined
  const signature = new SignatureWithAnswer(main.operation, () => shapeOf(answer).living)
  const other = bindEndpoint(graph, { ...endpoint, signature })
  const isSame = other?.resource === main.resource && other.action === main.action
  if (!isSame || !other.payload) return undefined
  return correctOtherAnswer(other, graph.corrections.ofOperation(main.operation))
}
