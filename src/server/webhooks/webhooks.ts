import type { Webhook } from '../../contract/index.js'
import { messageOf } from '../../errors.js'
import { type Change, isTriggeredBy, sampleChange, type Trigger } from '../../world/index.js'
import type { Answer, Call } from '../pipeline/call.js'
import type { Step } from '../pipeline/step.js'
import { destinationFor, WEBHOOK_HEADER } from '../request/webhook-destination.js'
import type { ApiVersions } from '../state/loaded-api.js'
import type { Warn } from '../state/warnings.js'
import { callbackUrlOf } from './callback-url.js'
import { type News, type Sender, writeLetter } from './letter.js'
import type { Delivery, Outbox } from './outbox.js'
import {
  isSameRecord,
  type Subscription,
  subscribe,
  subscriptionsIn,
  unsubscribe,
} from './subscriptions.js'

/** Who hears of a webhook: a subscriber, or with neither a URL nor a record the `webhook` option. */
type Listener = Omit<Subscription, 'webhook'>

const addressOf = ({ collection, id }: Change): string[] => collection.addressOf(id)

/** A subscriber hears of its own record alone, where the webhook is about that record's resource. */
const ownRecordOf = ({ record }: Listener, { resource }: Trigger): string[] | undefined =>
  record?.[0] === resource.name ? record : undefined

/** What a webhook itself causes sends none, or a receiver on this mock would never stop. */
const isFromWebhook = (call: Call | undefined): boolean =>
  call?.connection.context.req.header(WEBHOOK_HEADER) !== undefined

/** Decides which webhooks a call or a write sends, and to whom. */
export class Webhooks {
  constructor(
    private readonly api: Pick<ApiVersions, 'current'>,
    /** The `webhook` option. */
    private readonly receiver: string | undefined,
    private readonly outbox: Outbox,
    private readonly warn: Warn,
  ) {}

  /** Takes the callback URLs of a call that has succeeded. */
  readonly step: Step = {
    name: 'callbacks',
    appliesTo: (call) =>
      this.api.current.catalog.webhooks.length > 0 && this.callbacksOf(call).length > 0,
    answer: async (call, next) => {
      call.changes = []
      const answer = await next()
      if (answer.status >= 400 || isFromWebhook(call)) return answer
      for (const webhook of this.callbacksOf(call)) {
        this.guarded(webhook, () => this.callBack(webhook, call, answer))
      }
      return answer
    },
  }

  /** Sends the webhooks that tell of a write. */
  tell(change: Change, sender: () => Sender, call: Call | undefined): void {
    const { webhooks } = this.api.current.catalog
    if (webhooks.length === 0) return
    call?.changes?.push(change)
    for (const webhook of isFromWebhook(call) ? [] : webhooks) {
      this.guarded(webhook, () => {
        const listeners = this.listenersOf(webhook, sender())
        // The endpoint's own write is told once its answer is known, since the URL may be in that.
        const isOwnWrite = ({ record }: Listener): boolean =>
          webhook.endpoint === call?.operation.definition && isSameRecord(record, addressOf(change))
        const others = listeners.filter((listener) => !isOwnWrite(listener))
        if (others.length > 0) this.sendNews(webhook, change, others, sender())
      })
    }
    if (change.kind === 'deleted') unsubscribe(change.collection.session.writes, addressOf(change))
  }

  /** Sends a webhook now, about a record that fits it. `url` takes the place of its usual receivers. */
  sendByHand(webhook: Webhook, sender: Sender, url?: string): Promise<Delivery[]> {
    const usual = this.listenersOf(webhook, sender)
    const listeners = url === undefined && usual.length > 0 ? usual : [{ url }]
    const [trigger] = sender.session.model.triggersOf(webhook)
    const deliveries = listeners.flatMap((listener) => {
      const change =
        trigger && sampleChange(sender.session, trigger, ownRecordOf(listener, trigger))
      return this.send(webhook, listener, sender, change && { trigger, change }) ?? []
    })
    return Promise.all(deliveries)
  }

  private callbacksOf({ operation }: Call): Webhook[] {
    const { webhooks } = this.api.current.catalog
    return webhooks.filter(({ endpoint }) => endpoint === operation.definition)
  }

  private listenersOf(webhook: Webhook, { session }: Sender): Listener[] {
    if (!webhook.endpoint) return this.receiver ? [{}] : []
    return subscriptionsIn(session.writes).filter((it) => it.webhook === webhook.name)
  }

  private callBack(webhook: Webhook, call: Call, answer: Answer): void {
    const session = call.world.openSession()
    const { model, writes } = session
    const sender = { scope: call.scope.name, session, address: call.address() }
    const resource = model.bindingOf(call.operation)?.resource
    const own = call.changes?.findLast(({ collection }) => collection.resource === resource)
    const record = own && addressOf(own)
    const earlier =
      record && this.listenersOf(webhook, sender).find((it) => isSameRecord(it.record, record))
    const url = callbackUrlOf(webhook.definition.url ?? '', call, answer) ?? earlier?.url
    const isAnswerOfBackEnd = answer.source === 'proxy'
    if (isAnswerOfBackEnd || (url === undefined && !this.receiver)) return

    const listener = { url, record }
    if (own?.kind !== 'deleted') subscribe(writes, { webhook: webhook.name, ...listener })
    if (own) this.sendNews(webhook, own, [listener], sender)
    const isOneOff = model.triggersOf(webhook).length === 0 && !model.isSwitchedOff(webhook)
    if (isOneOff) void this.send(webhook, listener, sender)
  }

  private sendNews(webhook: Webhook, change: Change, listeners: Listener[], sender: Sender): void {
    const triggers = sender.session.model.triggersOf(webhook)
    for (const trigger of triggers.filter((it) => isTriggeredBy(it, change))) {
      const hears = (listener: Listener): boolean => {
        const own = ownRecordOf(listener, trigger)
        return !own || isSameRecord(own, addressOf(change))
      }
      // Two subscriptions with one URL get one request.
      const byUrl = new Map(listeners.filter(hears).map((listener) => [listener.url, listener]))
      for (const listener of byUrl.values()) {
        void this.send(webhook, listener, sender, { trigger, change })
      }
    }
  }

  private send(
    webhook: Webhook,
    { url }: Listener,
    sender: Sender,
    news?: News,
  ): Promise<Delivery> | undefined {
    const destination = destinationFor(url, this.receiver)
    return destination && this.outbox.send(writeLetter(webhook, sender, news), destination)
  }

  /** The write has happened, so a webhook that fails must not fail its answer. */
  private guarded({ name }: Webhook, work: () => void): void {
    try {
      work()
    } catch (error) {
      this.warn(`The webhook ${name} could not be sent: ${messageOf(error)}`)
    }
  }
}
