import type { Operation, Webhook } from '../../contract/index.js'
import type { Model } from '../model/index.js'
import { explainOperation } from './operations.js'
import { explainResource } from './resources.js'
import type { Explanation } from './types.js'
import { explainWebhook } from './webhooks.js'

/** @param only These operations and their resources. Default: all. */
export function explainModel(
  model: Model,
  only?: readonly Operation[],
  webhooks: readonly Webhook[] = [],
): Explanation {
  const operations = (only ?? model.operations).map((it) => explainOperation(model, it))
  const bound = only?.flatMap((operation) => model.bindingOf(operation)?.resource ?? [])
  const resources = [...new Set(bound ?? model.resources())].filter(({ isStatic }) => !isStatic)
  const explained = { resources: resources.map(explainResource), operations }
  if (webhooks.length === 0) return explained
  return { ...explained, webhooks: webhooks.map((it) => explainWebhook(model, it)) }
}
