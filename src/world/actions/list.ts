import { envelopeOf, inEnvelope, shownIn, type WorldAnswer } from '../answers/answer.js'
import { PageFacts } from '../answers/page-facts.js'
import type { ListBinding } from '../model/index.js'
import { pageOf } from '../queries/page.js'
import { select } from '../queries/select.js'
import { readCriteria } from '../requests/criteria.js'
import { readPageRequest } from '../requests/page-request.js'
import type { BoundRequest } from '../requests/target.js'

export function list(bound: BoundRequest<ListBinding>): WorldAnswer | undefined {
  const { collection, subset } = bound
  const { payload } = bound.binding
  const criteria = readCriteria(bound)
  const selection = select(collection, { criteria, view: payload.view, subset })
  const page = pageOf(selection, readPageRequest(bound))

  const records = page.ids.map((id) => shownIn(bound, payload, id))
  const facts = new PageFacts(bound, page)
  const envelope = payload.path.length > 0 ? facts.fill(envelopeOf(bound, payload)) : undefined
  const value = inEnvelope(bound, payload, records, envelope)
  return value === undefined ? undefined : { value, headers: facts.headers() }
}
