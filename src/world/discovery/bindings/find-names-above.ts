import { findList, signatureOf } from '../../../conventions/index.js'
import { type Shape, shapeOf } from '../../../schema/index.js'
import type { Binding, NamesAbove, Resource } from '../../model/index.js'
import type { ResourceGraph } from '../graph/resource-graph.js'

/** Whether a body may be `["bug"]` or `{ labels: ["bug"] }`. */
function takesNames(body: Shape, word: string): boolean {
  if (body.isChoice) return body.options.some((option) => takesNames(shapeOf(option), word))
  return (body.find(word)?.shape ?? body).element?.kind === 'string'
}

/** An issue's `labels`, where a POST to `/issues/:id/labels` takes the names of labels. */
function findNamesAbove(graph: ResourceGraph, resource: Resource): NamesAbove | undefined {
  const { id, parents, subject } = resource
  if (parents.length === 0 || id.isAssigned || id.property?.shape.kind !== 'string')
    return undefined
  const node = graph.nodeOf(resource)
  const body = node.parent?.isParameter && node.withMethod('POST')?.signature.body('json')
  if (!body || !takesNames(body, subject)) return undefined
  const holder = parents.at(-1)?.resource
  const member = holder?.shape.find(subject)
  if (!holder || member?.shape.element?.kind !== 'string') return undefined
  const isSwitchedOff = graph.corrections.ofResource(holder.name)?.said.references?.[member.key]
  return isSwitchedOff === false ? undefined : { resource: holder, member }
}

/** A binding that works on the names in the record above, where that has them. */
export function withNamesAbove(graph: ResourceGraph, binding: Binding): Binding {
  const { resource, operation, action, parents } = binding
  const isOwnPath =
    parents.length === resource.parents.length && binding.subject === resource.subject
  if (!isOwnPath && action !== 'delete') return binding
  const namesAbove = findNamesAbove(graph, resource)
  if (!namesAbove) return binding
  if (action === 'list') return { ...binding, namesAbove }
  if (action !== 'create' && action !== 'replace' && action !== 'delete') return binding
  const list = findList(signatureOf(operation).answer, { noun: resource.noun })
  const payload = list && { ...list, view: graph.views.ofRecord(resource, list.record) }
  return { ...binding, namesAbove, payload }
}
