import { cached, lazy } from '../../caching.js'
import type { Operation } from '../../contract/index.js'
import { messageKinds } from '../../contract/index.js'
import type { Schema } from '../../schema/index.js'
import type { Binding, MessageBinding, Model, Resource } from '../model/index.js'
import { bindMessage, findMessageBinding } from './bind-message.js'
import { bindEndpoint } from './bind-operation.js'
import { bindOtherAnswer } from './bind-other-answer.js'
import { ResourceGraph } from './resource-graph.js'

function allResources(graph: ResourceGraph): Resource[] {
  const found = new Set(graph.nodes.all.flatMap((node) => graph.resourceAt(node) ?? []))
  return [...found].filter(({ isStatic }) => !isStatic).sort((a, b) => (a.name < b.name ? -1 : 1))
}

function resourceNamed(graph: ResourceGraph, name: string): Resource | undefined {
  for (const node of graph.nodes.named(name)) {
    const resource = graph.resourceAt(node)
    if (resource) return resource
  }
  return undefined
}

/** The model of these operations. Nothing is looked at until it is asked for. */
export function discoverModel(operations: readonly Operation[]): Model {
  const graph = lazy(() => new ResourceGraph(operations))
  const bindings = new Map<Operation, Binding | undefined>()
  const otherBindings = new Map<Binding, Map<Schema, Binding | undefined>>()
  const messages = new Map<Resource, Map<Operation, MessageBinding[]>>()

  return {
    operations,
    resources: () => allResources(graph()),
    resourceNamed: (name) => resourceNamed(graph(), name),
    viewOf: (shape) => graph().views.ofObject(shape),
    bindingOf(operation) {
      return cached(bindings, operation, () => {
        const endpoint = graph().tree.endpoints.get(operation)
        return endpoint && bindEndpoint(graph(), endpoint)
      })
    },
    bindingForAnswer(binding, answer) {
      const byAnswer = cached(otherBindings, binding, () => new Map<Schema, Binding | undefined>())
      return cached(byAnswer, answer, () => bindOtherAnswer(graph(), binding, answer))
    },
    messagesAbout(resource, stream) {
      const byStream = cached(messages, resource, () => new Map<Operation, MessageBinding[]>())
      return cached(byStream, stream, () =>
        messageKinds(stream).flatMap((kind) => bindMessage(graph(), stream, kind, resource) ?? []),
      )
    },
    bindingOfMessage: (stream, kind) => findMessageBinding(graph(), stream, kind),
  }
}
