import { findRecord, isNounOfVerb, nounsOfModel, withoutId } from '../../../conventions/index.js'
import { areAlike } from '../../../schema/index.js'
import { jobStatusOf, type Resource } from '../../model/index.js'
import { referenceToParent } from '../graph/parents.js'
import type { ResourceGraph } from '../graph/resource-graph.js'
import type { Endpoint } from '../paths/path-tree.js'
import type { Guess } from './guess.js'

// A POST whose path names no collection, and whose answer tells what it makes.

const CREATED = 201

function searchFlat(
  graph: ResourceGraph,
  { node }: Endpoint,
  nouns: readonly string[],
  passes: (resource: Resource) => boolean,
): Resource | undefined {
  const found = graph.search(
    nouns,
    node,
    (it) => it.parents.length === 0 && !it.isStatic && passes(it),
  )
  return found && graph.homeOf(found)
}

/** `POST /tickets/export`, which answers with the `taskId` to poll at `/tasks/:id`. */
function startedJob(graph: ResourceGraph, endpoint: Endpoint): Resource | undefined {
  const { answer } = endpoint.signature
  if (!answer) return undefined
  const names = [...answer.members.values()].map(({ name }) => name)
  // An answer with an id of its own is another record, which only refers to a job.
  const named = names.includes('id')
    ? []
    : names.filter((name) => name.endsWith('_id')).map(withoutId)
  const nouns = [...named, ...nounsOfModel(answer)]
  // `POST /tasks/:id/retry` is about the job that is there.
  const isElsewhere = (job: Resource): boolean =>
    endpoint.node.lastParameter?.parent !== graph.nodeOf(job)
  return searchFlat(graph, endpoint, nouns, (it) => !!jobStatusOf(it) && isElsewhere(it))
}

/** `POST /classes/:id/book`, which answers with a booking that names the class. */
function madeForRecord(graph: ResourceGraph, endpoint: Endpoint): Resource | undefined {
  const { node, signature, parameters } = endpoint
  if (!node.parent?.isParameter) return undefined
  const shown = findRecord(signature.answer, { noun: node.noun }, (it) => !!it.find('id'))?.record
  if (!shown) return undefined
  return searchFlat(graph, endpoint, nounsOfModel(shown), (it) => {
    const isMade = signature.successStatus === CREATED || isNounOfVerb(it.noun, node.word)
    if (!isMade || !areAlike(shown, it.shape)) return false
    return referenceToParent(graph, it, node, parameters.at(-1) ?? '') !== undefined
  })
}

export function guessCreateByAnswer(graph: ResourceGraph, endpoint: Endpoint): Guess | undefined {
  if (endpoint.method !== 'POST') return undefined
  const resource = startedJob(graph, endpoint) ?? madeForRecord(graph, endpoint)
  const convention = 'a POST that answers with a new record'
  return resource && { node: endpoint.node, resource, action: 'create', convention }
}
