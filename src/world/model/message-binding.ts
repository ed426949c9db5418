import type { MessageKind } from '../../contract/index.js'
import type { ChangeTags } from '../../conventions/index.js'
import type { Member, Shape } from '../../schema/index.js'
import type { Resource, View } from './resource.js'

/** How one kind of message on a stream carries the records of a resource. */
export interface MessageBinding {
  kind: MessageKind
  resource: Resource
  message: Shape
  /** The property that holds the record. Without one, the message is the record. */
  holder: Member | undefined
  view: View
  tags: ChangeTags
}
