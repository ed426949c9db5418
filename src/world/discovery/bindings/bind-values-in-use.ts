import { findTextList, findTextsOf, listedNounOf } from '../../../conventions/index.js'
import { correctedValuesInUse, type TextsIn } from '../../corrections/correct-values-in-use.js'
import { SAID_BY_USER } from '../../corrections/corrections.js'
import { type Binding, isCollection, type ValuesBinding } from '../../model/index.js'
import type { ResourceGraph } from '../graph/resource-graph.js'
import type { Endpoint } from '../paths/path-tree.js'

/** The records above the path, as for `/products/categories`, else those beside it. */
function guessTexts(graph: ResourceGraph, { node }: Endpoint): TextsIn | undefined {
  const { parent } = node
  if (!parent) return undefined
  const noun = listedNounOf(node.word)
  for (const near of [parent, ...parent.children.values()]) {
    const resource = near === node || near.isParameter ? undefined : graph.resourceAt(near)
    if (!resource || !isCollection(resource) || resource.parents[0]) continue
    const member = findTextsOf(noun, resource.shape)
    if (member) return { resource, member }
  }
  return undefined
}

/** Texts that can be written to by themselves are more than what the records say. */
function onlyReads({ node, method, hint }: Endpoint): boolean {
  const isAlone = node.endpoints.length === 1 && !node.hasItemPath
  return method === 'GET' && isAlone && node.parameterCount === 0 && !hint.name && !hint.action
}

/**
 * `GET /tags`, where it answers with texts that the records of a resource have.
 *
 * @param found What the endpoint would do otherwise.
 */
export function bindValuesInUse(
  graph: ResourceGraph,
  endpoint: Endpoint,
  found: Binding | undefined,
): ValuesBinding | undefined {
  const { signature, node } = endpoint
  const { operation } = signature
  const said = correctedValuesInUse(graph.corrections.ofOperation(operation), signature, graph)
  const isUnclaimed = (!found || found.resource.isStatic) && onlyReads(endpoint)
  if (!said && !isUnclaimed) return undefined

  const { answer } = signature
  const list = findTextList(answer)
  const texts = list && (said ?? guessTexts(graph, endpoint))
  if (!answer || !list || !texts) return undefined
  return {
    action: 'listValues',
    operation,
    resource: texts.resource,
    property: texts.member,
    list: { answer, path: list.path },
    counted: list.counted,
    withFixture: found?.resource.isStatic ? found : undefined,
    convention: said ? SAID_BY_USER : 'a list of texts that is named like a property',
    subject: node.word,
    ancestors: [],
    parents: [],
    narrowing: undefined,
    payload: undefined,
  }
}
