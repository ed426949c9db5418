import type { ChangeKind, Transition } from '../../conventions/index.js'
import type { Values } from '../../objects.js'
import type { Member } from '../../schema/index.js'
import type { Resource, View } from './resource.js'

/** A property of a payload that repeats one of the record. */
interface Copy {
  member: Member
  /** The record's key. */
  of: string
  /** Whether it has the value from before the write, as `oldStatus` does. */
  isFormer?: boolean
}

/** Writes that make a webhook be sent, and how its payload then tells of the record. */
export interface Trigger {
  resource: Resource
  changes: ChangeKind[]
  when: Transition | undefined
  /** The name of the convention that said so. */
  convention: string
  /** What the payload says of the event: `{ type: 'order.paid' }`. */
  tag: Values
  /** Where the payload shows the record. With no keys, it is the record. */
  record: { path: string[]; view: View } | undefined
  /** What it repeats of the record, outside the record itself. */
  copies: Copy[]
  /** Its properties that hold the time of the write. */
  moments: Member[]
}
