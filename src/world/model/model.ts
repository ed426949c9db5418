import type { MessageKind, Operation, Webhook } from '../../contract/index.js'
import type { ReplyField } from '../../conventions/index.js'
import type { Schema, Shape } from '../../schema/index.js'
import type { AccountBinding, Accounts } from './accounts.js'
import type { Binding } from './binding.js'
import type { FileBinding } from './file-binding.js'
import type { MessageBinding } from './message-binding.js'
import type { Overview } from './overview.js'
import type { Resource, View } from './resource.js'
import type { StreamPlan } from './stream-plan.js'
import type { Trigger } from './trigger.js'

/** All that was understood of the contracts. Each part is made when it is first asked for. */
export interface Model {
  readonly operations: readonly Operation[]
  /** Every resource that has something to show. This reads all their schemas. */
  resources(): Resource[]
  /** A resource by its name, in the singular or the plural and in any case. */
  resourceNamed(name: string): Resource | undefined
  /** Nothing for an operation that is about no resource. */
  bindingOf(operation: Operation): Binding | undefined
  /** The same for the answer of another media type. Nothing where that shows no records. */
  bindingForAnswer(binding: Binding, answer: Schema): Binding | undefined
  /** The writes that version 0.1 stored under a name, and that now go to another resource. */
  formerWritersOf(name: string): Binding[]
  /** The totals and charts in an operation's answer. Nothing where it has none. */
  overviewOf(operation: Operation): Overview | undefined
  /** Whether the user said that an operation has nothing to do with the world. */
  isPlainFake(operation: Operation): boolean
  /** The parameters of an operation that the user said have no effect. */
  ignoredParameters(operation: Operation): string[]
  /** The users who can sign in. Nothing where there is neither a login nor a path for the caller. */
  accounts(): Accounts | undefined
  /** What an operation does to the caller's account or session, if anything. */
  accountBindingOf(operation: Operation): AccountBinding | undefined
  /** Whether any resource has a switch, so that records may look different to each user. */
  hasSwitches(): boolean
  /** What an operation does with files, if anything. */
  fileBindingOf(operation: Operation): FileBinding | undefined
  /** The writes that make a webhook be sent. */
  triggersOf(webhook: Webhook): Trigger[]
  /** Whether the user said that a webhook is sent only by hand. */
  isSwitchedOff(webhook: Webhook): boolean
  /** The references in an object that is no record, such as a plain fake. */
  viewOf(shape: Shape): View
  /** The kinds of message in which a stream can tell of a resource's records. */
  messagesAbout(resource: Resource, stream: Operation): MessageBinding[]
  /** The resource that one kind of message carries, if any. */
  bindingOfMessage(stream: Operation, kind: MessageKind): MessageBinding | undefined
  /** What a stream sends where no mock speaks for it. */
  planOf(stream: Operation): StreamPlan
  /** Where an endpoint's answer holds a text that was written for the request, if it does. */
  replyOf(operation: Operation): ReplyField[] | undefined
}
