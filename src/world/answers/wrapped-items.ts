import { withValueAt } from '../../objects.js'
import type { ListBinding } from '../model/index.js'
import type { Page } from '../queries/page.js'
import { encodeCursor } from '../requests/cursors.js'
import type { BoundRequest } from '../requests/target.js'
import { envelopeOf, shownIn } from './answer.js'

/** The items of a page: its records, each in a wrapper where the list has those. */
export function itemsOfPage(bound: BoundRequest<ListBinding>, { ids, offset }: Page): unknown[] {
  const { payload, cursors } = bound.binding
  const { wrapper } = payload
  return ids.map((id, position) => {
    const record = shownIn(bound, payload, id)
    if (!wrapper) return record
    const item = withValueAt(envelopeOf(bound, wrapper), wrapper.path, record)
    if (!wrapper.cursor) return item
    const opaque = encodeCursor({ id, index: offset + position, isBackward: false })
    return withValueAt(item, [wrapper.cursor.key], cursors.after === 'id' ? id : opaque)
  })
}
