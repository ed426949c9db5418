import { asksForCount, asksForOneRecord } from '../../conventions/index.js'
import { envelopeOf, inEnvelope, type WorldAnswer } from '../answers/answer.js'
import { PageFacts } from '../answers/page-facts.js'
import { shaped } from '../answers/shaped.js'
import { itemsOfPage } from '../answers/wrapped-items.js'
import type { ListBinding } from '../model/index.js'
import { idsNamedAbove, namesAboveOf } from '../queries/names-above.js'
import { pageOf } from '../queries/page.js'
import { select } from '../queries/select.js'
import { readCriteria } from '../requests/criteria.js'
import { criteriaLeftOut } from '../requests/left-out.js'
import { madeByCaller } from '../requests/made-by-caller.js'
import { readPageRequest } from '../requests/page-request.js'
import { readRestrictions } from '../requests/switch-filters.js'
import type { BoundRequest } from '../requests/target.js'
import { WorldError } from '../store/world-error.js'

const PARTIAL_CONTENT = 206

function onlyRecordOf(records: unknown[]): unknown {
  if (records.length === 1) return records[0]
  const message = `The Accept header asks for one record, but the filters find ${records.length}`
  throw new WorldError('not-one', message)
}

export function list(bound: BoundRequest<ListBinding>): WorldAnswer | undefined {
  const { binding, request, collection, subset } = bound
  const { payload } = binding
  const criteria = readCriteria(bound)
  const restrictions = [...readRestrictions(bound), ...madeByCaller(bound)]
  const above = namesAboveOf(binding, collection)
  const among = above && idsNamedAbove(collection, above)
  const query = { criteria, view: payload.view, subset, restrictions, among }
  const selection = select(collection, query)
  const page = pageOf(selection, readPageRequest(bound))

  const records = itemsOfPage(bound, page)
  const facts = new PageFacts(bound, page)
  const envelope = payload.path.length > 0 ? facts.fill(envelopeOf(bound, payload)) : undefined
  const value = shaped(bound, inEnvelope(bound, payload, records, envelope))
  if (value === undefined) return undefined

  const headers = facts.headers()
  const leftOut = criteriaLeftOut(bound, criteria)
  if (page.hasLostCursor) leftOut.push('cursor')
  if (Array.isArray(value) && asksForOneRecord(request.header('accept'))) {
    return { value: onlyRecordOf(value), headers, leftOut }
  }
  const isPart = binding.hasContentRange && page.ids.length < page.total
  const status = isPart && asksForCount(request.header('prefer')) ? PARTIAL_CONTENT : undefined
  return { value, headers, status, leftOut }
}
