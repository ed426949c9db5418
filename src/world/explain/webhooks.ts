import type { Webhook } from '../../contract/index.js'
import { SAID_BY_USER } from '../corrections/corrections.js'
import type { Model, Trigger } from '../model/index.js'
import { detailsFrom } from './lines.js'
import type { WebhookExplanation } from './types.js'

function describeOccasion({ resource, changes, when }: Trigger): string {
  const subject = `one of ${resource.name}`
  if (!when) return `${subject} is ${changes.join(' or ')}`
  if (when.isSet) return `${when.member.key} of ${subject} is set`
  const outcome = when.value === undefined ? 'changes' : `becomes ${JSON.stringify(when.value)}`
  return `${when.member.key} of ${subject} ${outcome}`
}

function describeContent({ record, copies }: Trigger): string {
  if (!record) return copies.map(({ member }) => member.key).join(', ')
  return record.path.length > 0 ? `the record, as ${record.path.join('.')}` : 'the record'
}

function summaryOf({ endpoint }: Webhook, triggers: readonly Trigger[], isOff: boolean): string {
  if (triggers.length > 0) return `Is sent when ${triggers.map(describeOccasion).join(', or ')}`
  if (endpoint && !isOff) return `Is sent once after each ${endpoint.method} ${endpoint.path}`
  return 'Is sent only from the dashboard'
}

/** When a webhook is sent, with what, and why. */
export function explainWebhook(model: Model, webhook: Webhook): WebhookExplanation {
  const { name, event, method, endpoint, definition } = webhook
  const triggers = model.triggersOf(webhook)
  const isOff = model.isSwitchedOff(webhook)
  const lines = {
    carries: [...new Set(triggers.map(describeContent))].join(', '),
    'goes to': endpoint && `${definition.url} of ${endpoint.method} ${endpoint.path}`,
  }
  const reasonForNone = isOff ? SAID_BY_USER : 'its event fits no write'
  return {
    name,
    event,
    method,
    summary: summaryOf(webhook, triggers, isOff),
    reason: triggers[0]?.convention ?? reasonForNone,
    details: detailsFrom(lines),
  }
}
