import { cached, lazy } from '../../caching.js'
import { messageKinds, type Operation, type Webhook } from '../../contract/index.js'
import type { ReplyField } from '../../conventions/index.js'
import type { Schema } from '../../schema/index.js'
import { correctBinding } from '../corrections/correct-binding.js'
import { correctFiles } from '../corrections/correct-files.js'
import { Corrections } from '../corrections/corrections.js'
import type {
  AccountBinding,
  Binding,
  FileBinding,
  MessageBinding,
  Model,
  Overview,
  Resource,
  StreamPlan,
  Trigger,
} from '../model/index.js'
import { bindAccount } from './accounts/bind-account.js'
import { bindEndpoint } from './bindings/bind-endpoint.js'
import { bindFiles } from './bindings/bind-files.js'
import { bindOtherAnswer } from './bindings/bind-other-answer.js'
import { LazyGraph } from './lazy-graph.js'
import { bindMessage, findMessageBinding } from './messages/bind-message.js'
import { findTriggers } from './messages/find-triggers.js'
import { findWholeReply, planStream } from './messages/plan-stream.js'
import { findOverview } from './overviews/find-overview.js'
import { findFormerWriters } from './resources/former-homes.js'

/** The model of these operations. Nothing is looked at until it is asked for. */
export function discoverModel(
  operations: readonly Operation[],
  corrections = new Corrections(),
): Model {
  const graph = lazy(() => new LazyGraph(operations, corrections))
  const bindings = new Map<Operation, Binding | undefined>()
  const otherBindings = new Map<Binding, Map<Schema, Binding | undefined>>()
  const accountBindings = new Map<Operation, AccountBinding | undefined>()
  const messages = new Map<Resource, Map<Operation, MessageBinding[]>>()
  const plans = new Map<Operation, StreamPlan>()
  const replies = new Map<Operation, ReplyField[] | undefined>()
  const triggers = new Map<Webhook, Trigger[]>()
  const fileBindings = new Map<Operation, FileBinding | undefined>()
  const overviews = new Map<Operation, Overview | undefined>()

  const model: Model = {
    operations,
    resources: () => graph().resources(),
    resourceNamed: (name) => graph().resourceNamed(name),
    isPlainFake: (operation) => corrections.hintOf(operation) === false,
    ignoredParameters: (operation) => corrections.ignoredParameters(operation),
    viewOf: (shape) => graph().views.ofObject(shape),
    bindingOf(operation) {
      return cached(bindings, operation, () => {
        const endpoint = graph().tree.endpoints.get(operation)
        const found = endpoint && bindEndpoint(graph(), endpoint)
        return found && correctBinding(found, corrections.ofOperation(operation))
      })
    },
    overviewOf(operation) {
      return cached(overviews, operation, () => {
        const endpoint = graph().tree.endpoints.get(operation)
        return endpoint && findOverview(graph(), endpoint, model.bindingOf(operation))
      })
    },
    bindingForAnswer(binding, answer) {
      const byAnswer = cached(otherBindings, binding, () => new Map<Schema, Binding | undefined>())
      return cached(byAnswer, answer, () => bindOtherAnswer(graph(), binding, answer))
    },
    formerWritersOf: (name) => findFormerWriters(graph(), name, model.bindingOf),
    hasSwitches: () => !graph().switches.isEmpty,
    fileBindingOf(operation) {
      return cached(fileBindings, operation, () => {
        const endpoint = graph().tree.endpoints.get(operation)
        const found = endpoint && bindFiles(graph(), endpoint, model.bindingOf)
        return correctFiles(found, corrections.ofOperation(operation))
      })
    },
    triggersOf(webhook) {
      return cached(triggers, webhook, () => {
        const calling = operations.find(({ definition }) => definition === webhook.endpoint)
        return findTriggers(graph(), webhook, calling && model.bindingOf(calling)?.resource)
      })
    },
    isSwitchedOff: (webhook) => corrections.webhooks.get(webhook)?.said === false,
    accounts: () => graph().accounts(),
    accountBindingOf(operation) {
      return cached(accountBindings, operation, () => {
        const endpoint = graph().tree.endpoints.get(operation)
        return endpoint && bindAccount(graph(), endpoint, model)
      })
    },
    messagesAbout(resource, stream) {
      const byStream = cached(messages, resource, () => new Map<Operation, MessageBinding[]>())
      return cached(byStream, stream, () =>
        messageKinds(stream).flatMap((kind) => bindMessage(graph(), stream, kind, resource) ?? []),
      )
    },
    bindingOfMessage: (stream, kind) => findMessageBinding(graph(), stream, kind),
    planOf: (stream) =>
      cached(plans, stream, () =>
        planStream(stream, corrections, (kind) => findMessageBinding(graph(), stream, kind)),
      ),
    replyOf: (operation) =>
      cached(replies, operation, () => findWholeReply(operation, operations, corrections)),
  }
  return model
}
